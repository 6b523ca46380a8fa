package dev.gatesmith.circuit.word;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/**
 * A constant plus multiples of nodes. It bounds a sum more tightly than intervals do where operands
 * repeat: {@code 8x - x} is never negative if x is not.
 */
record AffineForm(BigInteger constant, Map<Integer, BigInteger> multiples) {
  static AffineForm ofNode(int node) {
    return new AffineForm(BigInteger.ZERO, Map.of(node, BigInteger.ONE));
  }

  static AffineForm ofConstant(BigInteger value) {
    return new AffineForm(value, Map.of());
  }

  AffineForm plus(AffineForm other) {
    var sum = new HashMap<>(multiples);
    other.multiples.forEach((node, factor) -> sum.merge(node, factor, BigInteger::add));
    sum.values().removeIf(factor -> factor.signum() == 0);
    return new AffineForm(constant.add(other.constant), sum);
  }

  AffineForm minus(AffineForm other) {
    return plus(other.times(BigInteger.ONE.negate()));
  }

  AffineForm times(BigInteger factor) {
    var product = new HashMap<>(multiples);
    product.replaceAll((node, old) -> old.multiply(factor));
    return new AffineForm(constant.multiply(factor), product);
  }

  Interval range(WordGraph graph) {
    Interval range = Interval.of(constant);
    for (Map.Entry<Integer, BigInteger> term : multiples.entrySet()) {
      range = range.plus(graph.range(term.getKey()).times(Interval.of(term.getValue())));
    }
    return range;
  }
}
