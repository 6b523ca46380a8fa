package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.sdc.DesignConstraints;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.ExternalOperators;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.search.mapping.cost.ResynthesisFlow;
import dev.gatesmith.search.mapping.timed.NetlistFlow;
import dev.gatesmith.search.mapping.timed.TimedFlow;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One mapping to cells: hands its options to {@link NetlistFlow}, with the logic mapper that they
 * name.
 */
final class CellMappingCall {
  private final Circuit circuit;
  private final MapOptions options;
  private final CellLibrary library;
  private final CellFlow cells;
  private @Nullable MapSavings savings;

  CellMappingCall(Circuit circuit, MapOptions options, CellLibrary library) {
    this.circuit = circuit;
    this.options = options;
    this.library = library;
    cells = new CellFlow(Mapping.settings(options), options.plainOperators);
  }

  MapResult run(RunOptions run) {
    Budget budget = run.startBudget();
    NetlistFlow.Result result =
        NetlistFlow.map(
            new NetlistFlow.Input(
                circuit.source(), circuit.structure(), circuit.cells(), options.mapsRegisters),
            cells,
            library,
            this::constraints,
            (design, constraints) ->
                options.resynthesizes()
                    ? resynthesize(design, constraints, budget, run)
                    : map(design, constraints, budget, run));
    return new MapResult(
        circuit,
        result.design(),
        Mapping.proved(circuit, result.mapped()),
        options,
        result.constraints(),
        result.notes(),
        result.keepsInputCells() ? null : savings);
  }

  private Optional<DesignConstraints> constraints(Design design) {
    return library.timesUnderLoad() && !options.fixesDelays
        ? Optional.of(options.timing.constraints(design, library))
        : Optional.empty();
  }

  private MappingFlow.Result map(
      Design design, @Nullable TimingConstraints constraints, Budget budget, RunOptions run) {
    // Also with evolved operators, since it refuses a library that cannot express every function.
    var mapper = new CellMapper(library);
    try (var evolved =
        options.evolvedOperators == null
            ? null
            : options.evolvedOperators.open(library, cells.settings().repeats())) {
      return constraints == null
          ? cells
              .of(design, library, evolved == null ? mapper : evolved)
              .map(design.logic(), budget)
          : timedFlow(evolved, run).map(design, constraints, budget, run.workers());
    }
  }

  private TimedFlow timedFlow(@Nullable ExternalOperators evolved, RunOptions run) {
    return new TimedFlow(cells, library, evolved).guidedBy(options.predictors.guide(run.seed()));
  }

  private MappingFlow.Result resynthesize(
      Design design, @Nullable TimingConstraints constraints, Budget budget, RunOptions run) {
    ResynthesisFlow flow = Resynthesizing.flow(options, run, budget);
    ResynthesisFlow.Result found =
        constraints == null
            ? flow.mapToCells(design, cells, library)
            : flow.mapUnderLoad(design, timedFlow(null, run), constraints);
    savings = Resynthesizing.of(found);
    return found.mapped();
  }
}
