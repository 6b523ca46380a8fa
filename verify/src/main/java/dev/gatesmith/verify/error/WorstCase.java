package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.Sweeper;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Finds and bounds worst-case errors by SAT on an error miter. All its queries share one conflict
 * limit.
 */
public final class WorstCase {
  /**
   * A query on relative error multiplies by two constants, and is skipped past this many full
   * adders.
   */
  private static final int MAX_ADDERS = 6000;

  private static final int MAX_RELATIVE_QUESTIONS = 64;
  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  /** Building a question takes about as long as a conflict for this many nodes. */
  private static final int NODES_PER_CONFLICT = 50;

  /**
   * Whether some input makes an error too large.
   *
   * @param isDecided false after a time-out, which proves nothing
   */
  public record Finding(boolean isDecided, Optional<BitSet> inputs) {
    private static final Finding NONE = new Finding(true, Optional.empty());
    private static final Finding UNKNOWN = new Finding(false, Optional.empty());

    public boolean isImpossible() {
      return isDecided && inputs.isEmpty();
    }
  }

  private final ErrorCircuit circuit;
  private final long allowance;
  private final Budget budget;
  private long spent;

  public WorstCase(ErrorCircuit circuit, long conflicts, Budget budget) {
    this.circuit = circuit;
    this.allowance = conflicts;
    this.budget = budget;
  }

  /** In conflicts. */
  public long spent() {
    return spent;
  }

  Finding anyWrongOutput() {
    ErrorCircuit.Draft draft = circuit.draft();
    return satisfy(draft, draft.arithmetic.any(draft.wrong()), allowance - spent);
  }

  /** Looks for an input on which some word breaks its worst-case bound. */
  public Finding anyAbove(List<WorstCaseBound> worstCaseBounds) {
    ErrorCircuit.Draft draft = circuit.draft();
    Arithmetic arithmetic = draft.arithmetic;
    int[] exceeded = new int[2 * worstCaseBounds.size()];
    for (int i = 0; i < worstCaseBounds.size(); i++) {
      Word word = circuit.layout().words().get(i);
      WorstCaseBound worstCaseBound = worstCaseBounds.get(i);
      int[] distance = draft.distance(word);
      exceeded[2 * i] =
          arithmetic.lessThan(Words.constant(worstCaseBound.distance()), distance, false);
      if (worstCaseBound.relativeBits() < word.width()) {
        BigInteger factor = BigInteger.ONE.shiftLeft(worstCaseBound.relativeBits());
        exceeded[2 * i + 1] =
            arithmetic.lessThan(
                arithmetic.multiply(draft.divisor(word), Words.constant(factor)), distance, false);
      }
    }
    return satisfy(draft, draft.arithmetic.any(exceeded), allowance - spent);
  }

  /**
   * Finds a word's greatest distance or relative distance by binary search. Every other query asks
   * whether the worst input so far can be exceeded at all, which ends the search if not.
   *
   * @param start the worst input known
   * @param limit a proved upper limit on the distance
   */
  public Figure find(Metric metric, Word word, Witness start, BigInteger limit) {
    Witness worst = worse(metric, start, circuit.at(new BitSet(), word));
    var high = new BigDecimal(limit);
    BigDecimal hope = high;
    int questions = metric == Metric.WCE ? Integer.MAX_VALUE : MAX_RELATIVE_QUESTIONS;
    boolean asksDirectly = true;
    for (int i = 0; i < questions && spent < allowance && budget.remains(); i++) {
      BigDecimal low = worst.error(metric);
      Ratio reached =
          new Ratio(worst.distance(), metric == Metric.WCE ? BigInteger.ONE : worst.divisor());
      boolean isDirect = i % 2 == 0 && asksDirectly;
      Ratio asked = isDirect ? reached : Ratio.between(low, hope, metric).orElse(reached);
      Finding finding = low.compareTo(high) >= 0 ? Finding.NONE : above(metric, word, asked);
      boolean isLast = asked.equals(reached) || low.compareTo(high) >= 0;
      if (finding.inputs().isPresent()) {
        worst = circuit.at(finding.inputs().get(), word);
        asksDirectly = true;
      } else if (finding.isDecided() && isLast) {
        return Figure.reachedBy(worst, metric, Figure.Basis.SAT);
      } else if (isLast && !isDirect) {
        break;
      } else if (isLast) {
        asksDirectly = false;
      } else {
        hope = asked.value();
        high = finding.isDecided() ? hope : high;
      }
    }
    BigDecimal low = worst.error(metric);
    Figure.Basis basis = low.compareTo(high) >= 0 ? Figure.Basis.SAT : Figure.Basis.UNSETTLED;
    return new Figure(low, low, high.max(low), basis, Optional.of(worst));
  }

  private static Witness worse(Metric metric, Witness one, Witness other) {
    return other.error(metric).compareTo(one.error(metric)) > 0 ? other : one;
  }

  private Finding above(Metric metric, Word word, Ratio ratio) {
    ErrorCircuit.Draft draft = circuit.draft();
    Arithmetic arithmetic = draft.arithmetic;
    int[] left = draft.distance(word);
    int[] right = Words.constant(ratio.numerator);
    if (metric == Metric.WCRE) {
      BigInteger common = ratio.numerator.gcd(ratio.denominator);
      BigInteger numerator = ratio.numerator.divide(common);
      BigInteger denominator = ratio.denominator.divide(common);
      if ((long) (numerator.bitCount() + denominator.bitCount()) * word.width() > MAX_ADDERS) {
        return Finding.UNKNOWN;
      }
      left = arithmetic.multiply(left, Words.constant(denominator));
      right = arithmetic.multiply(draft.divisor(word), Words.constant(numerator));
    }
    return satisfy(draft, arithmetic.lessThan(right, left, false), (allowance - spent + 1) / 2);
  }

  /** Tries the solver alone first, and then again after SAT sweeping. */
  private Finding satisfy(ErrorCircuit.Draft draft, int condition, long conflicts) {
    draft.keep(condition);
    Aig question = draft.build();
    spent += 1 + draft.nodeCount() / NODES_PER_CONFLICT;
    if (question.output(0) == Literal.FALSE) {
      return Finding.NONE;
    }
    Finding finding = solve(question, conflicts / 8);
    if (finding.isDecided()) {
      return finding;
    }
    long forSweep = conflicts / 8;
    spent += forSweep;
    var options =
        new Sweeper.Options(Sweeper.Options.forGraph(question).conflictsPerPair(), forSweep);
    return solve(
        Sweeper.merge(question, DepthLimit.NONE, options, budget), conflicts - 2 * forSweep);
  }

  private Finding solve(Aig question, long conflicts) {
    var builder = new AigBuilder(question.inputCount(), question.gateCount());
    int condition = builder.append(question, builder.inputs())[0];
    if (condition == Literal.FALSE || condition == Literal.TRUE) {
      return condition == Literal.TRUE
          ? new Finding(true, Optional.of(new BitSet()))
          : Finding.NONE;
    }
    Solver solver = new CircuitSolver(builder, builder.nodeCount(), budget);
    Solver.Answer answer = solver.compare(condition, Literal.FALSE, Math.max(1, conflicts));
    spent += solver.conflicts();
    if (answer != Solver.Answer.DIFFERENT) {
      return answer == Solver.Answer.EQUAL ? Finding.NONE : Finding.UNKNOWN;
    }
    var inputs = new BitSet();
    for (int literal : solver.witness()) {
      if (Literal.node(literal) > 0) {
        inputs.set(Literal.node(literal) - 1, !Literal.isNegated(literal));
      }
    }
    return new Finding(true, Optional.of(inputs));
  }

  private record Ratio(BigInteger numerator, BigInteger denominator) {
    /** A relative question gets this many significant bits, which keeps its multipliers small. */
    private static final int SIGNIFICANT_BITS = 10;

    /** A value strictly between two, halfway by bit length while they are far apart. */
    static Optional<Ratio> between(BigDecimal low, BigDecimal high, Metric metric) {
      int lowBits = low.toBigInteger().bitLength();
      int highBits = high.toBigInteger().bitLength();
      BigDecimal middle =
          highBits - lowBits > 2 ? TWO.pow((lowBits + highBits) / 2) : low.add(high).divide(TWO);
      var ratio = new Ratio(middle.toBigInteger(), BigInteger.ONE);
      if (metric == Metric.WCRE) {
        int magnitude = Math.getExponent(Math.min(middle.doubleValue(), Double.MAX_VALUE));
        BigInteger scale = BigInteger.ONE.shiftLeft(Math.max(0, SIGNIFICANT_BITS - magnitude));
        ratio = new Ratio(middle.multiply(new BigDecimal(scale)).toBigInteger(), scale);
      }
      boolean isInside = ratio.value().compareTo(low) > 0 && ratio.value().compareTo(high) < 0;
      return isInside ? Optional.of(ratio) : Optional.empty();
    }

    /** Exact, since only a power of two is ever divided by here. */
    BigDecimal value() {
      return new BigDecimal(numerator).divide(new BigDecimal(denominator));
    }
  }
}
