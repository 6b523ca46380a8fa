/**
 * New structures for a function of few inputs, from its truth tables alone. Start with {@link
 * dev.gatesmith.passes.decompose.Decomposition}.
 */
package dev.gatesmith.passes.decompose;
