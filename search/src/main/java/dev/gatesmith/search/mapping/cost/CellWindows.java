package dev.gatesmith.search.mapping.cost;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import dev.gatesmith.mapper.anneal.CellAnnealing;
import dev.gatesmith.mapper.anneal.CellForms;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.cell.Operators;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.window.Border;
import dev.gatesmith.mapper.window.GateTypes;
import dev.gatesmith.mapper.window.MappedWindow;
import dev.gatesmith.search.optimize.OptimizerEngine;
import dev.gatesmith.search.resynthesis.NetlistMove;
import dev.gatesmith.search.resynthesis.PricedNetlist;
import dev.gatesmith.search.resynthesis.WindowPricer;
import dev.gatesmith.search.resynthesis.WindowSweep;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Prices and anneals windows of cells, with fixed delays or under load. */
final class CellWindows implements WindowPricer {
  private static final int CUTS = 6;
  private static final int MAX_GATES = 300;
  private static final long SWEEP_WORK = 40 * Work.MILLISECOND;

  /* A step scans the window's gates, and simulates a share of them on each word of the tables. */
  private static final double WORK_PER_STEP = 1200;
  private static final double WORK_PER_GATE = 30;
  private static final double WORK_PER_WORD = 60;
  private static final double SAMPLED_WORK_PER_GATE = 70;

  private final GateTypes types;
  private final Function<PricedNetlist, MappedWindow> opener;
  private final Pool<CellMapper> mappers;
  private final CellForms forms;

  /** The opener gives a whole netlist its border. */
  CellWindows(GateTypes types, CellLibrary covering, Function<PricedNetlist, MappedWindow> opener) {
    this.types = types;
    this.opener = opener;
    mappers = new Pool<>(() -> new CellMapper(covering));
    forms = new CellForms(types.usableCells());
  }

  @Override
  public MappedWindow open(PricedNetlist netlist) {
    return opener.apply(netlist);
  }

  /** The cover seeks the least area, and the border's loads and times then accept or reject it. */
  @Override
  public MappedWindow map(Aig structure, Border border) {
    Operators tuned = Operators.tuned();
    var operators =
        new Operators(tuned.matchPhase(), tuned.matchPhaseExact(), tuned.matchDropPhase(), 1, 1);
    var options = new CellMapper.Options(DelayTarget.NONE, false, operators, CUTS);
    MappedNetlist cover =
        mappers.apply(
            mapper -> mapper.map(SubjectGraph.of(structure), options, border.bufferedOutputs()));
    return MappedWindow.of(cover.gates(), types, border);
  }

  @Override
  public Optional<WindowSweep.Solver> smallWindowSolver() {
    return Optional.of(new Annealing(OptimizerEngine.REWIRE, 11, 40, 0.35));
  }

  /**
   * Narrow windows are quick to anneal, and wide ones have more divisors and don't-cares. Tuned on
   * ISCAS-85's c880, c2670, c3540 and c5315, and on pieces of two IWLS 2005 designs, with SkyWater
   * 130.
   */
  List<NetlistMove> moves() {
    return Stream.of(
            new Annealing(OptimizerEngine.PASSES, 11, 3, 0),
            new Annealing(OptimizerEngine.REWIRE, 100, 5, 0.1),
            new Annealing(OptimizerEngine.REWIRE, 8, 25, 0.4),
            new Annealing(OptimizerEngine.REWIRE, 11, 16, 0.4),
            new Annealing(OptimizerEngine.REWIRE, 10, 100, 0.45),
            new Annealing(OptimizerEngine.REWIRE, 32, 16, 0.3))
        .<NetlistMove>map(solver -> new WindowSweep(this, solver, SWEEP_WORK))
        .toList();
  }

  private final class Annealing implements WindowSweep.Solver {
    private final OptimizerEngine engine;
    private final Limits limits;
    private final int stepsPerGate;
    private final double temperature;

    Annealing(OptimizerEngine engine, int inputs, int stepsPerGate, double temperature) {
      this.engine = engine;
      limits = new Limits(inputs, MAX_GATES, 2, MAX_GATES);
      this.stepsPerGate = stepsPerGate;
      this.temperature = temperature;
    }

    @Override
    public OptimizerEngine engine() {
      return engine;
    }

    @Override
    public Limits limits() {
      return limits;
    }

    @Override
    public Solution solve(MappedWindow window, long seed, Budget budget) {
      int steps = stepsPerGate * window.gateCount();
      var options = new CellAnnealing.Options(steps, temperature, seed);
      return new Solution(
          CellAnnealing.shrink(window, forms, options, budget),
          (long) (steps * workPerStep(window)));
    }

    private static double workPerStep(MappedWindow window) {
      if (window.inputCount() > CellAnnealing.MAX_EXHAUSTIVE_INPUTS) {
        return 2 * WORK_PER_STEP + SAMPLED_WORK_PER_GATE * window.gateCount();
      }
      return WORK_PER_STEP
          + WORK_PER_GATE * window.gateCount()
          + WORK_PER_WORD * TruthTables.words(window.inputCount());
    }
  }
}
