package dev.gatesmith.passes.rewire;

import dev.gatesmith.circuit.aig.Literal;

/**
 * A set of input patterns, held as its non-zero words so that a test against a truth table usually
 * fails at the first one.
 */
final class PatternSet {
  private final long[] tables;
  private final int words;
  private final int[] places;
  private final long[] bits;
  private int count;

  /** Literals given to this set name truth tables in {@code tables}. */
  PatternSet(long[] tables, int words) {
    this.tables = tables;
    this.words = words;
    places = new int[words];
    bits = new long[words];
  }

  void clear() {
    count = 0;
  }

  void add(int word, long patterns) {
    if (patterns != 0) {
      places[count] = word;
      bits[count++] = patterns;
    }
  }

  /** Sets this to the patterns of another set at which a literal is true. */
  void restrict(PatternSet other, int literal) {
    clear();
    for (int i = 0; i < other.count; i++) {
      add(other.places[i], other.bits[i] & word(literal, other.places[i]));
    }
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** The literal of a node that is true on this whole, non-empty set, or {@link Literal#NONE}. */
  int coveringLiteral(int node) {
    int literal = Literal.of(node, (bits[0] & tables[node * words + places[0]]) == 0);
    return avoids(Literal.not(literal)) ? literal : Literal.NONE;
  }

  /** Whether a literal is false on the whole set. */
  boolean avoids(int literal) {
    for (int i = 0; i < count; i++) {
      if ((bits[i] & word(literal, places[i])) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Whether a literal is true at one fixed pattern of this non-empty set. */
  boolean isTrueAtPivot(int literal) {
    return (Long.lowestOneBit(bits[count / 2]) & word(literal, places[count / 2])) != 0;
  }

  private long word(int literal, int word) {
    return tables[Literal.node(literal) * words + word] ^ Literal.negationMask(literal);
  }
}
