package dev.gatesmith.corpus.sample;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.lut.LutFlow;
import dev.gatesmith.search.mapping.timed.TimedFlow;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Maps as {@code map --effort fast} does. That effort covers the structure that it is given, so a
 * netlist's figures tell of the recipe and not of the mapper's own restructuring. Threads may share
 * it.
 */
final class Mappers {
  private static final MappingSettings SETTINGS =
      new MappingSettings(
          MappingSettings.Objective.AUTOMATIC,
          MappingSettings.Cover.DAG,
          MappingSettings.Intensity.FAST,
          OptionalDouble.empty(),
          OptionalDouble.empty(),
          false,
          false);

  private final @Nullable CellLibrary library;
  private final @Nullable PortConditions ports;

  Mappers(@Nullable CellTarget cells) {
    library = cells == null ? null : cells.library();
    ports =
        cells != null && library != null && library.timesUnderLoad() ? cells.ports(library) : null;
  }

  static MappingFlow.Result toLuts(Design design, int lutInputs, Budget budget) {
    return new LutFlow(SETTINGS, lutInputs).map(design, budget, Workers.SINGLE);
  }

  MappingFlow.Result toCells(Design design, Budget budget) {
    CellLibrary cells = Objects.requireNonNull(library);
    var flow = new CellFlow(SETTINGS, false);
    Aig logic = design.logic();
    if (ports == null) {
      MappingFlow.Result result = flow.of(design, cells, new CellMapper(cells)).map(logic, budget);
      return withoutTieCells(result, gates -> Timing.ofCells(gates, cells));
    }
    TimingConstraints constraints = ports.constraints(logic.inputCount(), logic.outputCount());
    return withoutTieCells(
        new TimedFlow(flow, cells, null).map(design, constraints, budget, Workers.SINGLE),
        gates -> Timing.underLoad(gates, cells, constraints));
  }

  /** ABC cannot read a tie cell with a high and a low output, so constants stay plain constants. */
  private static MappingFlow.Result withoutTieCells(
      MappingFlow.Result result, Function<GateNetlist, Timing> timer) {
    GateNetlist mapped = result.gates();
    List<GateNetlist.Gate> gates = mapped.gates().stream().map(Mappers::orConstant).toList();
    if (gates.equals(mapped.gates())) {
      return result;
    }
    var plain = new GateNetlist(mapped.inputCount(), gates, mapped.outputs());
    return new MappingFlow.Result(plain, timer.apply(plain), result.outcome(), false);
  }

  private static GateNetlist.Gate orConstant(GateNetlist.Gate gate) {
    return gate instanceof GateNetlist.Instance tie && tie.fanins().length == 0
        ? new GateNetlist.Lut(LibraryCell.table(tie.cell().output(tie.output())), tie.fanins())
        : gate;
  }
}
