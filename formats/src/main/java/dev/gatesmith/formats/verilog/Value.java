package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.arithmetic.Words;
import java.math.BigInteger;

/** The value that an instance gives a parameter. */
record Value(BigInteger number, int width, boolean signed, boolean hasUnknownBits) {
  Term asTerm() {
    return Term.of(Words.constant(number, width), signed);
  }
}
