package dev.gatesmith.api;

/** The ways in which an optimization saves gates. */
public enum Engine {
  /** Restructuring that uses no model, such as rewriting and resubstitution. */
  PASSES,
  /** A random walk over equivalent circuits. */
  REWIRE,
  /** The model, with tree search. */
  TRANSFORMER,
  /** Equality saturation, priced by mapping. Only a mapping runs it, and only if asked. */
  EGRAPH
}
