package dev.gatesmith.agents.mapping.evaluate;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.concurrent.TimeSource;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import dev.gatesmith.agents.mapping.sandbox.ProgramMapper;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/**
 * Scores a program: a sandbox maps each circuit, and this process proves and measures the netlist.
 * Threads may score concurrently; each takes a sandbox from a pool.
 */
public final class Evaluator implements AutoCloseable {
  private final CellLibrary library;
  private final double areaWeight;
  private final Supplier<ProgramMapper> sandboxes;
  private final TimeSource time;
  private final Queue<ProgramMapper> idle = new ConcurrentLinkedQueue<>();

  public Evaluator(
      CellLibrary library, double areaWeight, Supplier<ProgramMapper> sandboxes, TimeSource time) {
    this.time = time;
    this.library = library;
    this.areaWeight = areaWeight;
    this.sandboxes = sandboxes;
  }

  /**
   * Maps and proves every circuit with a program.
   *
   * @param baseline what gains are measured against; if empty, the program is its own baseline
   */
  public Score score(
      Program program,
      List<Benchmark> circuits,
      List<Score.Measure> baseline,
      TimeLimit limit,
      Budget budget) {
    ProgramMapper sandbox = Objects.requireNonNullElseGet(idle.poll(), sandboxes);
    var measures = new ArrayList<Score.Measure>();
    var unproved = new ArrayList<String>();
    try {
      sandbox.compile(program, budget);
      double used = 0;
      for (Benchmark circuit : circuits) {
        double began = time.seconds();
        MappedNetlist netlist = sandbox.map(program, circuit.task(), limit.next(used), budget);
        used += time.seconds() - began;
        if (NetlistProof.check(circuit.graph(), netlist, budget) == NetlistProof.Outcome.PROVED) {
          Timing timing = Timing.ofCells(netlist.gates(), library);
          measures.add(new Score.Measure(circuit.name(), timing.area(), timing.delay()));
        } else {
          BudgetEndedException.throwIfEnded(budget);
          unproved.add(circuit.name());
        }
      }
    } catch (Rejection e) {
      return Score.of(e);
    } finally {
      idle.add(sandbox);
    }
    if (!unproved.isEmpty()) {
      String reason = "the netlist fails its proof on " + String.join(", ", unproved);
      return Score.failed(
          new Rejection(Verdict.NOT_EQUIVALENT, reason),
          (double) unproved.size() / circuits.size());
    }
    return Score.of(measures, baseline.isEmpty() ? measures : baseline, areaWeight);
  }

  @Override
  public void close() {
    idle.forEach(ProgramMapper::close);
  }
}
