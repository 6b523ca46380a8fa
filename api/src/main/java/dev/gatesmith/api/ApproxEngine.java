package dev.gatesmith.api;

import dev.gatesmith.approx.problem.Engine;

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
  PASSES,
  /**
   * A word that is proved to be an adder, a multiplier or a sum of products starts out truncated.
   */
  TRUNCATION,
  /** A window becomes sums of products that SAT finds. It needs a bound on the worst case. */
  TEMPLATE;

  static ApproxEngine of(Engine engine) {
    return switch (engine) {
      case CONSTANTS -> CONSTANTS;
      case SUBSTITUTION -> SUBSTITUTION;
      case RESUBSTITUTION -> RESUBSTITUTION;
      case TRANSFORMER -> TRANSFORMER;
      case PASSES -> PASSES;
      case TRUNCATION -> TRUNCATION;
      case TEMPLATE -> TEMPLATE;
    };
  }

  Engine internal() {
    return switch (this) {
      case CONSTANTS -> Engine.CONSTANTS;
      case SUBSTITUTION -> Engine.SUBSTITUTION;
      case RESUBSTITUTION -> Engine.RESUBSTITUTION;
      case TRANSFORMER -> Engine.TRANSFORMER;
      case PASSES -> Engine.PASSES;
      case TRUNCATION -> Engine.TRUNCATION;
      case TEMPLATE -> Engine.TEMPLATE;
    };
  }
}
