package dev.gatesmith.data.examples;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.CarryForm;
import dev.gatesmith.circuit.arithmetic.Words;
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
public final class ArithmeticCircuits {
  private static final int MAX_FLATTENED_INPUTS = 11;

  private final SplittableRandom random;
  private final AigBuilder builder;
  private final Arithmetic arithmetic;
  private final int width;

  private ArithmeticCircuits(int words, int width, SplittableRandom random) {
    this.random = random;
    this.width = width;
    builder = new AigBuilder(words * width);
    arithmetic = new Arithmetic(builder, this::drawCarryForm);
  }

  /**
   * A datapath with few inputs is collapsed and factored, so that it resembles a circuit
   * synthesized from truth tables.
   */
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

  /** A datapath on words of the given width, as it is built. */
  public static Aig draw(int width, SplittableRandom random) {
    int words = random.nextInt(2, 5);
    return new ArithmeticCircuits(words, width, random).datapath(words);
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
      case 0 -> arithmetic.add(a, b);
      case 1 -> arithmetic.subtract(a, b);
      case 2 -> sliceOfProduct(a, b);
      case 3 -> sliceOfProduct(a, a);
      case 4 -> arithmetic.mux(differenceWithCarry(a, b)[width], a, b);
      case 5 -> countOnes(a, b);
      case 6 -> arithmetic.rotateLeft(a, Arrays.copyOf(b, shiftAmountWidth()));
      default -> restoringDivisionStep(a, b);
    };
  }

  /** Each adder draws one of two carry forms, so that the examples vary in structure. */
  private CarryForm drawCarryForm() {
    return random.nextBoolean() ? CarryForm.MULTIPLEXER : CarryForm.MAJORITY;
  }

  /** Its top bit is the carry out, which is 1 where {@code a >= b}. */
  private int[] differenceWithCarry(int[] a, int[] b) {
    return arithmetic.addWithCarry(a, Words.not(b), Literal.TRUE);
  }

  private int[] sliceOfProduct(int[] a, int[] b) {
    int[] product = arithmetic.multiply(a, b);
    int lowest = random.nextInt(width + 1);
    return Arrays.copyOfRange(product, lowest, lowest + width);
  }

  private int[] countOnes(int[] a, int[] b) {
    int[] count = new int[width];
    for (int bit = 0; bit < width; bit++) {
      int[] addend = Words.resize(new int[] {a[bit]}, width, false);
      count = Arrays.copyOf(arithmetic.addWithCarry(count, addend, b[bit]), width);
    }
    return count;
  }

  private int shiftAmountWidth() {
    return Integer.SIZE - Integer.numberOfLeadingZeros(width - 1);
  }

  /** Gives {@code a - b}, or {@code a} where that would be negative. */
  private int[] restoringDivisionStep(int[] a, int[] b) {
    int[] difference = differenceWithCarry(a, b);
    return arithmetic.mux(difference[width], Arrays.copyOf(difference, width), a);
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
