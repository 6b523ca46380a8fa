package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.truth.TruthTables;
import java.util.BitSet;

/** Input patterns, 64 to a word. Any word may be asked for at any time, from any thread. */
public interface Patterns {
  long count();

  /** One input's values on the patterns from {@code 64 * index}. */
  long word(int input, long index);

  /** Fills a row with one input's words, from {@code firstIndex} on. */
  default void fill(int input, long firstIndex, long[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = word(input, firstIndex + i);
    }
  }

  default long words() {
    return (count() + Long.SIZE - 1) / Long.SIZE;
  }

  /** The bits of a word that are patterns: all of them, except in the last word. */
  default long mask(long index) {
    long left = count() - Long.SIZE * index;
    return left >= Long.SIZE ? -1L : left <= 0 ? 0 : (1L << left) - 1;
  }

  /** The inputs that are true in one pattern. */
  default BitSet pattern(long number, int inputs) {
    var values = new BitSet();
    for (int input = 0; input < inputs; input++) {
      values.set(input, (word(input, number / Long.SIZE) >>> number & 1) != 0);
    }
    return values;
  }

  /** Every pattern of at most 62 inputs, in the order of a truth table. */
  record All(int inputs) implements Patterns {
    @Override
    public long count() {
      return 1L << inputs;
    }

    @Override
    public long word(int input, long index) {
      return input < TruthTables.WORD_VARIABLES
          ? TruthTables.variable(input, 0)
          : -(index >> (input - TruthTables.WORD_VARIABLES) & 1);
    }
  }

  /** Uniform and independent patterns. Those of another seed are independent of these. */
  record Uniform(long count, long seed) implements Patterns {
    @Override
    public long word(int input, long index) {
      return wordOf(streamOf(input), index);
    }

    @Override
    public void fill(int input, long firstIndex, long[] row) {
      long stream = streamOf(input);
      for (int i = 0; i < row.length; i++) {
        row[i] = wordOf(stream, firstIndex + i);
      }
    }

    private long streamOf(int input) {
      return TruthTables.mix(TruthTables.mix(seed, 0), input);
    }

    private static long wordOf(long stream, long index) {
      return TruthTables.mix(TruthTables.mix(stream, index), stream);
    }
  }
}
