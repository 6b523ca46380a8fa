package dev.gatesmith.approx.accelerator.strategy;

/** How to search for a binding. Each of the others goes on from Jump Search's result. */
public enum Strategy {
  /** {@link JumpSearch} alone. */
  JUMP,
  /** {@link LearnedClimbing}. */
  LEARN,
  /** {@link GeneticBinding}. */
  EVOLVE,
  /** {@link BindingAnnealer}. */
  ANNEAL
}
