package dev.gatesmith.circuit.truth;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Builds truth tables by splitting on the last variable and sharing equal cofactors. That suits
 * parity, symmetric and arithmetic functions, whose covers are large.
 */
final class Shannon {
  private final AigBuilder builder;
  private final Map<Key, Integer> built = new HashMap<>();

  private record Key(int variables, BitSet table) {}

  /** The tables' variables are the builder's inputs. */
  Shannon(AigBuilder builder) {
    this.builder = builder;
  }

  int build(long[] table, int variables) {
    if ((table[0] & 1) != 0) {
      return Literal.not(build(TruthTables.complement(table), variables));
    }
    var key = new Key(variables, BitSet.valueOf(table));
    if (key.table().isEmpty()) {
      return Literal.FALSE;
    }
    Integer literal = built.get(key);
    if (literal == null) {
      literal = split(table, variables - 1);
      built.put(key, literal);
    }
    return literal;
  }

  private int split(long[] table, int top) {
    long[] low = cofactor(table, top, false);
    long[] high = cofactor(table, top, true);
    int select = builder.input(top);
    int whenFalse = build(low, top);
    int whenTrue = build(high, top);
    if (whenFalse == whenTrue) {
      return whenTrue;
    }
    if (implies(low, high)) {
      return builder.or(whenFalse, builder.and(select, whenTrue));
    }
    if (implies(high, low)) {
      return builder.or(whenTrue, builder.and(Literal.not(select), whenFalse));
    }
    if (whenTrue == Literal.TRUE) {
      return builder.or(select, whenFalse);
    }
    return builder.mux(select, whenTrue, whenFalse);
  }

  /** A table of the variables below {@code top}. */
  private static long[] cofactor(long[] table, int top, boolean value) {
    long[] half = new long[TruthTables.words(top)];
    for (int word = 0; word < half.length; word++) {
      half[word] = TruthTables.cofactor(table, word, top, value);
    }
    return half;
  }

  private static boolean implies(long[] a, long[] b) {
    for (int word = 0; word < a.length; word++) {
      if ((a[word] & ~b[word]) != 0) {
        return false;
      }
    }
    return true;
  }
}
