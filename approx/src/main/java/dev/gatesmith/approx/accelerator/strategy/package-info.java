/**
 * The searches for a binding of components to operators. Each evaluates designs in a {@code
 * DesignSpace}, and leaves the best in its {@code DesignFront}. {@code Strategy} lists them.
 */
package dev.gatesmith.approx.accelerator.strategy;
