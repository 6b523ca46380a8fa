package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.bdd.Bdd;
import dev.gatesmith.circuit.run.Budget;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;

/** Exact means over all inputs, by counting the patterns in BDDs of the error's bits. */
public final class ModelCount {
  /** Bounds the recursion, and keeps a single pattern's probability within a {@code double}. */
  private static final int MAX_INPUTS = 1000;

  private static final long STEPS_PER_NODE = 8;

  private final ErrorCircuit circuit;
  private final Bdd bdd;
  private final int[] variableOfInput;

  /** Keeps within {@code maxNodes}, a power of two, over all the questions that it is asked. */
  public ModelCount(ErrorCircuit circuit, int maxNodes, Budget budget) {
    this.circuit = circuit;
    bdd = new Bdd(maxNodes, STEPS_PER_NODE * maxNodes, budget);
    variableOfInput = Bdd.ranksOfInputs(circuit.exact());
  }

  /**
   * Whether a circuit's own outputs fit that many nodes, as an adder's do and a multiplier's do
   * not.
   */
  public static boolean fits(Aig graph, int maxNodes, Budget budget) {
    try {
      return graph.inputCount() <= MAX_INPUTS
          && new Bdd(maxNodes, STEPS_PER_NODE * maxNodes, budget)
                  .functionsOf(graph, Bdd.ranksOfInputs(graph))
                  .length
              > 0;
    } catch (Bdd.Exhausted e) {
      return false;
    }
  }

  /** Empty if the work ran out, and for what is no sum of counts: relative and worst errors. */
  public Optional<Figure> figure(Metric metric, int wordIndex) {
    if (circuit.inputCount() > MAX_INPUTS) {
      return Optional.empty();
    }
    Word word = circuit.layout().words().get(wordIndex);
    ErrorCircuit.Draft draft = circuit.draft();
    try {
      return switch (metric) {
        case ER -> found(mean(draft, new int[] {draft.arithmetic.any(draft.wrong())}, 0));
        case MHD -> found(mean(draft, draft.wrong(), 0));
        case MED -> found(mean(draft, draft.distance(word), 1));
        case NMED ->
            figure(Metric.MED, wordIndex).map(med -> med.dividedBy(word.greatestDistance()));
        case MSE -> found(meanSquare(functionsOf(draft, draft.distance(word))));
        case BIAS -> found(bias(draft, word));
        case MRED, WCE, WCRE -> Optional.empty();
      };
    } catch (Bdd.Exhausted e) {
      return Optional.empty();
    }
  }

  /** A word's worst case, found from its highest bit down. Empty if the work ran out. */
  public Optional<BigInteger> greatestDistance(int wordIndex) {
    if (circuit.inputCount() > MAX_INPUTS) {
      return Optional.empty();
    }
    ErrorCircuit.Draft draft = circuit.draft();
    try {
      int[] bits = functionsOf(draft, draft.distance(circuit.layout().words().get(wordIndex)));
      BigInteger greatest = BigInteger.ZERO;
      int worstInputs = Literal.TRUE;
      for (int bit = bits.length - 1; bit >= 0; bit--) {
        int withBit = bdd.and(worstInputs, bits[bit]);
        if (withBit != Literal.FALSE) {
          worstInputs = withBit;
          greatest = greatest.setBit(bit);
        }
      }
      return Optional.of(greatest);
    } catch (Bdd.Exhausted e) {
      return Optional.empty();
    }
  }

  private static Optional<Figure> found(BigDecimal value) {
    return Optional.of(Figure.exactly(value.round(Figure.PRECISION), Figure.Basis.BDD));
  }

  /** The mean of a sum in which signal {@code i} weighs {@code 2^(i * shift)}. */
  private BigDecimal mean(ErrorCircuit.Draft draft, int[] signals, int shift) {
    BigInteger[] counts = bdd.count(functionsOf(draft, signals), circuit.inputCount());
    BigInteger total = BigInteger.ZERO;
    for (int i = 0; i < counts.length; i++) {
      total = total.add(counts[i].shiftLeft(i * shift));
    }
    return new BigDecimal(total).divide(powerOfTwo(circuit.inputCount()));
  }

  private BigDecimal bias(ErrorCircuit.Draft draft, Word word) {
    int isBelow = draft.isBelow(word);
    int[] shortfall = draft.arithmetic.mask(isBelow, draft.distance(word));
    BigDecimal below = mean(draft, shortfall, 1);
    ErrorCircuit.Draft other = circuit.draft();
    return mean(other, other.distance(word), 1).subtract(below).subtract(below);
  }

  private BigDecimal meanSquare(int[] bits) {
    BigDecimal total = BigDecimal.ZERO;
    for (int i = 0; i < bits.length; i++) {
      for (int j = 0; j <= i && bits[i] != Literal.FALSE; j++) {
        var both = new BigDecimal(bdd.jointProbability(bits[i], bits[j]));
        total = total.add(both.multiply(powerOfTwo(i + j + (i == j ? 0 : 1))));
      }
    }
    return total;
  }

  private int[] functionsOf(ErrorCircuit.Draft draft, int[] signals) {
    draft.keep(signals);
    return bdd.functionsOf(draft.build(), variableOfInput);
  }

  private static BigDecimal powerOfTwo(int exponent) {
    return new BigDecimal(BigInteger.ONE.shiftLeft(exponent));
  }
}
