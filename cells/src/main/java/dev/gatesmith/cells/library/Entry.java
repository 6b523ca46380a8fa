package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.netlist.Cell;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cell as one file gives it.
 *
 * @param logic null unless the cell is combinational
 * @param arcs for each input pin, the timing arcs that start there
 * @param capacitances of the input pins for which the file gives one, in femtofarads
 * @param leftOut null if nothing in the file keeps the mapper from using it
 */
record Entry(
    String name,
    double area,
    @Nullable Cell logic,
    List<List<Arc>> arcs,
    List<Double> capacitances,
    @Nullable LeftOut leftOut) {

  /** One direction of the output's change. */
  record Arc(DelayTable delay, @Nullable DelayTable transition) {}

  static Entry withoutLogic(String name, LeftOut reason) {
    return new Entry(name, 0, null, List.of(), List.of(), reason);
  }
}
