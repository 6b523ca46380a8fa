package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.Endpoint;
import java.util.List;

/**
 * What stands behind each latch of a design, by the latch's index. {@link GenericRegisters} serves
 * latches that are no library cells.
 */
public interface Registers {
  /** The port of a {@link ClockSource} for latches on the design's implicit clock. */
  int IMPLICIT_CLOCK = -1;

  /** An edge at a primary input that triggers a register. */
  record ClockSource(int input, Edge edge) {}

  /** What {@code get_cells} matches. */
  String name(int latch);

  /** Empty if no primary input reaches the clock pin, as behind a clock divider. */
  List<ClockSource> clockSources(int latch);

  /** The register's output, given the slew at its clock pin. */
  Driver output(int latch, RiseFall clockSlew);

  /** The register's data pin, given the slew at its clock pin. */
  Endpoint data(int latch, RiseFall clockSlew);

  /** What a user who reads a slack should know about these registers. */
  default List<String> notes() {
    return List.of();
  }
}
