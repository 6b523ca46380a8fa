package dev.gatesmith.approx.components;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.verify.error.Patterns;

/** A circuit's outputs on a fixed sample of operands, to tell which exact function it is near. */
final class FunctionSample {
  private static final Patterns PATTERNS = new Patterns.Uniform(1 << 12, 1);

  private final int outputCount;

  /** For each pattern, the inputs and the outputs as bits, the first lowest. */
  private final long[] inputs = new long[(int) PATTERNS.count()];

  private final long[] outputs = new long[inputs.length];

  /** Takes a graph of at most 64 inputs and 64 outputs. */
  FunctionSample(Aig graph) {
    outputCount = graph.outputCount();
    var simulation = new Simulation(graph, (int) PATTERNS.words());
    for (int input = 0; input < graph.inputCount(); input++) {
      for (int word = 0; word < simulation.words(); word++) {
        simulation.setInput(input, word, PATTERNS.word(input, word));
      }
    }
    simulation.run();
    for (int bit = 0; bit < graph.inputCount(); bit++) {
      collect(simulation, graph.input(bit), bit, inputs);
    }
    for (int bit = 0; bit < outputCount; bit++) {
      collect(simulation, graph.output(bit), bit, outputs);
    }
  }

  /**
   * The mean distance from a kind's function, over that of a circuit that always gives 0. The kind
   * must have the circuit's operands, but its result may have another width.
   */
  double relativeDistance(ComponentKind kind) {
    double distances = 0;
    double magnitudes = 0;
    for (int pattern = 0; pattern < inputs.length; pattern++) {
      double a = number(inputs[pattern], kind.widthA(), kind.signed());
      double b = number(inputs[pattern] >>> kind.widthA(), kind.widthB(), kind.signed());
      double exact =
          switch (kind.operation()) {
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
          };
      distances += Math.abs(number(outputs[pattern], outputCount, kind.isResultSigned()) - exact);
      magnitudes += Math.abs(exact);
    }
    return distances / magnitudes;
  }

  /** The value of the low {@code width} bits. */
  private static double number(long bits, int width, boolean signed) {
    int unused = Long.SIZE - width;
    long extended = bits << unused >> unused;
    return signed || extended >= 0 ? (double) extended : extended + Math.scalb(1.0, width);
  }

  private static void collect(Simulation simulation, int literal, int bit, long[] numbers) {
    for (int pattern = 0; pattern < numbers.length; pattern++) {
      numbers[pattern] |= (simulation.word(literal, pattern / Long.SIZE) >>> pattern & 1) << bit;
    }
  }
}
