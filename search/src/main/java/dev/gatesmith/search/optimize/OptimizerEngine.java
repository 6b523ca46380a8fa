package dev.gatesmith.search.optimize;

/** What saved gates are credited to. */
public enum OptimizerEngine {
  /** Sweeping, balancing, rewriting, refactoring and resubstitution. */
  PASSES,

  /** The rewiring walk. */
  REWIRE,

  /** The model with tree search. */
  TRANSFORMER,
  /** Equality saturation, priced by mapping. It has no move in {@link Optimizer}. */
  EGRAPH
}
