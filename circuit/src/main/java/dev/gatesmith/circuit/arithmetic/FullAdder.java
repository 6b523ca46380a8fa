package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;

/** The outputs of a 3:2 compressor of seven gates. */
record FullAdder(int sum, int carry) {
  /** The way from {@code late} to the outputs is the shortest. */
  static FullAdder of(AndGates gates, int a, int b, int late) {
    FullAdder first = half(gates, a, b);
    FullAdder second = half(gates, first.sum, late);
    return new FullAdder(second.sum, gates.or(first.carry, second.carry));
  }

  /** {@code a + b + 1} is 3 less the sum of the complements, so it takes only a half adder. */
  static FullAdder plusOne(AndGates gates, int a, int b) {
    FullAdder dual = half(gates, Literal.not(a), Literal.not(b));
    return new FullAdder(Literal.not(dual.sum), Literal.not(dual.carry));
  }

  /** The XOR is spelled out so that it reuses the carry's gate without structural hashing. */
  static FullAdder half(AndGates gates, int a, int b) {
    int both = gates.and(a, b);
    return new FullAdder(gates.and(Literal.not(both), gates.or(a, b)), both);
  }
}
