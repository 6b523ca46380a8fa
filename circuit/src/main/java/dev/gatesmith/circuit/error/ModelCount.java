package dev.gatesmith.circuit.error;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Exact means over all inputs, by counting the patterns in BDDs of the error's bits. */
public final class ModelCount {
  private final ErrorCircuit circuit;
  private final Bdd bdd;
  private final int[] variableOfInput;

  /** Keeps within {@code maxNodes}, a power of two, over all the questions that it is asked. */
  public ModelCount(ErrorCircuit circuit, int maxNodes, Budget budget) {
    this.circuit = circuit;
    bdd = new Bdd(maxNodes, budget);
    variableOfInput = order(circuit.exact());
  }

  /** Empty if the work ran out, and for what is no sum of counts: relative and worst errors. */
  public Optional<Figure> figure(Metric metric, int wordIndex) {
    if (circuit.inputCount() > Bdd.MAX_VARIABLES) {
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
    int[] shortfall = draft.distance(word);
    Arrays.setAll(shortfall, i -> draft.arithmetic.builder().and(isBelow, shortfall[i]));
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
    Aig graph = draft.build();
    int[] functions = new int[graph.nodeCount()];
    for (int node = 1; node < functions.length; node++) {
      functions[node] =
          graph.isGate(node)
              ? bdd.and(
                  Literal.translate(graph.fanin0(node), functions),
                  Literal.translate(graph.fanin1(node), functions))
              : bdd.variable(variableOfInput[node - 1]);
    }
    return IntStream.range(0, signals.length)
        .map(i -> Literal.translate(graph.output(i), functions))
        .toArray();
  }

  /** In the order in which the outputs first need them, which interleaves an adder's operands. */
  private static int[] order(Aig graph) {
    int[] variables = new int[graph.inputCount()];
    boolean[] seen = new boolean[graph.nodeCount()];
    var stack = new IntList();
    for (int input = graph.inputCount(); input > 0; input--) {
      stack.add(input);
    }
    for (int output = graph.outputCount() - 1; output >= 0; output--) {
      stack.add(Literal.node(graph.output(output)));
    }
    for (int next = 0; !stack.isEmpty(); ) {
      int node = stack.pop();
      if (!seen[node] && graph.isGate(node)) {
        stack.add(Literal.node(graph.fanin1(node)));
        stack.add(Literal.node(graph.fanin0(node)));
      } else if (!seen[node] && node > 0) {
        variables[node - 1] = next++;
      }
      seen[node] = true;
    }
    return variables;
  }

  private static BigDecimal powerOfTwo(int exponent) {
    return new BigDecimal(BigInteger.ONE.shiftLeft(exponent));
  }
}
