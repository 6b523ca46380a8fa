package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.arithmetic.BitPolynomial.Term;
import dev.gatesmith.circuit.run.Budget;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Chooses which terms a {@link TruncatedSum} drops and which it doubles. It bisects on the number
 * of terms dropped, lightest first, and then anneals the terms near that border.
 *
 * <p>A choice is a factor for each term in the error, which is the exact value less the
 * approximate.
 */
final class TruncationSearch {
  private static final int DROPPED = 1;
  private static final int KEPT = 0;
  private static final int DOUBLED = -1;

  /** Annealing changes the products from this far below the border to this far above. */
  private static final int COLUMNS_BELOW = 2;

  private static final int COLUMNS_ABOVE = 2;

  // These were tuned on multipliers of 10 to 20 bits. Energies are in gates.
  private static final int STEPS_PER_TERM = 60;
  private static final int MAX_STEPS = 4000;
  private static final double TEMPERATURE = 1.5;

  /**
   * The energy of missing a limit by the weight of a term at the border, and the worth of slack.
   */
  private static final double EXCESS_PENALTY = 16;

  private static final double SLACK_REWARD = 2;

  private final BitPolynomial exact;
  private final TruncatedSum.Limits limits;
  private final Budget budget;

  /** The lightest first. */
  private final List<Term> terms;

  private final ValueRange exactValues;
  private final ValueRange wordValues;
  private Choice best;

  /**
   * A choice of factors, with what follows from it.
   *
   * @param errors holds the error before a constant is added
   * @param slack by how much the limits are met; negative if no constant meets them
   * @param offset the constant to add
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Choice(
      int[] factors, ValueRange errors, BigInteger slack, BigInteger offset, int gates) {}

  TruncationSearch(BitPolynomial exact, TruncatedSum.Limits limits, Budget budget) {
    this.budget = budget;
    this.exact = exact;
    this.limits = limits;
    terms =
        exact.terms().stream()
            .sorted(Comparator.comparingInt(Term::column).thenComparingInt(Term::first))
            .toList();
    exactValues = PolynomialBounds.of(exact);
    wordValues = ValueRange.ofWord(exact.width(), exact.signed());
    var none = new ValueRange(BigInteger.ZERO, BigInteger.ZERO);
    int gates = new HeapCost(exact.width(), terms).gates(exact.constant());
    best = new Choice(new int[terms.size()], none, BigInteger.ZERO, BigInteger.ZERO, gates);
  }

  TruncatedSum run(long seed) {
    if (!terms.isEmpty()) {
      int dropped = Math.max(bisect(false), bisect(true));
      anneal(terms.get(Math.min(dropped, terms.size() - 1)).column(), new SplittableRandom(seed));
    }
    List<Term> kept = kept(best.factors);
    BigInteger constant = exact.constant().add(best.offset);
    return new TruncatedSum(
        new BitPolynomial(exact.inputCount(), exact.width(), exact.signed(), kept, constant),
        best.errors.max().subtract(best.offset).max(best.offset.subtract(best.errors.min())),
        ErrorMoments.of(exact.inputCount(), terms, best.factors).meanSquare(best.offset),
        best.offset.signum() == 0 && exact.isNonNegative());
  }

  /**
   * Returns how many terms can go.
   *
   * @param rounds whether a column's worth of the next terms is doubled, which rounds each row of a
   *     multiplier instead of cutting it off
   */
  private int bisect(boolean rounds) {
    int low = 0;
    for (int high = terms.size(); low < high; ) {
      int dropped = (low + high + 1) / 2;
      int border = terms.get(dropped - 1).column();
      int height = countUpTo(border + 1) - countUpTo(border);
      int end = Math.min(terms.size(), dropped + (rounds ? height : 0));
      int[] factors = new int[terms.size()];
      Arrays.fill(factors, 0, dropped, DROPPED);
      Arrays.fill(factors, dropped, end, DOUBLED);
      if (evaluate(factors, boundsOfFirst(end)).slack.signum() >= 0) {
        low = dropped;
      } else {
        high = dropped - 1;
      }
    }
    return low;
  }

  private void anneal(int border, SplittableRandom random) {
    int count = countUpTo(border + COLUMNS_ABOVE);
    // A single input costs no gate where it is alone in its column, however light it is.
    int[] movable =
        IntStream.range(0, count)
            .filter(
                i -> terms.get(i).column() >= border - COLUMNS_BELOW || !terms.get(i).isProduct())
            .toArray();
    PolynomialBounds bounds = boundsOfFirst(count);
    int[] start = best.factors.clone();
    Arrays.fill(start, count, start.length, KEPT);
    Choice current = evaluate(start, bounds);
    int steps = Math.min(MAX_STEPS, STEPS_PER_TERM * movable.length);
    for (int step = 0; step < steps && budget.remains(); step++) {
      int[] factors = current.factors.clone();
      int place = random.nextInt(movable.length);
      int term = movable[place];
      factors[term] = Math.floorMod(factors[term] + 1 + random.nextInt(1, 3), 3) - 1;
      if (random.nextBoolean()) {
        factors[neighbour(term, movable, random)] = random.nextInt(DOUBLED, DROPPED + 1);
      }
      Choice next = evaluate(factors, bounds);
      double temperature = TEMPERATURE * (steps - step) / steps;
      double allowed = -temperature * StrictMath.log(1 - random.nextDouble());
      current = energy(next, border) <= energy(current, border) + allowed ? next : current;
    }
  }

  /** A term in the next column that shares an input with this one, or else any. */
  private int neighbour(int index, int[] movable, SplittableRandom random) {
    Term term = terms.get(index);
    int input = random.nextBoolean() ? term.first() : term.second();
    int column = term.column() + (random.nextBoolean() ? 1 : -1);
    for (int each : movable) {
      Term other = terms.get(each);
      if (other.column() == column && (other.first() == input || other.second() == input)) {
        return each;
      }
    }
    return movable[random.nextInt(movable.length)];
  }

  private static double energy(Choice choice, int border) {
    double slack = Math.scalb(choice.slack.doubleValue(), -border);
    return choice.gates - slack * (slack < 0 ? EXCESS_PENALTY : SLACK_REWARD);
  }

  /** Takes bounds that cover every term that is not kept, and notes the best choice so far. */
  private Choice evaluate(int[] factors, PolynomialBounds bounds) {
    ValueRange errors = bounds.range(factors);
    List<Term> kept = kept(factors);
    ValueRange values =
        PolynomialBounds.termByTerm(kept)
            .plus(exact.constant())
            .intersect(exactValues.minus(errors));
    var withoutWrap =
        new ValueRange(
            wordValues.min().subtract(values.min()), wordValues.max().subtract(values.max()));
    ValueRange withinLimits = offsetsWithinLimits(factors, errors);
    ValueRange offsets = withinLimits.intersect(withoutWrap);
    if (!limits.addsConstant()) {
      offsets = offsets.intersect(new ValueRange(BigInteger.ZERO, BigInteger.ZERO));
    }
    var cost = new HeapCost(exact.width(), kept);
    boolean isValid = offsets.span().signum() >= 0;
    BigInteger centre = withinLimits.min().add(withinLimits.max()).shiftRight(1);
    BigInteger offset =
        isValid
            ? cost.cheapestConstant(offsets.plus(exact.constant()), centre.add(exact.constant()))
                .subtract(exact.constant())
            : centre;
    var choice =
        new Choice(
            factors, errors, offsets.span(), offset, cost.gates(exact.constant().add(offset)));
    boolean isBetter =
        choice.gates < best.gates
            || (choice.gates == best.gates && errors.span().compareTo(best.errors.span()) < 0);
    best = isValid && isBetter ? choice : best;
    return choice;
  }

  private ValueRange offsetsWithinLimits(int[] factors, ValueRange errors) {
    BigInteger distance = limits.worstCase().orElse(wordValues.span()).min(wordValues.span());
    var offsets = new ValueRange(errors.max().subtract(distance), errors.min().add(distance));
    if (limits.meanSquare() == Double.POSITIVE_INFINITY) {
      return offsets;
    }
    var moments = ErrorMoments.of(exact.inputCount(), terms, factors);
    double room = limits.meanSquare() - moments.variance();
    double radius = Math.copySign(Math.sqrt(Math.abs(room)), room);
    return offsets.intersect(
        new ValueRange(
            BigDecimal.valueOf(Math.ceil(moments.mean() - radius)).toBigInteger(),
            BigDecimal.valueOf(Math.floor(moments.mean() + radius)).toBigInteger()));
  }

  private List<Term> kept(int[] factors) {
    var kept = new ArrayList<Term>();
    for (int index = 0; index < factors.length; index++) {
      Term term = terms.get(index);
      if (factors[index] == KEPT) {
        kept.add(term);
      } else if (factors[index] == DOUBLED) {
        kept.add(new Term(term.first(), term.second(), term.column() + 1, term.negative()));
      }
    }
    return kept;
  }

  private PolynomialBounds boundsOfFirst(int count) {
    return new PolynomialBounds(exact.inputCount(), terms.subList(0, count));
  }

  private int countUpTo(int column) {
    return (int) terms.stream().filter(term -> term.column() <= column).count();
  }
}
