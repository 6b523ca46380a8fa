/**
 * Small parts of a large graph. {@link dev.gatesmith.circuit.window.WindowCutter} cuts them out,
 * {@link dev.gatesmith.circuit.window.DontCares} turns each into a {@link
 * dev.gatesmith.circuit.window.Specification}, and {@link
 * dev.gatesmith.circuit.window.WindowCommitter} proves replacements and commits them.
 */
package dev.gatesmith.circuit.window;
