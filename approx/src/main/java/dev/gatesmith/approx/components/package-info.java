/**
 * Approximate adders, subtractors and multipliers as parts to build with. {@code ComponentFiles}
 * reads them and finds each one's {@code ComponentKind}, and {@code ComponentMeter} turns a circuit
 * into a {@code Component} with its costs and errors.
 */
package dev.gatesmith.approx.components;
