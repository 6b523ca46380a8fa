package dev.gatesmith.circuit.error;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.simulation.Simulation;
import java.math.BigInteger;
import java.util.List;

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

  /** The word's value on the first pattern of a simulation of {@code graph}. */
  BigInteger valueIn(Aig graph, Simulation simulation) {
    BigInteger value = BigInteger.ZERO;
    for (int bit = 0; bit < width(); bit++) {
      if ((simulation.word(graph.output(outputs.get(bit)), 0) & 1) != 0) {
        value = value.setBit(bit);
      }
    }
    boolean isNegative = signed && value.testBit(width() - 1);
    return isNegative ? value.subtract(BigInteger.ONE.shiftLeft(width())) : value;
  }
}
