package dev.gatesmith.circuit.cut;

import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;

/** Numbered cuts in flat arrays, and the operations on one or two of them. */
final class CutTable {
  private final int maxLeaves;

  /** For each cut its size, then its leaves in rising order. */
  int[] leaves = new int[0];

  /** One bit for each leaf, modulo 64: enough to reject most merges and subset tests. */
  long[] signatures = new long[0];

  long[] functions = new long[0];

  CutTable(int maxLeaves) {
    this.maxLeaves = maxLeaves;
  }

  void reserve(int cuts) {
    if (cuts > signatures.length) {
      int capacity = cuts + cuts / 2;
      leaves = Arrays.copyOf(leaves, Math.multiplyExact(capacity, maxLeaves + 1));
      signatures = Arrays.copyOf(signatures, capacity);
      functions = Arrays.copyOf(functions, capacity);
    }
  }

  int size(int cut) {
    return leaves[cut * (maxLeaves + 1)];
  }

  int firstLeaf(int cut) {
    return cut * (maxLeaves + 1) + 1;
  }

  /** The cut whose one leaf is the node itself. The constant's has no leaf. */
  void setTrivial(int cut, int node) {
    int at = firstLeaf(cut);
    leaves[at - 1] = node == 0 ? 0 : 1;
    leaves[at] = node;
    signatures[cut] = node == 0 ? 0 : 1L << node;
    functions[cut] = node == 0 ? 0 : TruthTables.variable(0, 0);
  }

  void set(int cut, int[] nodes, int from, int size) {
    int at = firstLeaf(cut);
    long signature = 0;
    for (int i = 0; i < size; i++) {
      leaves[at + i] = nodes[from + i];
      signature |= 1L << nodes[from + i];
    }
    leaves[at - 1] = size;
    signatures[cut] = signature;
  }

  void copy(int from, int to) {
    System.arraycopy(leaves, firstLeaf(from) - 1, leaves, firstLeaf(to) - 1, maxLeaves + 1);
    signatures[to] = signatures[from];
    functions[to] = functions[from];
  }

  /** Writes the union of two cuts' leaves to a third. False if they are too many. */
  boolean merge(int a, int b, int into) {
    int[] nodes = leaves;
    int i = firstLeaf(a);
    int j = firstLeaf(b);
    int endA = i + nodes[i - 1];
    int endB = j + nodes[j - 1];
    int first = firstLeaf(into);
    int last = first + maxLeaves;
    int k = first;
    while (i < endA && j < endB && k < last) {
      int x = nodes[i];
      int y = nodes[j];
      int difference = x - y;
      // Sign bits in position of branches, which no processor predicts here.
      nodes[k++] = y + (difference & (difference >> 31));
      i += (difference - 1) >>> 31;
      j += ~difference >>> 31;
    }
    int rest = endA - i + endB - j;
    if (k + rest > last) {
      return false;
    }
    for (int from = i < endA ? i : j; rest > 0; rest--) {
      nodes[k++] = nodes[from++];
    }
    nodes[first - 1] = k - first;
    signatures[into] = signatures[a] | signatures[b];
    return true;
  }

  /** Whether every leaf of {@code small} is a leaf of {@code large}. */
  boolean isSubset(int small, int large) {
    return (signatures[small] & ~signatures[large]) == 0 && hasAllLeaves(small, large);
  }

  private boolean hasAllLeaves(int small, int large) {
    int i = firstLeaf(small);
    int end = i + size(small);
    for (int j = firstLeaf(large), last = j + size(large); j < last && i < end; j++) {
      if (leaves[j] == leaves[i]) {
        i++;
      }
    }
    return i == end;
  }

  /** The function of {@code small} over the leaves of {@code large}, which include its own. */
  long functionOver(int small, int large) {
    long function = functions[small];
    int from = firstLeaf(small);
    int to = firstLeaf(large);
    int variable = size(small) - 1;
    for (int position = size(large) - 1; position > variable && variable >= 0; position--) {
      if (leaves[to + position] == leaves[from + variable]) {
        function = TruthTables.swap(function, variable--, position);
      }
    }
    return function;
  }

  /** Removes the leaves on which a cut's function does not depend. True if there were any. */
  boolean minimizeSupport(int cut) {
    int first = firstLeaf(cut);
    int size = size(cut);
    int kept = 0;
    for (int variable = 0; variable < size; variable++) {
      if (TruthTables.flipped(functions, cut, 0, variable) != functions[cut]) {
        if (kept < variable) {
          functions[cut] = TruthTables.swap(functions[cut], kept, variable);
          leaves[first + kept] = leaves[first + variable];
        }
        kept++;
      }
    }
    if (kept < size) {
      set(cut, leaves, first, kept);
    }
    return kept < size;
  }
}
