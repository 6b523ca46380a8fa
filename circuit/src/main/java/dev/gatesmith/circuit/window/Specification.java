package dev.gatesmith.circuit.window;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.TruthTables;
import java.io.Serializable;
import java.util.Arrays;

/** A small graph and, for each output, the care set: the patterns a replacement must agree on. */
public final class Specification implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most inputs; a truth table is then 8 KB. */
  public static final int MAX_INPUTS = 16;

  private final Aig graph;
  private final int words;
  private final long[] care;
  private final long[] onSets;

  /** Takes one truth table an output, end to end. */
  public Specification(Aig graph, long[] care) {
    this.graph = graph;
    this.words = wordsOf(graph);
    if (care.length != graph.outputCount() * words) {
      throw new IllegalArgumentException("the care sets do not fit " + graph);
    }
    this.care = care.clone();
    this.onSets = onSetsOf(graph);
  }

  /** Every pattern matters. */
  public static Specification exact(Aig graph) {
    long[] care = new long[graph.outputCount() * wordsOf(graph)];
    Arrays.fill(care, -1L);
    return new Specification(graph, care);
  }

  public Aig graph() {
    return graph;
  }

  /** The length of one truth table. */
  public int words() {
    return words;
  }

  public long care(int output, int word) {
    return care[output * words + word];
  }

  /** The patterns at which an output must be true. */
  public long onSet(int output, int word) {
    return onSets[output * words + word];
  }

  /** The patterns at which an output must be false. */
  public long offSet(int output, int word) {
    return care(output, word) & ~onSet(output, word);
  }

  public boolean isExact() {
    return Arrays.stream(care).allMatch(word -> word == -1L);
  }

  /** The same care sets around another graph. */
  public Specification withGraph(Aig other) {
    return new Specification(other, care);
  }

  /** Proves, on the full truth tables, whether a graph agrees with this one on the care sets. */
  public boolean accepts(Aig replacement) {
    return replacement.inputCount() == graph.inputCount()
        && replacement.outputCount() == graph.outputCount()
        && Arrays.equals(onSets, onSetsOf(replacement));
  }

  /**
   * A hash of the care sets and on-sets, independent of the structure. Unequal functions rarely
   * share one.
   */
  public long fingerprint() {
    long hash = graph.inputCount();
    for (int i = 0; i < care.length; i++) {
      hash = TruthTables.mix(TruthTables.mix(hash, care[i]), onSets[i]);
    }
    return hash;
  }

  private long[] onSetsOf(Aig other) {
    var simulation = Simulation.exhaustive(other);
    long[] sets = new long[care.length];
    for (int i = 0; i < sets.length; i++) {
      sets[i] = care[i] & simulation.word(other.output(i / words), i % words);
    }
    return sets;
  }

  private static int wordsOf(Aig graph) {
    if (graph.inputCount() > MAX_INPUTS) {
      throw new IllegalArgumentException(graph + " is too wide for truth tables");
    }
    return TruthTables.words(graph.inputCount());
  }
}
