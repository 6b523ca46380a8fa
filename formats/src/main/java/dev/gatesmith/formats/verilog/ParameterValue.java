package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.arithmetic.Words;
import java.math.BigInteger;

/** The value that an instance gives a parameter. */
record ParameterValue(BigInteger number, int width, boolean signed, boolean hasUnknownBits) {
  TypedExpression asTerm() {
    return TypedExpression.of(Words.constant(number, width), signed);
  }
}
