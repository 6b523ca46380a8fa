/**
 * Proves two circuits equal, or finds an input on which they differ. Start at {@link
 * dev.gatesmith.verify.equivalence.Equivalence}; {@link dev.gatesmith.verify.equivalence.Sweeper}
 * finds the equal nodes within one graph. Both run {@code SweepRound}, in which {@code PairLimits}
 * decides how much work a pair of nodes gets and {@code PairProver} spends it.
 */
package dev.gatesmith.verify.equivalence;
