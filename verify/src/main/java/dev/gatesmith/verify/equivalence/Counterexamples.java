package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/**
 * One word of patterns that collects the solver's counterexamples until simulating the whole graph
 * is worthwhile. Until then, only the cones that are asked about are simulated.
 */
final class Counterexamples {
  private final AigBuilder graph;
  private final long[] values;

  /** By input node: the patterns in which a witness has fixed its value. */
  private final long[] fixed;

  /** By node: the value of {@link #version} when it was last simulated. */
  private final int[] versions;

  private int[] stack = new int[64];
  private int version = 1;
  private int count;
  private long work;

  Counterexamples(AigBuilder graph, int capacity) {
    this.graph = graph;
    values = new long[capacity];
    fixed = new long[graph.inputCount() + 1];
    versions = new int[capacity];
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** The nodes visited since the last {@link #take}. */
  long work() {
    return work;
  }

  /**
   * Packs a counterexample into one pattern whose fixed inputs agree with it, and also copies its
   * values wherever they are not fixed. False if every pattern contradicts it.
   */
  boolean add(int[] witness) {
    long compatible = -1;
    for (int literal : witness) {
      compatible &= ~(fixed[Literal.node(literal)] & ~word(literal));
    }
    if (compatible == 0) {
      return false;
    }
    long pattern = Long.rotateLeft(Long.lowestOneBit(Long.rotateRight(compatible, count)), count);
    for (int literal : witness) {
      int node = Literal.node(literal);
      values[node] ^= ~word(literal) & ~fixed[node];
      fixed[node] |= pattern;
    }
    count++;
    version++;
    return true;
  }

  /** Whether some pattern tells two literals apart. */
  boolean separate(int a, int b) {
    work++;
    return count > 0 && simulate(a) != simulate(b);
  }

  /** The word of each input. Starts a new collection. */
  long[] take() {
    Arrays.fill(fixed, 0);
    count = 0;
    work = 0;
    return Arrays.copyOfRange(values, 1, fixed.length);
  }

  private long simulate(int literal) {
    int size = 0;
    if (isStale(literal)) {
      stack[size++] = Literal.node(literal);
    }
    while (size > 0) {
      int gate = stack[size - 1];
      int a = graph.fanin0(gate);
      int b = graph.fanin1(gate);
      if (isStale(a) || isStale(b)) {
        if (size == stack.length) {
          stack = Arrays.copyOf(stack, 2 * size);
        }
        stack[size++] = Literal.node(isStale(a) ? a : b);
      } else {
        values[gate] = word(a) & word(b);
        versions[gate] = version;
        size--;
        work++;
      }
    }
    return word(literal);
  }

  private boolean isStale(int literal) {
    return Literal.node(literal) >= fixed.length && versions[Literal.node(literal)] != version;
  }

  private long word(int literal) {
    return values[Literal.node(literal)] ^ Literal.negationMask(literal);
  }
}
