package dev.gatesmith.circuit.truth;

import dev.gatesmith.circuit.aig.Hashing;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The layout of a truth table: bit {@code m % 64} of word {@code m / 64} is the value at minterm
 * {@code m}, whose lowest bit is variable 0. A table of fewer than six variables repeats to fill
 * its one word.
 */
public final class TruthTables {
  /** The variables that vary within one word. */
  public static final int WORD_VARIABLES = 6;

  private static final long[] VARIABLES = {
    0xAAAAAAAAAAAAAAAAL, 0xCCCCCCCCCCCCCCCCL, 0xF0F0F0F0F0F0F0F0L,
    0xFF00FF00FF00FF00L, 0xFFFF0000FFFF0000L, 0xFFFFFFFF00000000L
  };

  private TruthTables() {}

  public static int words(int variables) {
    return 1 << Math.max(0, variables - WORD_VARIABLES);
  }

  /** The table whose value at minterm {@code m} is bit {@code m}; there must be no others. */
  public static long[] of(BitSet bits, int variables) {
    long[] table = Arrays.copyOf(bits.toLongArray(), words(variables));
    for (int width = 1 << variables; width < Long.SIZE; width *= 2) {
      table[0] |= table[0] << width;
    }
    return table;
  }

  public static long[] complement(long[] table) {
    long[] complement = new long[table.length];
    for (int word = 0; word < table.length; word++) {
      complement[word] = ~table[word];
    }
    return complement;
  }

  /** A word with one of its own variables fixed. */
  public static long cofactor(long word, int variable, boolean value) {
    long half = word & (value ? VARIABLES[variable] : ~VARIABLES[variable]);
    return half | (value ? half >>> (1 << variable) : half << (1 << variable));
  }

  /** One word of a table with any variable fixed. The cofactor keeps the table's layout. */
  public static long cofactor(long[] table, int word, int variable, boolean value) {
    if (variable < WORD_VARIABLES) {
      return cofactor(table[word], variable, value);
    }
    int bit = 1 << (variable - WORD_VARIABLES);
    return table[value ? word | bit : word & ~bit];
  }

  /** A word with two of its own variables exchanged; {@code low} is at most {@code high}. */
  public static long swap(long word, int low, int high) {
    // A delta swap: each minterm with only the low variable true trades with the one shift above
    // it.
    int shift = (1 << high) - (1 << low);
    long changes = (word ^ (word >>> shift)) & VARIABLES[low] & ~VARIABLES[high];
    return word ^ changes ^ (changes << shift);
  }

  /** One word of the table of a variable. */
  public static long variable(int variable, int word) {
    return variable < WORD_VARIABLES
        ? VARIABLES[variable]
        : -(long) ((word >> (variable - WORD_VARIABLES)) & 1);
  }

  /** One word of the table at {@code offset} with a variable negated. */
  public static long flipped(long[] tables, int offset, int word, int variable) {
    if (variable >= WORD_VARIABLES) {
      return tables[offset + (word ^ (1 << (variable - WORD_VARIABLES)))];
    }
    long value = tables[offset + word];
    int shift = 1 << variable;
    return ((value & VARIABLES[variable]) >>> shift) | ((value << shift) & VARIABLES[variable]);
  }

  /** Folds one more word into a hash, so that every bit of either affects every bit. */
  public static long mix(long hash, long word) {
    long mixed = (hash ^ word) * 0xBF58476D1CE4E5B9L + Hashing.GOLDEN_RATIO;
    mixed = (mixed ^ (mixed >>> 29)) * 0x94D049BB133111EBL;
    return mixed ^ (mixed >>> 32);
  }
}
