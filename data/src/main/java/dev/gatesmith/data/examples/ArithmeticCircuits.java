package dev.gatesmith.data.examples;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.Factoring;
import dev.gatesmith.circuit.truth.Isop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Random datapaths to cut windows from: a few words combined by sums, differences, products,
 * comparisons, counts and rotations.
 */
final class ArithmeticCircuits {
  private static final int MAX_FLATTENED_INPUTS = 11;

  private final SplittableRandom random;
  private final AigBuilder builder;
  private final int width;

  private ArithmeticCircuits(int words, int width, SplittableRandom random) {
    this.random = random;
    this.width = width;
    builder = new AigBuilder(words * width);
  }

  /** A narrow one comes back as factored covers, the way that truth tables are synthesized. */
  static Aig draw(SplittableRandom random) {
    boolean narrow = random.nextInt(4) > 0;
    int words = random.nextInt(2, 4);
    int width =
        narrow
            ? MAX_FLATTENED_INPUTS / words - random.nextInt(words == 2 ? 2 : 1)
            : random.nextInt(5, 13);
    Aig graph = new ArithmeticCircuits(words, width, random).datapath(words);
    return narrow ? flatten(graph) : graph;
  }

  private Aig datapath(int inputWords) {
    List<int[]> words = new ArrayList<>();
    for (int word = 0; word < inputWords; word++) {
      words.add(Arrays.copyOfRange(builder.inputs(), word * width, (word + 1) * width));
    }
    for (int left = random.nextInt(2, 5); left > 0; left--) {
      int[] other = words.get(random.nextInt(words.size() - 1));
      words.add(operate(words.get(words.size() - 1), other));
    }
    builder.addOutputs(words.get(words.size() - 1));
    builder.addOutputs(words.get(random.nextInt(inputWords, words.size())));
    return builder.build();
  }

  private int[] operate(int[] a, int[] b) {
    return switch (random.nextInt(8)) {
      case 0 -> Arrays.copyOf(add(a, b, Literal.FALSE), width);
      case 1 -> Arrays.copyOf(add(a, not(b), Literal.TRUE), width);
      case 2 -> multiply(a, b);
      case 3 -> multiply(a, a);
      case 4 -> select(add(a, not(b), Literal.TRUE)[width], a, b);
      case 5 -> countOnes(a, b);
      case 6 -> rotate(a, b);
      default -> reduce(a, b);
    };
  }

  /** One bit wider than its operands. */
  private int[] add(int[] a, int[] b, int carryIn) {
    int[] sum = new int[a.length + 1];
    boolean byMultiplexer = random.nextBoolean();
    int carry = carryIn;
    for (int bit = 0; bit < a.length; bit++) {
      int differ = builder.xor(a[bit], b[bit]);
      sum[bit] = builder.xor(differ, carry);
      carry =
          byMultiplexer
              ? builder.mux(differ, carry, a[bit])
              : builder.or(
                  builder.and(a[bit], b[bit]), builder.and(carry, builder.or(a[bit], b[bit])));
    }
    sum[a.length] = carry;
    return sum;
  }

  /** A word from somewhere in the full product. */
  private int[] multiply(int[] a, int[] b) {
    int[] product = new int[2 * width];
    for (int shift = 0; shift < width; shift++) {
      int[] row = select(b[shift], a, new int[width]);
      int[] sum = add(Arrays.copyOfRange(product, shift, shift + width), row, Literal.FALSE);
      System.arraycopy(sum, 0, product, shift, width + 1);
    }
    int lowest = random.nextInt(width + 1);
    return Arrays.copyOfRange(product, lowest, lowest + width);
  }

  private int[] countOnes(int[] a, int[] b) {
    int[] count = new int[width];
    for (int bit = 0; bit < width; bit++) {
      count = Arrays.copyOf(add(count, Arrays.copyOf(new int[] {a[bit]}, width), b[bit]), width);
    }
    return count;
  }

  private int[] rotate(int[] word, int[] amount) {
    int[] rotated = word;
    for (int stage = 0; 1 << stage < width; stage++) {
      int[] moved = new int[width];
      for (int bit = 0; bit < width; bit++) {
        moved[(bit + (1 << stage)) % width] = rotated[bit];
      }
      rotated = select(amount[stage], moved, rotated);
    }
    return rotated;
  }

  /** A step of division: a - b unless that is negative. */
  private int[] reduce(int[] a, int[] b) {
    int[] difference = add(a, not(b), Literal.TRUE);
    return select(difference[width], difference, a);
  }

  private int[] select(int condition, int[] whenTrue, int[] whenFalse) {
    int[] word = new int[width];
    Arrays.setAll(word, bit -> builder.mux(condition, whenTrue[bit], whenFalse[bit]));
    return word;
  }

  private static int[] not(int[] word) {
    return Arrays.stream(word).map(Literal::not).toArray();
  }

  private static Aig flatten(Aig graph) {
    var tables = Simulation.exhaustive(graph);
    var flat = new AigBuilder(graph.inputCount());
    for (int output = 0; output < graph.outputCount(); output++) {
      int literal = graph.output(output);
      long[] table = new long[tables.words()];
      Arrays.setAll(table, word -> tables.word(literal, word));
      flat.addOutput(
          Factoring.build(Isop.cover(table, table, graph.inputCount()), flat, flat.inputs()));
    }
    return flat.build();
  }
}
