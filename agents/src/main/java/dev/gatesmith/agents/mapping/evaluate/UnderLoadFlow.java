package dev.gatesmith.agents.mapping.evaluate;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.mapping.sandbox.ProgramMapper;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.timed.SizingLibrary;
import dev.gatesmith.mapper.timed.TimedProblem;
import dev.gatesmith.mapper.timed.TimingOptimizer;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Buffers and sizes each cover over the cuts that its program ranked, and times it under load. */
final class UnderLoadFlow implements ScoringFlow {
  // A sweep's nanoseconds for each gate and each match, fitted on SkyWater 130 and ASAP7.
  private static final long WORK_PER_GATE = 7000;
  private static final long WORK_PER_MATCH = 60;

  private final Objective objective;
  private final CellLibrary library;
  private final Restructuring restructuring;
  private final PortConditions conditions;
  private final SizingLibrary sizes;
  private final CellLibrary coveringLibrary;

  /** A mapper serves one thread at a time, and is kept for the matches that it remembers. */
  private final Queue<CellMapper> idle = new ConcurrentLinkedQueue<>();

  UnderLoadFlow(Scoring scoring, CellLibrary library, Restructuring restructuring) {
    this.library = library;
    this.restructuring = restructuring;
    objective = scoring.objective();
    conditions = scoring.conditions(library);
    sizes = new SizingLibrary(library);
    coveringLibrary = sizes.coveringLibrary();
  }

  @Override
  public CellLibrary coveringLibrary() {
    return coveringLibrary;
  }

  @Override
  public Benchmark prepare(String name, Aig circuit, boolean asGiven) {
    TimingConstraints constraints =
        conditions.constraints(circuit.inputCount(), circuit.outputCount());
    TimedProblem problem = restructuring.apply(circuit, constraints, objective, asGiven);
    return new Benchmark(name, problem.graph(), problem.covering(), problem);
  }

  @Override
  public Finished finish(Benchmark circuit, ProgramMapper.Result cover, Budget budget) {
    TimedProblem problem = Objects.requireNonNull(circuit.underLoad());
    CellMapper mapper =
        Objects.requireNonNullElseGet(idle.poll(), () -> new CellMapper(coveringLibrary));
    MatchedCuts cuts = mapper.cuts(problem.graph(), problem.covering().with(cover.ranking()));
    MappedNetlist netlist =
        TimingOptimizer.optimize(
            sizes,
            cuts,
            cover.netlist(),
            problem.constraints(),
            circuit.bufferedOutputs(),
            problem.sizing(),
            budget);
    long sweep = WORK_PER_GATE * netlist.gates().gates().size() + WORK_PER_MATCH * matchCount(cuts);
    idle.add(mapper);
    // Sizing that was cut short would give another score when the run is resumed.
    BudgetEndedException.throwIfEnded(budget);
    Timing timing = Timing.underLoad(netlist.gates(), library, problem.constraints());
    return new Finished(netlist, timing, problem.sizing().sweeps() * sweep);
  }

  private static long matchCount(MatchedCuts cuts) {
    long count = 0;
    for (int gate = cuts.graph().firstGate(); gate < cuts.graph().nodeCount(); gate++) {
      for (int cut = cuts.firstCut(gate); cut < cuts.endCut(gate); cut = cuts.nextCut(cut)) {
        count += cuts.matches(cut).count(0) + cuts.matches(cut).count(1);
      }
    }
    return count;
  }
}
