package dev.gatesmith.search.mapping;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.CellMapping;
import dev.gatesmith.mapper.netlist.Timing;
import org.jspecify.annotations.Nullable;

/**
 * Maps a circuit onto a Liberty library under load, and proves the netlist.
 *
 * @param evolved if not null, makes the first cover with the user's evolved operators
 */
public record TimedFlow(CellFlow cells, CellLibrary library, @Nullable CellMapping evolved) {

  public MappingFlow.Result map(
      Design design, TimingConstraints constraints, Budget budget, Workers workers) {
    MappingFlow.Result result =
        cells
            .of(design, library, evolved == null ? new CellMapper(library) : evolved)
            .map(design.logic(), budget);
    return new MappingFlow.Result(
        result.gates(),
        Timing.underLoad(result.gates(), library, constraints),
        result.outcome(),
        result.usesChoices());
  }
}
