package dev.gatesmith.circuit.truth;

import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;
import java.util.Optional;

/**
 * Irredundant sums of prime products, by Minato and Morreale's recursion. Tables are laid out as in
 * {@link TruthTables}.
 *
 * <pre>{@code
 * long[] majority = {0xE8E8E8E8E8E8E8E8L};
 * int output = Factoring.build(Isop.cover(majority, 3), builder, builder.inputs());
 * }</pre>
 */
public final class Isop {
  private final Cover cover;
  private final int maxCubes;

  /** A stack of tables. Each level of the recursion takes three halves of its own table. */
  private final long[] tables;

  private Isop(int variables, int maxCubes) {
    this.maxCubes = maxCubes;
    cover = new Cover(variables, 8);
    tables = new long[6 * TruthTables.words(variables)];
  }

  public static Cover cover(long[] table, int variables) {
    return cover(table, table, variables);
  }

  /** Covers all of {@code on} and nothing outside {@code upper}: the on-set and the don't-cares. */
  public static Cover cover(long[] on, long[] upper, int variables) {
    return cover(on, upper, variables, Integer.MAX_VALUE).orElseThrow();
  }

  /** Gives up, and returns nothing, as soon as the cover has more than {@code maxCubes} cubes. */
  public static Optional<Cover> cover(long[] on, long[] upper, int variables, int maxCubes) {
    var isop = new Isop(variables, maxCubes);
    int words = TruthTables.words(variables);
    System.arraycopy(on, 0, isop.tables, 0, words);
    System.arraycopy(upper, 0, isop.tables, words, words);
    isop.coverTable(0, variables, 0);
    return isop.isOverLimit() ? Optional.empty() : Optional.of(isop.cover);
  }

  private boolean isOverLimit() {
    return cover.cubeCount() > maxCubes;
  }

  /**
   * Reads the on-set at offset {@code on} and the upper bound after it, and writes the covered set
   * after both. Every cube that it adds has the literals of {@code cube}.
   */
  private void coverTable(int on, int variables, long cube) {
    int words = TruthTables.words(variables);
    int upper = on + words;
    int covered = upper + words;
    if (words == 1) {
      tables[covered] = coverWord(tables[on], tables[upper], variables, cube);
      return;
    }
    if (isOverLimit() || isAll(on, words, 0)) {
      Arrays.fill(tables, covered, covered + words, 0);
      return;
    }
    int half = words / 2;
    int next = covered + words;
    int nextCovered = next + words;
    for (int side = 0; side <= half; side += half) {
      for (int i = 0; i < half; i++) {
        tables[next + i] = tables[on + side + i] & ~tables[upper + half - side + i];
        tables[next + half + i] = tables[upper + side + i];
      }
      coverTable(next, variables - 1, cube | (1L << Literal.of(variables - 1, side == 0)));
      System.arraycopy(tables, nextCovered, tables, covered + side, half);
    }
    for (int i = 0; i < half; i++) {
      tables[next + i] =
          (tables[on + i] & ~tables[covered + i])
              | (tables[on + half + i] & ~tables[covered + half + i]);
      tables[next + half + i] = tables[upper + i] & tables[upper + half + i];
    }
    coverTable(next, variables - 1, cube);
    for (int i = 0; i < half; i++) {
      tables[covered + i] |= tables[nextCovered + i];
      tables[covered + half + i] |= tables[nextCovered + i];
    }
  }

  private long coverWord(long on, long upper, int variables, long cube) {
    if (on == 0 || isOverLimit()) {
      return 0;
    }
    if (upper == -1) {
      int added = cover.addCube();
      cover.bits[added] = cube;
      return -1;
    }
    int top = variables - 1;
    while (low(on, top) == high(on, top) && low(upper, top) == high(upper, top)) {
      top--;
    }
    long on0 = low(on, top);
    long on1 = high(on, top);
    long upper0 = low(upper, top);
    long upper1 = high(upper, top);
    long covered0 = coverWord(on0 & ~upper1, upper0, top, cube | (1L << Literal.of(top, true)));
    long covered1 = coverWord(on1 & ~upper0, upper1, top, cube | (1L << Literal.of(top)));
    long both = coverWord((on0 & ~covered0) | (on1 & ~covered1), upper0 & upper1, top, cube);
    long variable = TruthTables.variable(top, 0);
    return both | (covered0 & ~variable) | (covered1 & variable);
  }

  private boolean isAll(int from, int words, long value) {
    for (int i = from; i < from + words; i++) {
      if (tables[i] != value) {
        return false;
      }
    }
    return true;
  }

  private static long low(long word, int variable) {
    return TruthTables.cofactor(word, variable, false);
  }

  private static long high(long word, int variable) {
    return TruthTables.cofactor(word, variable, true);
  }
}
