package dev.gatesmith.mapper.operators;

/**
 * The three ways to implement both phases of a node. Areas are exact areas in exact-area rounds,
 * and area flows in the others. A plan that the library cannot implement has infinite areas and
 * arrival times.
 */
public interface Plans extends NodeState {
  /** A cell drives phase 0, and an inverter after it drives phase 1. */
  int FROM_PHASE_0 = 0;

  /** A cell drives phase 1, and an inverter after it drives phase 0. */
  int FROM_PHASE_1 = 1;

  /** Each phase has a cell of its own. */
  int SEPARATE = 2;

  int COUNT = 3;

  /** The plan that the node has now, or -1 in the first round. */
  int current();

  double arrival(int plan, int phase);

  /** The plan's area if the cover uses only this phase. */
  double area(int plan, int phase);

  /** The plan's area if the cover uses both phases. */
  double areaOfBoth(int plan);
}
