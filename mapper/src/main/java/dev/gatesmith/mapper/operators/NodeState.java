package dev.gatesmith.mapper.operators;

/**
 * What every operator knows about the node in hand.
 *
 * <p>The mapper visits all nodes, fanins first, in each of several rounds. It keeps a way to make
 * each node in both phases: 0 is the node itself and 1 its negation. The cover is the part of those
 * that the outputs need. References and required times come from the cover of the round before; in
 * exact-area rounds the references follow every change.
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

  /** When the outputs are due. Infinite in the delay round, and when only area counts. */
  double delayTarget();

  /** The readers of the node in the graph being mapped. */
  int fanouts();

  /**
   * The cells and outputs of the cover that read a phase, not counting the node's own inverter. It
   * is 0 in the first round.
   */
  int references(int phase);

  /** A running average of {@link #references} over the rounds. It starts as the fanouts. */
  double expectedReferences(int phase);

  /** When a phase is due if the target is to be met. Infinite if the cover does not use it. */
  double required(int phase);

  /**
   * The same as {@link #required} for a phase in the cover. For any other, a guess at when it would
   * be due if a reader took it up; missing that breaks nothing, but may keep readers away.
   */
  double expectedRequired(int phase);

  /** When a phase arrived in the delay round; 0 during it, and if there was none. */
  double earliestArrival(int phase);

  /** A number from 0 up to 1 that looks random, and depends only on the node and the round. */
  double noise();
}
