package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.cost.ResynthesisFlow;
import dev.gatesmith.search.mapping.lut.LutFlow;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One call of {@link Gatesmith#map}: turns its options into a flow's settings. */
final class Mapping {
  private Mapping() {}

  static MapResult of(Circuit circuit, MapOptions options, RunOptions run) {
    if (options.library != null) {
      return new CellMappingCall(circuit, options, options.library.internal()).run(run);
    }
    var luts = new LutFlow(settings(options), options.lutInputs);
    Budget budget = run.startBudget();
    if (options.resynthesizes()) {
      ResynthesisFlow.Result found =
          Resynthesizing.flow(options, run, budget).mapToLuts(circuit.design(), luts);
      return ofLuts(circuit, options, found.mapped(), Resynthesizing.of(found));
    }
    return ofLuts(circuit, options, luts.map(circuit.design(), budget, run.workers()), null);
  }

  /** For LUTs, the single cover that {@link #meter} measures, so that their figures compare. */
  static MapResult asMetered(Circuit circuit, MapOptions options, RunOptions run) {
    if (options.library != null) {
      return of(circuit.withLogic(circuit.design().logic()), options.withoutResynthesis(), run);
    }
    Design design = circuit.design();
    Budget budget = run.startBudget();
    var luts = new LutFlow(settings(options), options.lutInputs);
    MappingFlow.Result cover = luts.of(design, budget, run.workers()).map(design.logic(), budget);
    return ofLuts(circuit, options, cover, null);
  }

  private static MapResult ofLuts(
      Circuit circuit,
      MapOptions options,
      MappingFlow.Result result,
      @Nullable MapSavings savings) {
    return new MapResult(
        circuit,
        circuit.design().withStubs(),
        proved(circuit, result),
        options,
        null,
        List.of(),
        savings);
  }

  /** Throws unless the result has its proof. */
  static MappingFlow.Result proved(Circuit circuit, MappingFlow.Result result) {
    String subject = circuit.source() + ": the netlist";
    return switch (result.outcome()) {
      case PROVED -> result;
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
        options.buffersOutputs,
        options.usesAdderCells);
  }
}
