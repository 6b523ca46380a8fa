package dev.gatesmith.egraph;

/**
 * A fact about each e-class, such as its constant value or its range. Facts are immutable and are
 * compared by {@code equals}. On a cyclic graph a fact is refined until it stops changing, so it
 * must not be able to change for ever.
 *
 * @param <F> the type of a fact
 */
public interface Analysis<F> {
  /** The fact that a node implies, given its children's facts. Must not change the graph. */
  F make(EGraph<F> graph, int node);

  /** Combines two facts about one value. Throw on a contradiction: it shows an unsound union. */
  F merge(F a, F b);

  /**
   * Called by {@link EGraph#rebuild} for a class whose fact is new. May add nodes and unite
   * classes, as constant folding does.
   */
  default void modify(EGraph<F> graph, int eclass) {}

  /** The analysis of a graph that needs none. */
  static Analysis<Boolean> none() {
    return new Analysis<>() {
      @Override
      public Boolean make(EGraph<Boolean> graph, int node) {
        return true;
      }

      @Override
      public Boolean merge(Boolean a, Boolean b) {
        return a;
      }
    };
  }
}
