package dev.gatesmith.passes.dependency;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/** Circuits in which each output has its own chain, as nested loops in RTL give. */
enum QuadraticCircuits {
  /** Gray code to binary. One XOR a bit suffices. */
  PREFIX_PARITY(3) {
    @Override
    int output(AigBuilder gates, int[] x, int[] y, int i) {
      int parity = x[i];
      for (int j = i - 1; j >= 0; j--) {
        parity = gates.xor(parity, x[j]);
      }
      return parity;
    }
  },
  /** The sum bits with each carry looked ahead. A ripple-carry adder has seven gates a bit. */
  LOOKAHEAD_ADDER(7) {
    @Override
    int output(AigBuilder gates, int[] x, int[] y, int i) {
      int carry = Literal.FALSE;
      int propagates = Literal.TRUE;
      for (int j = i - 1; j >= 0; j--) {
        carry = gates.or(carry, gates.and(propagates, gates.and(x[j], y[j])));
        propagates = gates.and(propagates, gates.or(x[j], y[j]));
      }
      return gates.xor(gates.xor(x[i], y[i]), carry);
    }
  },
  /** The data bit at the nearest flag up to i. One multiplexer a bit suffices. */
  FILL_FORWARD(3) {
    @Override
    int output(AigBuilder gates, int[] x, int[] y, int i) {
      int value = Literal.FALSE;
      int isSearching = Literal.TRUE;
      for (int j = i; j >= 0; j--) {
        value = gates.or(value, gates.and(isSearching, gates.and(x[j], y[j])));
        isSearching = gates.and(isSearching, Literal.not(x[j]));
      }
      return value;
    }
  },
  /** A token goes from a flag round a ring to the next request. Two laps take five gates a bit. */
  TOKEN_RING(5) {
    @Override
    int output(AigBuilder gates, int[] x, int[] y, int i) {
      int token = Literal.FALSE;
      for (int step = 1; step < x.length; step++) {
        int j = (i + step) % x.length;
        token = gates.and(gates.or(token, y[j]), Literal.not(x[j]));
      }
      return gates.and(gates.or(token, y[i]), x[i]);
    }
  };

  /** Of the linear circuit that a designer would draw. */
  final int gatesPerBit;

  QuadraticCircuits(int gatesPerBit) {
    this.gatesPerBit = gatesPerBit;
  }

  abstract int output(AigBuilder gates, int[] x, int[] y, int i);

  Aig build(int bits) {
    var gates = new AigBuilder(2 * bits);
    int[] x = Arrays.copyOfRange(gates.inputs(), 0, bits);
    int[] y = Arrays.copyOfRange(gates.inputs(), bits, 2 * bits);
    for (int i = 0; i < bits; i++) {
      gates.addOutput(output(gates, x, y, i));
    }
    return gates.build();
  }
}
