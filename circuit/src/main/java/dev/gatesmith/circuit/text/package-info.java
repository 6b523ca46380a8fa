/**
 * Files as bytes. {@link dev.gatesmith.circuit.text.Source} undoes compression and encodings, and
 * {@link dev.gatesmith.circuit.text.Sink} writes.
 */
package dev.gatesmith.circuit.text;
