package dev.gatesmith.circuit.simulation;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/**
 * The full truth tables of a small circuit that is being edited, and for the fanout cone of one
 * signal a second set with that signal negated. Where an output's two tables differ, the signal is
 * observable.
 *
 * <p>The caller keeps the structure, and passes each gate's fanins in topological order.
 */
public final class FlipSimulation {
  private final int words;
  private final int capacity;

  /** A table for each node, then a flipped table for each node. */
  private final long[] tables;

  /** What to add to a node's literal to read its flipped table: zero outside the cone. */
  private final int[] flipOffsets;

  /** Starts with a graph's tables, and has room for {@code capacity} nodes. */
  public FlipSimulation(Aig graph, int capacity) {
    var simulation = Simulation.exhaustive(graph);
    this.capacity = capacity;
    words = simulation.words();
    tables = Arrays.copyOf(simulation.values(), 2 * capacity * words);
    flipOffsets = new int[capacity];
  }

  /** The live array, a node after a node, for loops that index it themselves. */
  public long[] tables() {
    return tables;
  }

  /** One word of a literal's table. The literal may come from {@link #flipped}. */
  public long word(int literal, int word) {
    return tables[Literal.node(literal) * words + word] ^ Literal.negationMask(literal);
  }

  /** Computes a gate's table. */
  public void setAnd(int gate, int a, int b) {
    Simulation.and(tables, words, gate, a, b);
  }

  /** Starts the cone at a node, whose flipped table becomes the negation of its table. */
  public void flip(int node) {
    setInCone(node, true);
    for (int word = 0; word < words; word++) {
      tables[(capacity + node) * words + word] = ~tables[node * words + word];
    }
  }

  public boolean isInCone(int node) {
    return flipOffsets[node] != 0;
  }

  public void setInCone(int node, boolean inCone) {
    flipOffsets[node] = inCone ? 2 * capacity : 0;
  }

  /**
   * Puts a gate in the cone exactly if a fanin is. Returns 1 if so and else 0, without a branch.
   */
  public int extendCone(int gate, int a, int b) {
    int offset = flipOffsets[Literal.node(a)] | flipOffsets[Literal.node(b)];
    flipOffsets[gate] = offset;
    return Integer.signum(offset);
  }

  /** The literal that names a literal's flipped table; outside the cone, the literal itself. */
  public int flipped(int literal) {
    return literal + flipOffsets[Literal.node(literal)];
  }

  /** Computes the flipped table of a gate of the cone, from two results of {@link #flipped}. */
  public void setFlippedAnd(int gate, int flippedA, int flippedB) {
    Simulation.and(tables, words, capacity + gate, flippedA, flippedB);
  }

  /** The patterns of one word at which the flip changes a literal. */
  public long changes(int literal, int word) {
    return word(literal, word) ^ word(flipped(literal), word);
  }
}
