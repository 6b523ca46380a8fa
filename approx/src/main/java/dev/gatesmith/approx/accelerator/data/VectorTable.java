package dev.gatesmith.approx.accelerator.data;

import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.verify.error.Vectors;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Vectors of bits for all inputs of a design, read as a number for each port. */
public record VectorTable(String name, Vectors vectors) implements Table {
  @Override
  public List<long[]> valuesOf(List<Port> inputs, Consumer<String> notes) {
    return IntStream.range(0, (int) vectors.count()).mapToObj(row -> numbers(row, inputs)).toList();
  }

  private long[] numbers(int row, List<Port> inputs) {
    long[] numbers = new long[inputs.size()];
    int column = 0;
    for (int port = 0; port < numbers.length; port++) {
      Port input = inputs.get(port);
      for (int bit = 0; bit < input.width(); bit++) {
        numbers[port] |= (vectors.word(column++, row / Long.SIZE) >>> row & 1) << bit;
      }
      int unused = input.signed() ? Long.SIZE - input.width() : 0;
      numbers[port] = numbers[port] << unused >> unused;
    }
    return numbers;
  }
}
