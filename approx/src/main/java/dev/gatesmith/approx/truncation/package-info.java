/**
 * Starts the search from a truncated form, where words are adders, multipliers or sums of products.
 * {@link dev.gatesmith.approx.truncation.ProvedSums} recognizes those, and {@link
 * dev.gatesmith.approx.truncation.TruncatedStart} fits a form to the bounds.
 */
package dev.gatesmith.approx.truncation;
