package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.sdc.DesignConstraints;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.LutFlow;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.TimedFlow;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One call of {@link Gatesmith#map}: turns its options into a flow's settings. */
final class Mapping {
  private Mapping() {}

  static MapResult of(Circuit circuit, MapOptions options, RunOptions run) {
    Budget budget = run.startBudget();
    DesignConstraints constraints =
        options.library != null && options.library.timesUnderLoad() && !options.fixesDelays
            ? options.timing.constraints(circuit.design(), options.library.internal())
            : null;
    MappingFlow.Result result = run(circuit.design(), options, constraints, budget, run.workers());
    return proved(circuit, options, result, constraints);
  }

  /** For LUTs, the single cover that {@link #meter} measures, so that their figures compare. */
  static MapResult asMetered(Circuit circuit, MapOptions options, RunOptions run) {
    if (options.library != null) {
      return of(circuit, options, run);
    }
    Design design = circuit.design();
    Budget budget = run.startBudget();
    var luts = new LutFlow(settings(options), options.lutInputs);
    MappingFlow.Result cover = luts.of(design, budget, run.workers()).map(design.logic(), budget);
    return proved(circuit, options, cover, null);
  }

  private static MapResult proved(
      Circuit circuit,
      MapOptions options,
      MappingFlow.Result result,
      @Nullable DesignConstraints constraints) {
    String subject = circuit.source() + ": the netlist";
    return switch (result.outcome()) {
      case PROVED -> new MapResult(circuit.design(), result, options, constraints);
      case WRONG -> throw GatesmithException.fault(subject + " differs from its source");
      case UNDECIDED ->
          throw new GatesmithException(
              GatesmithException.Kind.UNDECIDED, subject + " is withheld: it has no proof", null);
    };
  }

  /** Tells, for one thread, what other logic in a design would map to. It proves nothing. */
  static Function<Aig, Timing> meter(Design design, MapOptions options) {
    MappingSettings settings = settings(options);
    if (options.library == null) {
      var luts = new LutFlow(settings, options.lutInputs);
      return logic ->
          luts.of(design.withLogic(logic), Budget.unlimited(), Workers.SINGLE).estimate(logic);
    }
    CellLibrary library = options.library.internal();
    var mapper = new CellMapper(library);
    var cells = new CellFlow(settings, options.plainOperators);
    return logic -> cells.of(design.withLogic(logic), library, mapper).estimate(logic);
  }

  private static MappingFlow.Result run(
      Design design,
      MapOptions options,
      @Nullable DesignConstraints constraints,
      Budget budget,
      Workers workers) {
    MappingSettings settings = settings(options);
    if (options.library == null) {
      var luts = new LutFlow(settings, options.lutInputs);
      return luts.map(design, budget, workers);
    }
    CellLibrary library = options.library.internal();
    // Also with evolved operators, since it refuses a library that cannot express every function.
    var mapper = new CellMapper(library);
    var cells = new CellFlow(settings, options.plainOperators);
    try (var evolved =
        options.evolvedOperators == null
            ? null
            : options.evolvedOperators.open(library, settings.repeats())) {
      if (constraints != null) {
        TimingConstraints timing =
            options.required.isPresent()
                ? constraints.timing().withRequiredTime(options.required.getAsDouble())
                : constraints.timing();
        return new TimedFlow(cells, library, evolved).map(design, timing, budget, workers);
      }
      return cells
          .of(design, library, evolved == null ? mapper : evolved)
          .map(design.logic(), budget);
    }
  }

  static MappingSettings settings(MapOptions options) {
    return new MappingSettings(
        options.objective == null
            ? MappingSettings.Objective.AUTOMATIC
            : switch (options.objective) {
              case DELAY -> MappingSettings.Objective.DELAY;
              case AREA -> MappingSettings.Objective.AREA;
              case BALANCED -> MappingSettings.Objective.BALANCED;
            },
        switch (options.cover) {
          case DAG -> MappingSettings.Cover.DAG;
          case TREE -> MappingSettings.Cover.TREE;
          case FLOWMAP -> MappingSettings.Cover.FLOW_MAP;
        },
        switch (options.effort) {
          case FAST -> MappingSettings.Intensity.FAST;
          case DEFAULT -> MappingSettings.Intensity.DEFAULT;
          case MAX -> MappingSettings.Intensity.MAX;
        },
        options.required,
        options.relaxation.stream().map(percent -> percent / 100).findAny(),
        options.buffersOutputs);
  }
}
