package dev.gatesmith.mapper.operators;

/**
 * Decides, in every round, whether to drop one phase's cell and drive that phase by an inverter
 * from the other.
 */
public interface MatchDropPhase {
  /**
   * Returns one of the three plans. If the library cannot implement it, the mapper takes the only
   * plan that it can.
   */
  int choose(Plans plans);
}
