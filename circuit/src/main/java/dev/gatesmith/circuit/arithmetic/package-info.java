/**
 * Arithmetic on words: arrays of literals, least significant bit first. {@link
 * dev.gatesmith.circuit.arithmetic.Arithmetic} builds the adders, multipliers, comparators and
 * shifters, and {@link dev.gatesmith.circuit.arithmetic.Words} has what needs no gate.
 */
package dev.gatesmith.circuit.arithmetic;
