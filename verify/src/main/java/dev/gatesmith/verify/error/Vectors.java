package dev.gatesmith.verify.error;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Stored patterns, such as a user's own input distribution. Immutable. */
public final class Vectors implements Patterns {
  private final int count;
  private final long[][] columns;

  /** Takes each input's values, 64 patterns to a word, and keeps the arrays. */
  public Vectors(int count, long[][] columns) {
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

  /** The patterns at some positions, in their order. */
  public Vectors select(IntPredicate isKept) {
    int[] kept = IntStream.range(0, count).filter(isKept).toArray();
    long[][] selected = new long[columns.length][(kept.length + Long.SIZE - 1) / Long.SIZE];
    for (int input = 0; input < columns.length; input++) {
      for (int place = 0; place < kept.length; place++) {
        selected[input][place / Long.SIZE] |= bit(input, kept[place]) << place;
      }
    }
    return new Vectors(kept.length, selected);
  }

  /**
   * These patterns, followed by more that are made by two-point crossover: each is one of these,
   * with a range of its inputs taken from another.
   */
  public Vectors withCrossovers(int more, SplittableRandom random) {
    int words = (count + more + Long.SIZE - 1) / Long.SIZE;
    long[][] longer = new long[columns.length][];
    Arrays.setAll(longer, input -> Arrays.copyOf(columns[input], words));
    for (int place = count; place < count + more; place++) {
      int outer = random.nextInt(count);
      int inner = random.nextInt(count);
      int oneCut = random.nextInt(columns.length + 1);
      int otherCut = random.nextInt(columns.length + 1);
      for (int input = 0; input < columns.length; input++) {
        int parent = (input < oneCut) == (input < otherCut) ? outer : inner;
        longer[input][place / Long.SIZE] |= bit(input, parent) << place;
      }
    }
    return new Vectors(count + more, longer);
  }

  /** Whether every combination of the inputs' values is among the patterns. */
  public boolean coversEveryInput() {
    if (columns.length >= Integer.SIZE - 1 || 1 << columns.length > count) {
      return false;
    }
    var seen = new BitSet();
    for (int place = 0; place < count; place++) {
      int minterm = 0;
      for (int input = 0; input < columns.length; input++) {
        minterm |= (int) bit(input, place) << input;
      }
      seen.set(minterm);
    }
    return seen.cardinality() == 1 << columns.length;
  }

  /** Whether an input has the same value in every pattern. */
  public boolean isConstant(int input) {
    long ones = Arrays.stream(columns[input]).map(Long::bitCount).sum();
    return ones == 0 || ones == count;
  }

  private long bit(int input, int place) {
    return columns[input][place / Long.SIZE] >>> place & 1;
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
