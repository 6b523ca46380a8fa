package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Hashing;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.simulation.Simulation;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/**
 * Candidate equivalence classes: the nodes with equal simulation signatures, up to negation. A
 * signature is a hash, so a class only suggests what to prove.
 */
final class CandidateClasses {
  static final int NONE = -1;

  private static final int WORDS = 4;
  private static final int MIN_RARITY = 2;
  private static final int MAX_RARITY = 5;
  private static final int MAX_BATCHES = 16;
  private static final int NODES_PER_SPLIT = 1024;

  private final Aig graph;
  private final SplittableRandom random;
  private final Consumer<Simulation> observer;
  private final Simulation simulation;
  private final long[] signatures;

  /** Each node's value when all inputs are false. */
  private final boolean[] phases;

  /** The nodes that share their class with another, in rising order. */
  private final int[] members;

  private final int[] firsts;
  private final int[] nexts;
  private final int[] table;
  private int memberCount;
  private int classCount;
  private long patternCount;

  /**
   * @param observer sees every simulation of the graph
   */
  CandidateClasses(Aig graph, long seed, Consumer<Simulation> observer) {
    this.graph = graph;
    this.observer = observer;
    random = new SplittableRandom(seed);
    simulation = new Simulation(graph, WORDS);
    memberCount = graph.nodeCount();
    signatures = new long[memberCount];
    phases = new boolean[memberCount];
    members = new int[memberCount];
    firsts = new int[memberCount];
    nexts = new int[memberCount];
    table = new int[tableSize()];
    for (int node = 0; node < memberCount; node++) {
      members[node] = node;
      phases[node] = graph.isGate(node) && phase(graph.fanin0(node)) && phase(graph.fanin1(node));
    }
  }

  long patternCount() {
    return patternCount;
  }

  /** About the work that one more counterexample adds to {@link #refine}, and at least 1. */
  long workPerPattern() {
    return 1 + ProofWork.conflictsFor((long) WORDS * (graph.nodeCount() + memberCount)) / Long.SIZE;
  }

  /** The earliest node of this node's class. */
  int first(int node) {
    return firsts[node];
  }

  /** The next later node of this node's class that is unmerged. There must be one. */
  int nextUnmerged(int node, Merges merges) {
    while (merges.isMerged(nexts[node])) {
      nexts[node] = nexts[nexts[node]];
    }
    return nexts[node];
  }

  /** Permanently removes the gates that are not wanted from their classes. */
  void retain(boolean[] wanted) {
    int kept = 0;
    for (int i = 0; i < memberCount; i++) {
      int node = members[i];
      firsts[node] = node;
      if (wanted[node] || !graph.isGate(node)) {
        members[kept++] = node;
      }
    }
    memberCount = kept;
    regroup();
  }

  boolean together(int a, int b) {
    return firsts[a] == firsts[b];
  }

  /** The literal of a node that is false when all inputs are; equal nodes agree in it. */
  int normalized(int node) {
    return Literal.of(node, phases[node]);
  }

  /** Simulates one batch of patterns, even with no work left. */
  void simulateRandomly(ProofWork work) {
    for (int rarity = MIN_RARITY; rarity <= MAX_RARITY; rarity++) {
      drawPatterns(rarity);
      simulate(work);
    }
    regroup();
  }

  /**
   * Simulates further batches while that splits classes faster than the solver would, up to about
   * {@code maxWork}.
   */
  void simulateUntilStable(ProofWork work, long maxWork) {
    long start = work.spent();
    for (int batch = 0;
        batch < MAX_BATCHES && work.remains() && work.spent() - start < maxWork;
        batch++) {
      int before = distinctCount();
      simulateRandomly(work);
      if (distinctCount() - before <= graph.nodeCount() / NODES_PER_SPLIT) {
        return;
      }
    }
  }

  /** Splits classes by one word of patterns for each input, and by patterns close to them. */
  void refine(long[] patterns, ProofWork work) {
    for (int input = 0; input < graph.inputCount(); input++) {
      simulation.setInput(input, 0, patterns[input]);
      for (int word = 1; word < WORDS; word++) {
        simulation.setInput(input, word, patterns[input] ^ sparse(2 + 2 * word));
      }
    }
    simulate(work);
    regroup();
  }

  private boolean phase(int literal) {
    return phases[Literal.node(literal)] != Literal.isNegated(literal);
  }

  private int distinctCount() {
    return graph.nodeCount() - memberCount + classCount;
  }

  /**
   * Uniform patterns leave wide ANDs false and carry chains short. So one word is mostly zeros or
   * mostly ones, and two have runs of equal bits along the inputs, as small numbers on a bus do.
   */
  private void drawPatterns(int rarity) {
    long bias = random.nextLong();
    long runs = random.nextLong();
    long noisyRuns = random.nextLong();
    for (int input = 0; input < graph.inputCount(); input++) {
      runs ^= sparse(rarity + 1);
      noisyRuns ^= sparse(rarity + 1);
      simulation.setInput(input, 0, random.nextLong());
      simulation.setInput(input, 1, bias ^ sparse(rarity));
      simulation.setInput(input, 2, runs);
      simulation.setInput(input, 3, bias ^ (noisyRuns & random.nextLong()));
    }
  }

  /** A word whose bits are each set once in {@code 2^rarity} draws. */
  private long sparse(int rarity) {
    long word = -1;
    for (int i = 0; i < rarity; i++) {
      word &= random.nextLong();
    }
    return word;
  }

  private void simulate(ProofWork work) {
    simulation.run();
    patternCount += (long) Long.SIZE * WORDS;
    work.spendGateWords((long) WORDS * (graph.nodeCount() + memberCount));
    observer.accept(simulation);
    for (int i = 0; i < memberCount; i++) {
      int node = members[i];
      long signature = signatures[node];
      for (int word = 0; word < WORDS; word++) {
        signature = (signature ^ simulation.word(normalized(node), word)) * Hashing.GOLDEN_RATIO;
        signature ^= signature >>> 29;
      }
      signatures[node] = signature;
    }
  }

  private int tableSize() {
    return 4 * Integer.highestOneBit(Math.max(1, memberCount));
  }

  /** Links the members of equal signature, and drops those that are left alone. */
  private void regroup() {
    int mask = tableSize() - 1;
    Arrays.fill(table, 0, mask + 1, NONE);
    for (int i = 0; i < memberCount; i++) {
      int node = members[i];
      int slot = (int) signatures[node] & mask;
      while (table[slot] != NONE && signatures[table[slot]] != signatures[node]) {
        slot = (slot + 1) & mask;
      }
      int previous = table[slot];
      table[slot] = node;
      nexts[node] = NONE;
      firsts[node] = previous == NONE ? node : firsts[previous];
      if (previous != NONE) {
        nexts[previous] = node;
      }
    }
    int kept = 0;
    classCount = 0;
    for (int i = 0; i < memberCount; i++) {
      int node = members[i];
      if (firsts[node] != node || nexts[node] != NONE) {
        members[kept++] = node;
        classCount += firsts[node] == node ? 1 : 0;
      }
    }
    memberCount = kept;
  }
}
