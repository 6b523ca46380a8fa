/**
 * Words as polynomials. {@link dev.gatesmith.datapath.algebra.NormalForm} proves two words equal,
 * and {@link dev.gatesmith.datapath.algebra.PolynomialRewriter} builds a word anew from its
 * polynomial.
 */
package dev.gatesmith.datapath.algebra;
