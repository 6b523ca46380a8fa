package dev.gatesmith.search.mapping.cost;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.lut.BoxOrder;
import dev.gatesmith.mapper.lut.LutLibrary;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.mapper.lut.LutMapper.Method;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.mapper.lut.OutputBuffers;
import dev.gatesmith.mapper.lut.PortTiming;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.resubstitute.LutResubstitution;
import dev.gatesmith.mapper.resubstitute.LutStructures;
import dev.gatesmith.mapper.resubstitute.TimedLuts;
import dev.gatesmith.mapper.window.Border;
import dev.gatesmith.mapper.window.GateTypes;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.search.loop.CostFunction;
import dev.gatesmith.search.mapping.structure.StructuralChoices;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.CostModel;
import dev.gatesmith.search.resynthesis.NetlistMove;
import dev.gatesmith.search.resynthesis.PricedNetlist;
import dev.gatesmith.search.resynthesis.WindowPricer;
import dev.gatesmith.search.resynthesis.WindowSweep;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** The area and delay of LUTs. Boxes hide paths from a window, so with them it cuts none. */
public final class LutCost implements CostModel, WindowPricer {
  private static final int CUTS = 10;
  private static final int RECOVERY_CYCLES = 3;
  private static final int WINDOW_CUTS = 8;
  private static final long SWEEP_WORK = 15 * Work.MILLISECOND;
  private static final long WORK_PER_LUT = 150 * Work.MICROSECOND;

  /** A move of resubstitution makes passes until it has visited about this many LUTs. */
  private static final int VISITS = 200;

  private final LutTarget target;
  private final CostFunction cost;
  private final BitSet bufferedOutputs;
  private final GateTypes types;
  private final Pool<LutStructures> structures = new Pool<>(LutStructures::new);

  public LutCost(LutTarget target, CostFunction cost, BitSet bufferedOutputs) {
    this.target = target;
    this.cost = cost;
    this.bufferedOutputs = bufferedOutputs;
    types = GateTypes.ofLuts(target.library());
  }

  @Override
  public PricedNetlist price(GateNetlist netlist) {
    TimedLuts luts = TimedLuts.of(netlist, target);
    return new PricedNetlist(
        luts.netlist(), luts.area(), luts.delay(), cost.of(luts.area(), luts.delay()));
  }

  @Override
  public Optional<GateNetlist> map(List<Aig> choices, double delay, long seed, Budget budget) {
    int required = requiredTime(delay);
    var options =
        new LutMapper.Options(target, Method.PRIORITY_CUTS, required, CUTS, RECOVERY_CYCLES);
    var resubstitution = new LutResubstitution.Options(target, required, 2, seed);
    return BoxOrder.sort(StructuralChoices.ofAll(choices, budget), target.ports())
        .map(graph -> LutMapper.map(graph, options, bufferedOutputs, budget, Workers.SINGLE))
        .map(
            cover ->
                structures.apply(
                    known -> LutResubstitution.apply(cover.gates(), resubstitution, known, budget)))
        .map(luts -> OutputBuffers.add(luts, bufferedOutputs));
  }

  @Override
  public boolean countsDelay() {
    return cost.countsDelay();
  }

  @Override
  public Aig logic(GateNetlist netlist) {
    return structures.apply(known -> known.of(netlist));
  }

  @Override
  public Optional<WindowPricer> windowPricer() {
    return target.ports().equals(PortTiming.NONE) ? Optional.of(this) : Optional.empty();
  }

  @Override
  public List<NetlistMove> moves() {
    var moves = new ArrayList<NetlistMove>(List.of(new RandomResubstitution()));
    var decomposition = new LutDecomposition(types, target.library().maxInputs());
    windowPricer()
        .ifPresent(pricer -> moves.add(new WindowSweep(pricer, decomposition, SWEEP_WORK)));
    return moves;
  }

  @Override
  public MappedWindow open(PricedNetlist luts) {
    GateNetlist netlist = luts.netlist();
    double required = cost.freeDelay(luts.delay());
    return MappedWindow.of(
        netlist,
        types,
        Border.uniform(netlist.inputCount(), netlist.outputs().size(), required, bufferedOutputs));
  }

  /** The cover knows each input's arrival, and the earliest of the outputs' required times. */
  @Override
  public MappedWindow map(Aig structure, Border border) {
    int[] arrivals = border.inputs().stream().mapToInt(input -> (int) input.arrival()).toArray();
    double required =
        border.outputs().stream().mapToDouble(Border.Output::required).min().orElse(0);
    var options =
        new LutMapper.Options(
            new LutTarget(target.library(), new PortTiming(arrivals, List.of())),
            Method.PRIORITY_CUTS,
            (int) Math.min(LutLibrary.LATEST, required),
            WINDOW_CUTS,
            1);
    MappedNetlist cover =
        LutMapper.map(
            SubjectGraph.of(structure),
            options,
            border.bufferedOutputs(),
            Budget.unlimited(),
            Workers.SINGLE);
    return MappedWindow.of(cover.gates(), types, border);
  }

  private int requiredTime(double delay) {
    return (int) Math.min(LutLibrary.LATEST, cost.freeDelay(delay));
  }

  /** Resubstitution with don't-cares that also makes random changes which save nothing. */
  private final class RandomResubstitution implements NetlistMove {
    @Override
    public OptimizerEngine engine() {
      return OptimizerEngine.REWIRE;
    }

    @Override
    public Outcome apply(PricedNetlist from, long seed, Budget budget) {
      int luts = Math.max(1, from.netlist().gates().size());
      int passes = Math.max(1, VISITS / luts);
      var options = new LutResubstitution.Options(target, requiredTime(from.delay()), passes, seed);
      GateNetlist result =
          structures.apply(known -> LutResubstitution.walk(from.netlist(), options, known, budget));
      return new Outcome(OutputBuffers.add(result, bufferedOutputs), WORK_PER_LUT * luts * passes);
    }
  }
}
