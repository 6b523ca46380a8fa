package dev.gatesmith.agents.mapping.evaluate;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.concurrent.TimeSource;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import dev.gatesmith.agents.mapping.sandbox.ProgramMapper;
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
import org.jspecify.annotations.Nullable;

/**
 * Scores a program: a sandbox covers each circuit, and this process proves, finishes and measures
 * the netlist. Threads may score concurrently; each takes a sandbox from a pool.
 */
public final class Evaluator implements AutoCloseable {
  private final ScoringFlow flow;
  private final Scoring scoring;
  private final double areaWeight;
  private final Supplier<ProgramMapper> sandboxes;
  private final TimeSource time;
  private final Queue<ProgramMapper> idle = new ConcurrentLinkedQueue<>();

  public Evaluator(
      ScoringFlow flow,
      Scoring scoring,
      double areaWeight,
      Supplier<ProgramMapper> sandboxes,
      TimeSource time) {
    this.time = time;
    this.flow = flow;
    this.scoring = scoring;
    this.areaWeight = areaWeight;
    this.sandboxes = sandboxes;
  }

  /**
   * Maps and proves every circuit with a program.
   *
   * @param baseline what gains are measured against; if null, the program is its own baseline
   */
  public Score score(
      Program program,
      List<Benchmark> circuits,
      @Nullable Score baseline,
      TimeLimit limit,
      Budget budget) {
    ProgramMapper sandbox = Objects.requireNonNullElseGet(idle.poll(), sandboxes);
    var measures = new ArrayList<Score.Measure>();
    var profiles = new ArrayList<Profile.OneCircuit>();
    var unproved = new ArrayList<String>();
    try {
      sandbox.compile(program, budget);
      double used = 0;
      for (Benchmark circuit : circuits) {
        double began = time.seconds();
        ProgramMapper.Result cover = sandbox.map(program, circuit.task(), limit.next(used), budget);
        used += time.seconds() - began;
        ScoringFlow.Finished finished = finishAndProve(circuit, cover, budget);
        if (finished != null) {
          Timing timing = finished.timing();
          measures.add(new Score.Measure(circuit.name(), timing.area(), timing.delay()));
          profiles.add(profile(cover, finished));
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
    List<Score.Measure> start = baseline == null ? measures : baseline.circuits();
    Profile profile = Profile.of(profiles, baseline == null ? 0 : baseline.profile().work());
    return Score.of(measures, start, areaWeight).priced(profile, start, areaWeight, scoring);
  }

  /** Null unless both the cover and the netlist made from it are proved. */
  private ScoringFlow.@Nullable Finished finishAndProve(
      Benchmark circuit, ProgramMapper.Result cover, Budget budget) {
    if (!isProved(circuit, cover.netlist(), budget)) {
      return null;
    }
    ScoringFlow.Finished finished = flow.finish(circuit, cover, budget);
    return !scoring.underLoad() || isProved(circuit, finished.netlist(), budget) ? finished : null;
  }

  private static boolean isProved(Benchmark circuit, MappedNetlist netlist, Budget budget) {
    return NetlistProof.check(circuit.graph(), netlist, budget) == NetlistProof.Outcome.PROVED;
  }

  private Profile.OneCircuit profile(ProgramMapper.Result cover, ScoringFlow.Finished finished) {
    Timing estimate = Timing.ofCells(cover.netlist().gates(), flow.coveringLibrary());
    return new Profile.OneCircuit(
        cover.work() + finished.work(),
        cover.rounds(),
        Profile.ratio(finished.timing().area(), estimate.area()),
        Profile.ratio(finished.timing().delay(), estimate.delay()));
  }

  @Override
  public void close() {
    idle.forEach(ProgramMapper::close);
  }
}
