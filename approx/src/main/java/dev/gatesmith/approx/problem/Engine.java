package dev.gatesmith.approx.problem;

/** The ways in which an approximation saves gates. */
public enum Engine {
  /** A signal becomes 0 or 1. */
  CONSTANTS,
  /** A signal becomes another that exists already. */
  SUBSTITUTION,
  /** A signal is rebuilt from others with one or two gates. */
  RESUBSTITUTION,
  /** The model writes a window anew. */
  TRANSFORMER,
  /** A window becomes sums of products that SAT finds within the worst-case bound. */
  TEMPLATE,
  /** Exact restructuring. */
  PASSES,
  /** An adder or multiplier becomes a generated truncated form, before the search. */
  TRUNCATION
}
