package dev.gatesmith.verify.error;

import java.util.SplittableRandom;

/** Stored patterns, such as a user's own input distribution. Immutable. */
public final class Vectors implements Patterns {
  private final int count;
  private final long[][] columns;

  /** Takes each input's values, 64 patterns to a word. */
  Vectors(int count, long[][] columns) {
    this.count = count;
    this.columns = columns;
  }

  /** The same patterns in a random order, so that any stretch of them is a fair sample. */
  public static Vectors shuffle(Patterns patterns, int inputs, SplittableRandom random) {
    int[] places = new int[Math.toIntExact(patterns.count())];
    for (int i = 0; i < places.length; i++) {
      int other = random.nextInt(i + 1);
      places[i] = places[other];
      places[other] = i;
    }
    long[][] columns = new long[inputs][(int) patterns.words()];
    for (int input = 0; input < inputs; input++) {
      for (int word = 0; word < columns[input].length; word++) {
        long ones = patterns.word(input, word) & patterns.mask(word);
        for (; ones != 0; ones &= ones - 1) {
          int place = places[Long.SIZE * word + Long.numberOfTrailingZeros(ones)];
          columns[input][place / Long.SIZE] |= 1L << place;
        }
      }
    }
    return new Vectors(places.length, columns);
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public long word(int input, long index) {
    return index < columns[input].length ? columns[input][(int) index] : 0;
  }
}
