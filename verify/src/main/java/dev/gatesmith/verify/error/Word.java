package dev.gatesmith.verify.error;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.simulation.Simulation;
import java.math.BigInteger;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Outputs that are read as one number.
 *
 * @param outputs their positions, lowest bit first
 * @param signed whether the number is in two's complement
 */
public record Word(String name, List<Integer> outputs, boolean signed) {
  public Word {
    outputs = List.copyOf(outputs);
  }

  public int width() {
    return outputs.size();
  }

  public BigInteger greatestDistance() {
    return BigInteger.ONE.shiftLeft(width()).subtract(BigInteger.ONE);
  }

  /** The number with these bits, counted from the lowest. */
  public static BigInteger unsigned(int width, IntPredicate isSet) {
    byte[] bytes = new byte[width / Byte.SIZE + 1];
    for (int bit = 0; bit < width; bit++) {
      bytes[bytes.length - 1 - bit / Byte.SIZE] |=
          (byte) (isSet.test(bit) ? 1 << (bit % Byte.SIZE) : 0);
    }
    return new BigInteger(bytes);
  }

  /** The word's value on the first pattern of a simulation of {@code graph}. */
  BigInteger valueIn(Aig graph, Simulation simulation) {
    return value(output -> (simulation.word(graph.output(output), 0) & 1) != 0);
  }

  /** The word's value, given which outputs of its circuit are 1. */
  public BigInteger value(IntPredicate isHigh) {
    BigInteger value = unsigned(width(), bit -> isHigh.test(outputs.get(bit)));
    boolean isNegative = signed && value.testBit(width() - 1);
    return isNegative ? value.subtract(BigInteger.ONE.shiftLeft(width())) : value;
  }
}
