package dev.gatesmith.formats.verilog;

import java.math.BigInteger;

/** The value that an instance gives a parameter. */
record Value(BigInteger number, int width, boolean signed) {
  Term asTerm() {
    return Term.of(Words.of(number, width), signed);
  }
}
