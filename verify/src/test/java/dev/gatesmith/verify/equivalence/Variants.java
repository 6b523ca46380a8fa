package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;
import java.util.Random;

/** Makes circuits that are equal to a given one, or nearly so. */
final class Variants {
  private Variants() {}

  /** The same function, with many gates rewritten by identities. */
  static Aig restructured(Aig graph, long seed) {
    var random = new Random(seed);
    return rebuilt(
        graph,
        (builder, gate, a, b) -> {
          int any = 2 + random.nextInt(2 * builder.nodeCount() - 2);
          int node = Literal.node(b);
          if (node > graph.inputCount() && random.nextBoolean()) {
            int c = builder.fanin0(node);
            int d = builder.fanin1(node);
            return Literal.isNegated(b)
                ? builder.or(builder.and(a, Literal.not(c)), builder.and(a, Literal.not(d)))
                : builder.and(builder.and(a, c), d);
          }
          return switch (random.nextInt(8)) {
            case 0 -> builder.xor(a, builder.and(a, Literal.not(b)));
            case 1 ->
                builder.and(builder.or(a, any), builder.and(b, builder.or(a, Literal.not(any))));
            default -> builder.and(a, b);
          };
        });
  }

  /** One gate reads a fanin negated, which may or may not show at an output. */
  static Aig withFault(Aig graph, int faulty) {
    return rebuilt(
        graph, (builder, gate, a, b) -> builder.and(Literal.negateIf(a, gate == faulty), b));
  }

  /** One output is flipped exactly where the first inputs spell {@code trigger}. */
  static Aig withRareFault(Aig graph, int output, boolean[] trigger) {
    var builder = new AigBuilder(graph.inputCount());
    int[] outputs = builder.append(graph, builder.inputs());
    int fires = Literal.TRUE;
    for (int i = 0; i < trigger.length; i++) {
      fires = builder.and(fires, Literal.negateIf(builder.input(i), !trigger[i]));
    }
    outputs[output] = builder.xor(outputs[output], fires);
    builder.addOutputs(outputs);
    return builder.build();
  }

  /** An array multiplier. With its operands swapped, it shares almost no inner node. */
  static Aig multiplier(int width, boolean swapped) {
    var builder = new AigBuilder(2 * width);
    int[] sum = new int[2 * width];
    for (int row = 0; row < width; row++) {
      int carry = Literal.FALSE;
      for (int column = 0; column < width; column++) {
        int product =
            builder.and(
                builder.input(swapped ? column : row),
                builder.input(width + (swapped ? row : column)));
        int half = builder.xor(sum[row + column], product);
        sum[row + column] = builder.xor(half, carry);
        carry = builder.mux(half, carry, product);
      }
      sum[row + width] = carry;
    }
    builder.addOutputs(sum);
    return builder.build();
  }

  private interface GateMaker {
    int make(AigBuilder builder, int gate, int a, int b);
  }

  private static Aig rebuilt(Aig graph, GateMaker maker) {
    var builder = new AigBuilder(graph.inputCount());
    int[] copies = new int[graph.nodeCount()];
    Arrays.setAll(copies, Literal::of);
    for (int gate = graph.firstGate(); gate < copies.length; gate++) {
      copies[gate] =
          maker.make(
              builder,
              gate,
              Literal.translate(graph.fanin0(gate), copies),
              Literal.translate(graph.fanin1(gate), copies));
    }
    for (int i = 0; i < graph.outputCount(); i++) {
      builder.addOutput(Literal.translate(graph.output(i), copies));
    }
    return builder.build();
  }
}
