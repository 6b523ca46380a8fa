/**
 * Finds out by function, and proves, that a word is a sum of bits and of products of two bits, as
 * in an adder or a multiplier. Start with {@link dev.gatesmith.verify.algebraic.SumRecognizer}.
 */
package dev.gatesmith.verify.algebraic;
