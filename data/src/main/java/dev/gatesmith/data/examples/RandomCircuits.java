package dev.gatesmith.data.examples;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Random circuits by Algorithm 4 of "Circuit Transformer": each step adds the AND of two different
 * earlier nodes in random polarities, and the last steps are the outputs.
 */
final class RandomCircuits {
  /** The paper's limit on the unfolded sequence. */
  private static final int MAX_UNFOLDED_TOKENS = 200;

  private RandomCircuits() {}

  /**
   * CircuitSamplers until a circuit depends on every input and its unfolded sequence is within the
   * limit.
   */
  static Aig draw(int inputs, int outputs, SplittableRandom random) {
    while (true) {
      Aig graph = drawOnce(inputs, outputs, random.nextInt(4 * inputs, 16 * inputs), random);
      int[] references = graph.referenceCounts();
      if (Arrays.stream(references, 1, graph.firstGate()).allMatch(count -> count > 0)
          && unfoldedTokens(graph) <= MAX_UNFOLDED_TOKENS
          && dependsOnEveryInput(graph)) {
        return graph;
      }
    }
  }

  private static Aig drawOnce(int inputs, int outputs, int steps, SplittableRandom random) {
    var builder = new AigBuilder(inputs, steps);
    int[] nodes = Arrays.copyOf(builder.inputs(), inputs + steps);
    for (int count = inputs; count < nodes.length; count++) {
      int first = random.nextInt(count);
      int second = (first + 1 + random.nextInt(count - 1)) % count;
      nodes[count] =
          builder.and(
              Literal.negateIf(nodes[first], random.nextBoolean()),
              Literal.negateIf(nodes[second], random.nextBoolean()));
    }
    builder.addOutputs(Arrays.copyOfRange(nodes, nodes.length - outputs, nodes.length));
    return builder.build();
  }

  private static boolean dependsOnEveryInput(Aig graph) {
    var tables = Simulation.exhaustive(graph);
    for (int input = 0; input < graph.inputCount(); input++) {
      long changes = 0;
      for (int output = 0; output < graph.outputCount(); output++) {
        int at = Literal.node(graph.output(output)) * tables.words();
        for (int word = 0; word < tables.words(); word++) {
          changes |=
              tables.values()[at + word] ^ TruthTables.flipped(tables.values(), at, word, input);
        }
      }
      if (changes == 0) {
        return false;
      }
    }
    return true;
  }

  private static long unfoldedTokens(Aig graph) {
    long[] tokens = new long[graph.nodeCount()];
    Arrays.fill(tokens, 1);
    for (int gate = graph.firstGate(); gate < tokens.length; gate++) {
      tokens[gate] +=
          tokens[Literal.node(graph.fanin0(gate))] + tokens[Literal.node(graph.fanin1(gate))];
    }
    long total = 0;
    for (int output = 0; output < graph.outputCount(); output++) {
      total += tokens[Literal.node(graph.output(output))];
    }
    return total;
  }
}
