package dev.gatesmith.search.mapping.cost;

import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.Endpoint;
import dev.gatesmith.cells.timing.StaticTiming;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.adder.AdderInsertion;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.timed.TimingGoal;
import dev.gatesmith.mapper.window.Border;
import dev.gatesmith.mapper.window.GateTypes;
import dev.gatesmith.mapper.window.LoadLimits;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.structure.StructuralChoices;
import dev.gatesmith.search.mapping.timed.TimedFlow;
import dev.gatesmith.search.mapping.timed.TimedMapper;
import dev.gatesmith.search.mapping.timed.TimedSearch;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.CostModel;
import dev.gatesmith.search.resynthesis.NetlistMove;
import dev.gatesmith.search.resynthesis.PricedNetlist;
import dev.gatesmith.search.resynthesis.WindowPricer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** The area of cells and their delay under load, by the static timer. */
final class TimedCost implements CostModel {
  private static final int SWEEPS = 10;
  private static final int AREA_SWEEPS = 3;
  private static final int REPAIR_SWEEPS = 6;
  private static final int LONG_SWEEPS = 24;
  private static final long WORK_PER_GATE_AND_SWEEP = 20 * Work.MICROSECOND;

  private final TimedFlow flow;
  private final TimingConstraints constraints;
  private final TimingGoal goal;

  /** Where delay only breaks the sizer's ties, it must not veto a move that saves area. */
  private final TimingGoal judged;

  private final BitSet bufferedOutputs;
  private final Budget budget;
  private final GateTypes types;
  private final List<Border.Input> inputs;
  private final CellWindows windows;
  private final Pool<TimedMapper> mappers;

  TimedCost(
      TimedFlow flow,
      TimingConstraints constraints,
      TimingGoal goal,
      BitSet bufferedOutputs,
      Budget budget) {
    this.flow = flow;
    this.constraints = constraints;
    this.goal = goal;
    judged = goal.countsDelay() ? goal : TimingGoal.product(0);
    this.budget = budget;
    this.bufferedOutputs = bufferedOutputs;
    types = GateTypes.underLoad(flow.library(), constraints.rules());
    inputs = inputs(constraints, types);
    windows = new CellWindows(types, flow.sizes().coveringLibrary(), this::open);
    mappers = new Pool<>(() -> new TimedMapper(flow, bufferedOutputs, budget));
  }

  @Override
  public PricedNetlist price(GateNetlist netlist) {
    Timing timing = Timing.underLoad(netlist, flow.library(), constraints);
    return new PricedNetlist(netlist, timing.area(), timing.delay(), judged.cost(timing));
  }

  /** The goal sets the cover's delay. */
  @Override
  public Optional<GateNetlist> map(List<Aig> choices, double delay, long seed, Budget budget) {
    SubjectGraph graph = StructuralChoices.ofAll(choices, budget);
    int sweeps = countsDelay() ? SWEEPS : AREA_SWEEPS;
    return Optional.of(mappers.apply(mapper -> size(mapper, cover(mapper, graph), sweeps, seed)));
  }

  @Override
  public boolean countsDelay() {
    return goal.countsDelay();
  }

  @Override
  public Aig logic(GateNetlist netlist) {
    return untimed(netlist).logic();
  }

  @Override
  public Optional<WindowPricer> windowPricer() {
    return Optional.of(windows);
  }

  @Override
  public List<NetlistMove> moves() {
    var moves = new ArrayList<>(windows.moves());
    moves.add(new Resizing());
    return moves;
  }

  @Override
  public Optional<GateNetlist> repair(GateNetlist netlist, long seed) {
    return Optional.of(resize(netlist, REPAIR_SWEEPS, seed));
  }

  private MappedWindow untimed(GateNetlist netlist) {
    int outputs = netlist.outputs().size();
    return MappedWindow.of(
        netlist,
        types,
        Border.uniform(netlist.inputCount(), outputs, Double.POSITIVE_INFINITY, bufferedOutputs));
  }

  /**
   * Windows are timed by a linear model. To cancel its error, each output is required at its time
   * in that model plus its true slack.
   */
  private MappedWindow open(PricedNetlist from) {
    MappedWindow loaded = withBorder(untimed(from.netlist()), output -> Double.POSITIVE_INFINITY);
    if (!countsDelay()) {
      return loaded;
    }
    StaticTiming timing = StaticTiming.of(from.netlist(), flow.library(), constraints);
    double least =
        goal.meetsRequiredTimes() ? Math.min(0, timing.worstSlack()) : timing.worstSlack();
    return Double.isFinite(least)
        ? withBorder(
            loaded, output -> loaded.arrivalAtOutput(output) + timing.slack(output) - least)
        : loaded;
  }

  /** Each input is taken to be as slow as if a typical small cell drove it. */
  private static List<Border.Input> inputs(TimingConstraints constraints, GateTypes types) {
    double resistance = types.typicalResistance();
    var known = new IdentityHashMap<Driver, Border.Input>();
    Function<Driver, Border.Input> input =
        driver ->
            new Border.Input(
                0,
                resistance,
                Double.POSITIVE_INFINITY,
                LoadLimits.of(driver, constraints.rules()));
    return constraints.drivers().stream()
        .map(driver -> known.computeIfAbsent(driver, input))
        .toList();
  }

  private MappedWindow withBorder(MappedWindow gates, IntToDoubleFunction required) {
    var outputs = new ArrayList<Border.Output>();
    for (Endpoint end : constraints.endpoints()) {
      int output = outputs.size();
      double load = (end.load().rise() + end.load().fall()) / 2;
      outputs.add(
          new Border.Output(load, required.applyAsDouble(output), bufferedOutputs.get(output)));
    }
    return gates
        .withBorder(new Border(inputs, outputs, Double.POSITIVE_INFINITY))
        .withLoadsLimited();
  }

  /**
   * Buffers, sizes and rematches a netlist on the graph of its own gates. Where structural hashing
   * has put a gate before a fanin, it starts from a new cover of that graph instead.
   */
  private GateNetlist resize(GateNetlist netlist, int sweeps, long seed) {
    OwnGraph own = OwnGraph.of(untimed(netlist));
    return mappers.apply(
        mapper -> {
          TimedMapper.Cover fresh = cover(mapper, own.graph());
          TimedMapper.Cover start =
              own.netlist().map(gates -> new TimedMapper.Cover(fresh.cuts(), gates)).orElse(fresh);
          return size(mapper, start, sweeps, seed);
        });
  }

  private TimedMapper.Cover cover(TimedMapper mapper, SubjectGraph graph) {
    MappingSettings settings = flow.cells().settings();
    return new TimedSearch(mapper, constraints, goal, settings, Budget.unlimited(), Workers.SINGLE)
        .cover(graph);
  }

  private GateNetlist size(TimedMapper mapper, TimedMapper.Cover cover, int sweeps, long seed) {
    TimedMapper.Candidate sized = mapper.optimize(cover, constraints, goal, sweeps, seed);
    if (!flow.cells().settings().usesAdderCells()) {
      return sized.netlist().gates();
    }
    var plain = new AdderInsertion.Timed(sized.netlist(), sized.timing());
    return AdderInsertion.apply(cover.cuts().graph(), plain, flow.library(), goal, budget)
        .netlist()
        .gates();
  }

  /** More sweeps of the timing optimizer, with a new seed. */
  private final class Resizing implements NetlistMove {
    @Override
    public OptimizerEngine engine() {
      return OptimizerEngine.PASSES;
    }

    @Override
    public long leastWork(PricedNetlist from) {
      return WORK_PER_GATE_AND_SWEEP * sweeps() * from.netlist().gates().size();
    }

    @Override
    public Outcome apply(PricedNetlist from, long seed, Budget budget) {
      return new Outcome(resize(from.netlist(), sweeps(), seed), leastWork(from));
    }

    private int sweeps() {
      return countsDelay() ? LONG_SWEEPS : REPAIR_SWEEPS;
    }
  }
}
