package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.CellMapping;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.search.mapping.MappingFlow;
import java.util.BitSet;
import java.util.function.Function;

/** One call of {@link Gatesmith#map}: turns its options into the mappers' own. */
final class Mapping {
  private static final int FAST_CUTS = 4;
  private static final int MAX_CUTS = 20;
  private static final int MAX_REPEATS = 3;

  private final Design design;
  private final MapOptions options;
  private final Budget budget;
  private final Workers workers;

  private Mapping(Design design, MapOptions options, RunOptions run) {
    this.design = design;
    this.options = options;
    budget = run.startBudget();
    workers = run.workers();
  }

  static MapResult of(Circuit circuit, MapOptions options, RunOptions run) {
    MappingFlow.Result result = new Mapping(circuit.design(), options, run).run();
    String subject = circuit.source() + ": the netlist";
    return switch (result.outcome()) {
      case PROVED -> new MapResult(circuit.design(), result, options);
      case WRONG -> throw GatesmithException.fault(subject + " differs from its source");
      case UNDECIDED ->
          throw new GatesmithException(
              GatesmithException.Kind.UNDECIDED, subject + " is withheld: it has no proof", null);
    };
  }

  /** Tells, for one thread, what other logic in a design would map to. It proves nothing. */
  static Function<Aig, Timing> meter(Design design, MapOptions options) {
    RunOptions run = RunOptions.defaults().withThreads(1);
    CellLibrary cells = options.library == null ? null : options.library.internal();
    CellMapper mapper = cells == null ? null : new CellMapper(cells);
    return logic -> {
      var mapping = new Mapping(design.withLogic(logic), options, run);
      MappingFlow flow =
          cells == null || mapper == null ? mapping.lutFlow() : mapping.cellFlow(cells, mapper);
      return flow.timer().apply(flow.mapper().apply(SubjectGraph.of(logic)).gates());
    };
  }

  private MappingFlow.Result run() {
    Library library = options.library;
    if (library == null) {
      return run(lutFlow());
    }
    CellLibrary cells = library.internal();
    // Also with evolved operators, since it refuses a library that cannot express every function.
    var mapper = new CellMapper(cells);
    if (options.evolvedOperators == null) {
      return run(cellFlow(cells, mapper));
    }
    try (var sandboxed = options.evolvedOperators.open(cells, repeats())) {
      return run(cellFlow(cells, sandboxed));
    }
  }

  private int repeats() {
    return options.effort == Effort.MAX ? MAX_REPEATS : 1;
  }

  private MappingFlow.Result run(MappingFlow flow) {
    return options.effort == Effort.MAX && options.cover != MapOptions.Cover.TREE
        ? flow.mapWithChoices(design.logic(), budget)
        : flow.map(design.logic());
  }

  private MappingFlow cellFlow(CellLibrary library, CellMapping mapper) {
    int gateCount = design.logic().gateCount();
    Operators operators =
        options.plainOperators ? Operators.plain() : CellMapper.usualOperators(gateCount);
    var settings =
        new CellMapper.Options(
            new DelayTarget(allowedDelay(), options.relaxation.orElse(0) / 100),
            options.cover == MapOptions.Cover.TREE,
            operators.repeated(repeats()),
            cuts(CellMapper.usualCuts(gateCount)));
    return new MappingFlow(
        graph -> mapper.map(graph, settings, bufferedOutputs()),
        gates -> Timing.ofCells(gates, library),
        allowedDelay());
  }

  private MappingFlow lutFlow() {
    LutMapper.Method method =
        switch (options.cover) {
          case DAG -> LutMapper.Method.PRIORITY_CUTS;
          case TREE -> LutMapper.Method.TREE;
          case FLOWMAP -> LutMapper.Method.FLOW_MAP;
        };
    int depth = (int) allowedDelay();
    var usual =
        LutMapper.Options.usual(options.lutInputs, method, depth, design.logic().gateCount());
    int cycles =
        switch (options.effort) {
          case FAST -> 1;
          case DEFAULT -> usual.cycles();
          case MAX -> MAX_REPEATS * usual.cycles();
        };
    var settings =
        new LutMapper.Options(options.lutInputs, method, depth, cuts(usual.maxCuts()), cycles);
    return new MappingFlow(
        graph -> LutMapper.map(graph, settings, bufferedOutputs(), budget, workers),
        Timing::ofLuts,
        allowedDelay());
  }

  private int cuts(int usual) {
    return switch (options.effort) {
      case FAST -> FAST_CUTS;
      case DEFAULT -> usual;
      case MAX -> MAX_CUTS;
    };
  }

  private double allowedDelay() {
    boolean onlyArea =
        options.objective == MapOptions.Objective.AREA && options.relaxation.isEmpty();
    return options.required.orElse(onlyArea ? Double.POSITIVE_INFINITY : 0);
  }

  /** An output that is the input or latch of the same name needs no gate in any format. */
  private BitSet bufferedOutputs() {
    var outputs = new BitSet();
    Aig logic = design.logic();
    for (int i = 0; options.buffersOutputs && i < design.firstNextState(); i++) {
      int node = Literal.node(logic.output(i));
      boolean isSameNet =
          node > 0
              && !logic.isGate(node)
              && !Literal.isNegated(logic.output(i))
              && design.logicInputNames().get(node - 1).equals(design.logicOutputNames().get(i));
      outputs.set(i, !isSameNet);
    }
    return outputs;
  }
}
