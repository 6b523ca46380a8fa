package dev.gatesmith.approx.accelerator.data;

import dev.gatesmith.circuit.netlist.Port;
import java.util.List;
import java.util.function.Consumer;

/** Rows of values for a design's inputs. */
public interface Table {
  /** What messages call it. */
  String name();

  /** For each row, the value of each of these inputs. There is at least one row. */
  List<long[]> valuesOf(List<Port> inputs, Consumer<String> notes);
}
