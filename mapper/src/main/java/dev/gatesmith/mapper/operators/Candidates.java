package dev.gatesmith.mapper.operators;

/**
 * The matches for one phase of a node, numbered from 0. Each is a cut of the node with a cell that
 * implements it. Its leaves are the cell's input signals: earlier nodes, each in the phase that the
 * cell needs.
 */
public interface Candidates extends NodeState {
  int phase();

  /** At least 1. */
  int count();

  /** The current match of this phase, or -1 if there is none or an inverter drives the phase. */
  int current();

  /**
   * The required time at the chosen cell's output. That is {@code required(phase())}, or earlier
   * when the mapper asks again for a cell that must also drive an inverter for the other phase.
   */
  double deadline();

  /**
   * Like {@link #deadline}, but derived from {@link #expectedRequired} instead of {@link
   * #required}, so it also estimates a required time for a phase outside the cover.
   */
  double expectedDeadline();

  double cellArea(int candidate);

  /**
   * The arrival time at the cell's output, with the latest leaves assigned to the fastest pins.
   * Slower to compute than the other queries.
   */
  double arrival(int candidate);

  /** The cell's area plus {@link #leafAreaFlow} of each leaf. */
  double areaFlow(int candidate);

  int leafCount(int candidate);

  /**
   * The cell's input pins. More than the leaves if one leaf feeds several, and so is loaded more.
   */
  int pinCount(int candidate);

  /** A leaf's fanout count in the subject graph. */
  int leafFanouts(int candidate, int leaf);

  double leafArrival(int candidate, int leaf);

  /** The area flow of a leaf, divided by its estimated reference count. */
  double leafAreaFlow(int candidate, int leaf);

  /** The area of the cell or inverter that drives a leaf; 0 for a primary input. */
  double leafCellArea(int candidate, int leaf);

  /**
   * The reference count of a leaf in the cover. In exact-area rounds the node's maximum fanout-free
   * cone (MFFC) is dereferenced first.
   */
  int leafReferences(int candidate, int leaf);
}
