package dev.gatesmith.mapper.operators;

/**
 * A cut of up to six leaves. No cover exists yet, so its areas and times are first estimates, from
 * the best cell of each earlier node in either phase. The units are those of {@link NodeState}, and
 * all times are 0 when only area counts.
 */
public interface Cut {
  /** The fanout count of the cut's node in the subject graph. */
  int fanouts();

  /** The levels of the longest path through the node, over those of the graph: from 0 to 1. */
  double criticality();

  int leafCount();

  /** The sum of {@link #leafAreaFlow}. */
  double areaFlow();

  /** The latest {@link #leafArrival}. */
  double arrival();

  /** A leaf's area flow, divided by its fanout count. At most 2 if it has several fanouts. */
  double leafAreaFlow(int leaf);

  double leafArrival(int leaf);

  /** A leaf's fanout count in the subject graph. */
  int leafFanouts(int leaf);
}
