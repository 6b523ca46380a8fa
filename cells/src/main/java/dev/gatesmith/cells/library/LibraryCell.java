package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.simulation.Simulation;
import java.util.List;

/**
 * A combinational cell with its costs.
 *
 * @param delays for each input pin, the slower of a rising and a falling output
 */
public record LibraryCell(Cell cell, double area, List<Double> delays) {
  /** Cells with more inputs are left out. */
  public static final int MAX_INPUTS = 12;

  public LibraryCell {
    delays = List.copyOf(delays);
  }

  /** The truth table of a cell's first output, over its input pins. */
  public static long[] table(Cell cell) {
    Simulation simulation = Simulation.exhaustive(cell.function());
    long[] table = new long[simulation.words()];
    for (int word = 0; word < table.length; word++) {
      table[word] = simulation.word(cell.function().output(0), word);
    }
    return table;
  }

  public String name() {
    return cell.name();
  }

  public int inputCount() {
    return delays.size();
  }
}
