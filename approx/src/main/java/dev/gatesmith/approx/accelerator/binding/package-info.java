/**
 * Binds a component to each adder and multiplier of a word-level design. {@code OperatorGraph}
 * finds the operators, {@code Catalogue} gives each its choices, and {@code Binder} builds the
 * gates of one binding.
 */
package dev.gatesmith.approx.accelerator.binding;
