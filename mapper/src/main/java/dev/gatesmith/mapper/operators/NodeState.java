package dev.gatesmith.mapper.operators;

/**
 * What every operator can query about the node being mapped.
 *
 * <p>The mapper visits all nodes in topological order, in each of several rounds. It keeps a match
 * for both phases of each node: phase 0 is the node's function, and phase 1 its complement. The
 * cover is the set of matches that the outputs depend on. Reference counts and required times come
 * from the cover of the previous round; in exact-area rounds the reference counts are updated after
 * every change.
 *
 * <p>Areas are in units of the library's smallest inverter, and times in units of that inverter's
 * delay. Sums of times are exact, so they can be compared without a tolerance.
 */
public interface NodeState {
  /** Counted from 0. */
  int round();

  int roundCount();

  /** Whether this is the round whose delay becomes the target of all the later ones. */
  boolean isDelayRound();

  /** Whether this round uses {@link MatchPhaseExact} rather than {@link MatchPhase}. */
  boolean isExactRound();

  /** The required time of the outputs. Infinite in the delay round, and when only area counts. */
  double delayTarget();

  /** The node's fanout count in the subject graph. */
  int fanouts();

  /**
   * The reference count of a phase: the cells and outputs that it drives in the cover, not counting
   * the node's own inverter. It is 0 in the first round.
   */
  int references(int phase);

  /**
   * The estimated reference count: a running average of {@link #references} over the rounds, which
   * starts at the fanout count.
   */
  double expectedReferences(int phase);

  /** The required time of a phase. Infinite if the cover does not use the phase. */
  double required(int phase);

  /**
   * The same as {@link #required} for a phase in the cover. For any other, an estimate of the
   * required time that it would get if a fanout used it. Arriving later violates no constraint, but
   * may keep fanouts from choosing the phase.
   */
  double expectedRequired(int phase);

  /** The arrival time of a phase in the delay round; 0 during that round, and if there was none. */
  double earliestArrival(int phase);

  /** A pseudo-random number in [0, 1) that depends only on the node and the round. */
  double noise();
}
