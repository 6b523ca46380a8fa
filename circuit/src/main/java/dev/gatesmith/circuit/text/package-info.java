/**
 * Text input and output for the readers of circuits, libraries and vectors. {@link
 * dev.gatesmith.circuit.text.Source} undoes compression and encodings, and {@link
 * dev.gatesmith.circuit.text.Sink} writes.
 */
package dev.gatesmith.circuit.text;
