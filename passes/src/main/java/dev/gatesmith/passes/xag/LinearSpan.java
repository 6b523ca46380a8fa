package dev.gatesmith.passes.xag;

/**
 * Gaussian elimination over GF(2). A row is a truth table followed by two words of tags, which are
 * XORed along with it and so tell which of the original rows it sums.
 */
final class LinearSpan {
  static final int TAG_WORDS = 2;

  private static final int MAX_ROWS = TAG_WORDS * Long.SIZE;

  private final long[] rows;
  private final int[] pivots = new int[MAX_ROWS];
  private int words;
  private int rank;

  LinearSpan(int maxWords) {
    rows = new long[MAX_ROWS * (maxWords + TAG_WORDS)];
  }

  /** Empties the span, for tables of this many words. */
  void reset(int tableWords) {
    words = tableWords;
    rank = 0;
  }

  int rank() {
    return rank;
  }

  /** Forgets the rows that were added since the span had this rank. */
  void truncate(int earlierRank) {
    rank = earlierRank;
  }

  /** Eliminates the pivots from {@code firstRow} on, and returns whether the table is now zero. */
  boolean reduce(long[] row, int firstRow) {
    int width = words + TAG_WORDS;
    for (int index = firstRow; index < rank; index++) {
      if ((row[pivots[index] >>> 6] >>> pivots[index] & 1) != 0) {
        for (int word = 0; word < width; word++) {
          row[word] ^= rows[index * width + word];
        }
      }
    }
    return firstOne(row) < 0;
  }

  /** Reduces a row, and adds it unless it is in the span. Returns whether it was added. */
  boolean add(long[] row) {
    if (reduce(row, 0)) {
      return false;
    }
    System.arraycopy(row, 0, rows, rank * (words + TAG_WORDS), words + TAG_WORDS);
    pivots[rank++] = firstOne(row);
    return true;
  }

  private int firstOne(long[] row) {
    for (int word = 0; word < words; word++) {
      if (row[word] != 0) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(row[word]);
      }
    }
    return -1;
  }
}
