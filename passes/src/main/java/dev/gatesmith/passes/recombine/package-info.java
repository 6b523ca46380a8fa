/**
 * Joins two structures of one circuit into one that has the smaller of the two in every region.
 * Start at {@link dev.gatesmith.passes.recombine.Recombination}.
 */
package dev.gatesmith.passes.recombine;
