/**
 * Arithmetic on words: arrays of literals, least significant bit first. {@link
 * dev.gatesmith.circuit.arithmetic.Arithmetic} builds the adders, multipliers, comparators and
 * shifters, and {@link dev.gatesmith.circuit.arithmetic.Words} has what needs no gate. {@link
 * dev.gatesmith.circuit.arithmetic.BitHeap} sums many words and products in a carry-save tree.
 * {@link dev.gatesmith.circuit.arithmetic.TruncatedSum} generates approximate adders and
 * multipliers whose worst case holds by construction.
 */
package dev.gatesmith.circuit.arithmetic;
