/**
 * Approximates a whole accelerator: it binds a component to each adder and multiplier, polishes the
 * gates, and holds the bounds on the user's data. Start with {@code AcceleratorFlow}.
 */
package dev.gatesmith.approx.accelerator;
