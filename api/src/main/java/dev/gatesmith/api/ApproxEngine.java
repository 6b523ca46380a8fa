package dev.gatesmith.api;

/** The ways in which an approximation saves gates. */
public enum ApproxEngine {
  /** A signal becomes 0 or 1. */
  CONSTANTS,
  /** A signal becomes another that exists already. */
  SUBSTITUTION,
  /** A signal is rebuilt from others with one or two gates. */
  RESUBSTITUTION,
  /** The model writes a window anew. */
  TRANSFORMER,
  /** Exact restructuring between the others' rounds. */
  PASSES
}
