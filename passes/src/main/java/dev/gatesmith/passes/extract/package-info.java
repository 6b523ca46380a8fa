/**
 * Collapsing to sums of products and extracting their common divisors. Start with {@link
 * dev.gatesmith.passes.extract.AlgebraicExtraction}.
 */
package dev.gatesmith.passes.extract;
