/**
 * Proves two circuits equal, or finds an input on which they differ. Start at {@link
 * dev.gatesmith.verify.equivalence.Equivalence}; {@link dev.gatesmith.verify.equivalence.Sweeper}
 * finds the equal nodes within one graph.
 */
package dev.gatesmith.verify.equivalence;
