package dev.gatesmith.passes.decompose;

import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;
import java.util.BitSet;

/** A set of minterms, as a truth table. A set of variables is one bit each in an int. Immutable. */
final class Minterms {
  private final long[] words;

  Minterms(long[] words) {
    this.words = words;
  }

  static Minterms of(BitSet minterms, int variables) {
    return new Minterms(TruthTables.of(minterms, variables));
  }

  static Minterms ofVariable(int variable, int variables) {
    long[] words = new long[TruthTables.words(variables)];
    Arrays.setAll(words, word -> TruthTables.variable(variable, word));
    return new Minterms(words);
  }

  boolean contains(int minterm) {
    return ((words[minterm / Long.SIZE] >>> minterm) & 1) != 0;
  }

  boolean isEmpty() {
    return !meets(this);
  }

  boolean meets(Minterms other) {
    for (int word = 0; word < words.length; word++) {
      if ((words[word] & other.words[word]) != 0) {
        return true;
      }
    }
    return false;
  }

  Minterms and(Minterms other) {
    long[] result = new long[words.length];
    for (int word = 0; word < result.length; word++) {
      result[word] = words[word] & other.words[word];
    }
    return new Minterms(result);
  }

  Minterms or(Minterms other) {
    long[] result = new long[words.length];
    for (int word = 0; word < result.length; word++) {
      result[word] = words[word] | other.words[word];
    }
    return new Minterms(result);
  }

  Minterms not() {
    return new Minterms(TruthTables.complement(words));
  }

  /**
   * Existential quantification: adds every minterm that differs from a member only in the given
   * variables.
   */
  Minterms spread(int variables) {
    long[] result = words.clone();
    for (int rest = variables; rest != 0; rest &= rest - 1) {
      int variable = Integer.numberOfTrailingZeros(rest);
      for (int word = 0; word < result.length; word++) {
        result[word] |= TruthTables.flipped(result, 0, word, variable);
      }
    }
    return new Minterms(result);
  }

  /** The set with some variables fixed, all to one value. It no longer depends on them. */
  Minterms cofactor(int variables, boolean value) {
    long[] result = words.clone();
    for (int rest = variables; rest != 0; rest &= rest - 1) {
      int variable = Integer.numberOfTrailingZeros(rest);
      for (int word = 0; word < result.length; word++) {
        result[word] = TruthTables.cofactor(result, word, variable, value);
      }
    }
    return new Minterms(result);
  }
}
