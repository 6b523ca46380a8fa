/**
 * Small parts of a large graph. {@link dev.gatesmith.circuit.window.WindowCutter} cuts them out,
 * {@link dev.gatesmith.circuit.window.DontCares} turns each into a {@link
 * dev.gatesmith.circuit.window.Specification}, and {@link
 * dev.gatesmith.circuit.window.WindowCommitter} checks replacements and puts them in.
 */
package dev.gatesmith.circuit.window;
