package dev.gatesmith.approx.estimation;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.verify.error.Word;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Corner cases that uniform sampling misses, and on which approximate arithmetic tends to have its
 * largest errors.
 */
final class CornerPatterns {
  private static final int MOST_CLIMBING_STEPS = 1500;

  /** In words simulated at a gate. */
  private static final long MOST_CLIMBING_WORK = 30_000_000;

  private final SplittableRandom random;

  CornerPatterns(SplittableRandom random) {
    this.random = random;
  }

  /** Each bit is set with a chance of one half to that power. */
  long sparse(int power) {
    long bits = -1L;
    for (int i = 0; i < power; i++) {
      bits &= random.nextLong();
    }
    return bits;
  }

  /** Fills one word of the inputs with patterns of a kind that goes by the word's number. */
  void draw(long[][] inputs, int word) {
    long ones = random.nextLong();
    int half = (inputs.length + 1) / 2;
    long stretch = random.nextLong();
    for (int input = 0; input < inputs.length; input++) {
      stretch ^= sparse(bitLength(inputs.length / 6));
      long noise = sparse(2 + word / 4 % 4 * 3);
      inputs[input][word] =
          switch (word % 4) {
            // Nearly all alike, and so small or large values.
            case 0, 1 -> ones ^ noise;
            // Stretches of inputs alike, and so one small operand beside a large one.
            case 2 -> (stretch & ones) | (~stretch & random.nextLong());
            // One half repeats or negates the other, and so long carries.
            default -> input < half ? random.nextLong() : inputs[input - half][word] ^ ones ^ noise;
          };
    }
  }

  /**
   * Fills some words with patterns at which a word's value is next to a multiple of a high power of
   * two, so that a small error carries to the top. They are found by hill climbing, negating a few
   * inputs at a time.
   */
  void climb(Aig exact, List<Word> numbers, long[][] inputs, int from, int to, boolean seeksWraps) {
    int words = to - from;
    var simulation = new Simulation(exact, words);
    long[][] runs = new long[words][];
    int[][] outputs = new int[words][];
    for (int word = 0; word < words; word++) {
      Word number = numbers.get(word % numbers.size());
      int top = Math.max(1, number.width() - word / numbers.size() / 2);
      outputs[word] =
          IntStream.range(0, top)
              .map(i -> exact.output(number.outputs().get(top - 1 - i)))
              .toArray();
      runs[word] = new long[top];
      if (seeksWraps && word / numbers.size() == 1) {
        // With the top bit negated, the runs are 0000 and 1111, where an unsigned word wraps.
        outputs[word][0] = Literal.not(outputs[word][0]);
      }
    }
    long steps =
        Math.min(
            MOST_CLIMBING_STEPS,
            MOST_CLIMBING_WORK / ((long) words * (exact.nodeCount() + 16L * inputs.length)));
    int rarity = Math.max(1, bitLength(inputs.length) - 2);
    for (int step = 0; step < steps; step++) {
      for (int input = 0; input < inputs.length; input++) {
        for (int word = 0; word < words; word++) {
          long flips = sparse(step == 0 ? 1 : rarity);
          simulation.setInput(input, word, inputs[input][from + word] ^ flips);
        }
      }
      simulation.run();
      for (int word = 0; word < words; word++) {
        long kept = lengthen(simulation, word, outputs[word], runs[word]);
        for (int input = 0; input < inputs.length; input++) {
          long tried = simulation.word(exact.input(input), word);
          inputs[input][from + word] = (tried & kept) | (inputs[input][from + word] & ~kept);
        }
      }
    }
  }

  /**
   * Returns the patterns whose run has not got shorter, and records their runs. A run is of outputs
   * that all differ from the first, as in 1000 and 0111.
   *
   * @param run at {@code i}, the patterns whose run reaches that output
   */
  private static long lengthen(Simulation simulation, int word, int[] outputs, long[] run) {
    long first = simulation.word(outputs[0], word);
    long kept = -1L;
    long reached = -1L;
    for (int i = 1; i < run.length; i++) {
      reached &= first ^ simulation.word(outputs[i], word);
      kept &= reached | ~run[i];
      run[i] |= reached;
    }
    return kept;
  }

  private static int bitLength(int value) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(value);
  }
}
