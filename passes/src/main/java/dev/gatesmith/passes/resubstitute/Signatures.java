package dev.gatesmith.passes.resubstitute;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.EditableAig;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.passes.local.SimulatedValues;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Simulation signatures over a ring buffer of input patterns: random at first, then overwritten one
 * by one with counterexamples. Nodes are simulated lazily, so a new pattern costs only the cones
 * that are read afterwards.
 */
final class Signatures implements SimulatedValues {
  private static final int STALE = 0;

  private final EditableAig graph;
  private final int words;
  private final IntList pending = new IntList();
  private long[] tables;

  /** For each gate, the value of {@link #patterns} when its words were last computed. */
  private int[] versions;

  /** How many patterns have been written to the ring, the random ones included. */
  private int patterns;

  private long work;

  /**
   * @param words a power of two
   */
  Signatures(EditableAig graph, int words, long seed) {
    this.graph = graph;
    this.words = words;
    patterns = words * Long.SIZE;
    versions = new int[graph.end() + graph.end() / 8];
    tables = new long[Math.multiplyExact(versions.length, words)];
    var random = new SplittableRandom(seed);
    for (int i = words; i < graph.firstGate() * words; i++) {
      tables[i] = random.nextLong();
    }
  }

  /** Overwrites the oldest pattern's values for these input literals. */
  void addPattern(int[] inputs) {
    int word = patterns / Long.SIZE % words;
    long bit = 1L << patterns++;
    for (int literal : inputs) {
      int at = Literal.node(literal) * words + word;
      tables[at] = (tables[at] & ~bit) | (bit & ~Literal.negationMask(literal));
    }
  }

  /** Says that a gate's function may have changed. */
  void invalidate(int gate) {
    if (gate < versions.length) {
      versions[gate] = STALE;
    }
  }

  /** Gates simulated so far. */
  long work() {
    return work;
  }

  @Override
  public boolean covers(int node) {
    return true;
  }

  @Override
  public int words() {
    return words;
  }

  @Override
  public int offset(int node) {
    if (graph.end() > versions.length) {
      versions = Arrays.copyOf(versions, graph.end() + graph.end() / 4);
      tables = Arrays.copyOf(tables, Math.multiplyExact(versions.length, words));
    }
    if (!isCurrent(node)) {
      catchUp(node);
    }
    return node * words;
  }

  @Override
  public long[] tables() {
    return tables;
  }

  private boolean isCurrent(int node) {
    return versions[node] == patterns || node < graph.firstGate();
  }

  private void catchUp(int node) {
    pending.add(node);
    while (!pending.isEmpty()) {
      int gate = pending.last();
      int a = graph.fanin0(gate);
      int b = graph.fanin1(gate);
      if (!isCurrent(Literal.node(a))) {
        pending.add(Literal.node(a));
      } else if (!isCurrent(Literal.node(b))) {
        pending.add(Literal.node(b));
      } else {
        simulate(pending.pop(), a, b);
      }
    }
  }

  private void simulate(int gate, int a, int b) {
    int last = (patterns - 1) / Long.SIZE;
    for (int i = Math.max(versions[gate] / Long.SIZE, last - words + 1); i <= last; i++) {
      int word = i & (words - 1);
      tables[gate * words + word] =
          (tables[Literal.node(a) * words + word] ^ Literal.negationMask(a))
              & (tables[Literal.node(b) * words + word] ^ Literal.negationMask(b));
    }
    versions[gate] = patterns;
    work++;
  }
}
