package dev.gatesmith.search.mapping.lut;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.lut.BoxOrder;
import dev.gatesmith.mapper.lut.LutMapper;
import dev.gatesmith.mapper.lut.LutMapper.Method;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.mapper.lut.OutputBuffers;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.NetlistProof.Outcome;
import dev.gatesmith.mapper.resubstitute.LutResubstitution;
import dev.gatesmith.mapper.resubstitute.LutStructures;
import dev.gatesmith.mapper.resubstitute.TimedLuts;
import dev.gatesmith.passes.recipe.Recipes;
import dev.gatesmith.search.mapping.MappingSettings.Intensity;
import dev.gatesmith.search.mapping.structure.StructuralChoices;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Maps to LUTs in rounds. A round restructures the logic, covers the structures together as
 * choices, and recovers area by resubstitution with don't-cares. Its netlist, turned back into
 * gates, is the logic of the next round. The best netlist of any round is returned.
 *
 * <p>Each round is proved against the one before: the choices by SAT, the cover against its cuts,
 * and the resubstituted netlist against the cover by equivalence checking. A step whose proof runs
 * out of work is dropped.
 *
 * <pre>{@code
 * var options = new LutSearch.Options(LutTarget.uniform(6), LutGoal.leastDelay(), Intensity.DEFAULT);
 * LutSearch.Result result = LutSearch.map(logic, options, budget, workers);
 * }</pre>
 */
public final class LutSearch {
  /**
   * What to search for.
   *
   * @param effort the fast one runs no round, and only resubstitutes the source's cover
   * @param bufferedOutputs the outputs that need a net of their own
   */
  public record Options(LutTarget target, LutGoal goal, Intensity effort, BitSet bufferedOutputs) {
    public Options(LutTarget target, LutGoal goal, Intensity effort) {
      this(target, goal, effort, new BitSet());
    }
  }

  /** Only a netlist whose outcome is {@code PROVED} may be used. */
  public record Result(TimedLuts luts, Outcome outcome) {}

  // Tuned on cavlc, i2c, max, priority, router, i2c_master, c880, c5315 and examples/rtl.

  /** The default effort runs as many rounds as it takes to visit about this many gates. */
  private static final int GATES_PER_SEARCH = 20_000;

  private static final int MAX_ROUNDS = 16;
  private static final int MAX_ROUNDS_WITHOUT_GAIN = 5;
  private static final int WORK_AT_MAX_EFFORT = 4;

  /** Above this size the default effort builds no choices, since they would take minutes. */
  private static final int MAX_GATES_FOR_CHOICES = 250_000;

  private static final int MAX_GATES_FOR_TWO_PASSES = 50_000;
  private static final int CUTS = 10;
  private static final int RECOVERY_CYCLES = 3;
  private static final long PROOF_CONFLICTS = 100_000;
  private static final long PROOF_CONFLICTS_PER_GATE = 10;

  private final Options options;
  private final LutTarget target;
  private final LutGoal goal;
  private final Budget budget;
  private final Workers workers;
  private final LutStructures structures = new LutStructures();

  private LutSearch(Options options, Budget budget, Workers workers) {
    this.options = options;
    this.budget = budget;
    this.workers = workers;
    target = options.target();
    goal = options.goal();
  }

  /** In the source, no input of a box may depend on that box or on a later one. */
  public static Result map(Aig source, Options options, Budget budget, Workers workers) {
    return new LutSearch(options, budget, workers).run(source);
  }

  private Result run(Aig source) {
    int gates = source.gateCount();
    Result plain =
        cover(
            BoxOrder.sort(SubjectGraph.of(source), target.ports()).orElseThrow(),
            LutMapper.Options.usual(target, Method.PRIORITY_CUTS, goal.requiredTime(), gates));
    if (plain.outcome() != Outcome.PROVED) {
      return plain;
    }
    Result best = plain;
    Aig logic = source;
    int lastGain = -1;
    int patience = work() * MAX_ROUNDS_WITHOUT_GAIN;
    for (int round = 0;
        round < rounds(gates) && round - lastGain <= patience && budget.remains();
        round++) {
      Result next = runRound(logic, round, goal.requiredTime(round, best.luts())).orElse(best);
      if (next.outcome() == Outcome.WRONG) {
        return next;
      }
      if (goal.isBetter(next.luts(), best.luts())) {
        best = next;
        lastGain = round;
      }
      logic = structures.of((goal.isNear(next.luts(), best.luts()) ? next : best).luts().netlist());
    }
    if (lastGain >= 0) {
      return best;
    }
    Result recovered = resubstitute(plain, goal.requiredTime(), 0);
    return recovered.outcome() == Outcome.PROVED && goal.isBetter(plain.luts(), recovered.luts())
        ? plain
        : recovered;
  }

  private int rounds(int gates) {
    boolean isTooLarge = options.effort() == Intensity.DEFAULT && gates > MAX_GATES_FOR_CHOICES;
    int usual = Math.max(1, Math.min(MAX_ROUNDS, GATES_PER_SEARCH / Math.max(1, gates)));
    return options.effort() == Intensity.FAST || isTooLarge ? 0 : work() * usual;
  }

  private int work() {
    return options.effort() == Intensity.MAX ? WORK_AT_MAX_EFFORT : 1;
  }

  /** Empty if the cover has no proof, or merging nodes has made a box depend on a later one. */
  private Optional<Result> runRound(Aig logic, int round, int requiredTime) {
    SubjectGraph choices = StructuralChoices.of(logic, structuresOf(logic, round), budget);
    var mapping =
        new LutMapper.Options(target, Method.PRIORITY_CUTS, requiredTime, CUTS, RECOVERY_CYCLES);
    return BoxOrder.sort(choices, target.ports())
        .map(graph -> cover(graph, mapping))
        .filter(cover -> cover.outcome() != Outcome.UNDECIDED)
        .map(c -> c.outcome() == Outcome.PROVED ? resubstitute(c, requiredTime, round) : c);
  }

  /** The first structure gives the main choices, which FlowMap labels. */
  private List<Aig> structuresOf(Aig logic, int round) {
    Aig shallow = Recipes.fast().splitAmong(workers).apply(logic, budget);
    if (round > 0) {
      return List.of(logic, shallow, Recipes.restructure(round).apply(shallow, budget));
    }
    return options.effort() == Intensity.MAX
        ? List.of(shallow, logic, Recipes.size().splitAmong(workers).apply(shallow, budget))
        : List.of(shallow, logic);
  }

  private Result cover(SubjectGraph graph, LutMapper.Options mapping) {
    MappedNetlist cover = LutMapper.map(graph, mapping, options.bufferedOutputs(), budget, workers);
    return new Result(
        TimedLuts.of(cover.gates(), target), NetlistProof.check(graph, cover, Budget.unlimited()));
  }

  /** Returns the proved cover itself if the proof of the result runs out of work. */
  private Result resubstitute(Result cover, int requiredTime, int seed) {
    GateNetlist given = cover.luts().netlist();
    Aig logic = structures.of(given);
    int passes = logic.gateCount() > MAX_GATES_FOR_TWO_PASSES ? 1 : 2;
    var settings = new LutResubstitution.Options(target, requiredTime, passes, seed);
    GateNetlist smaller = LutResubstitution.apply(given, settings, structures, budget);
    TimedLuts luts = TimedLuts.of(OutputBuffers.add(smaller, options.bufferedOutputs()), target);
    var proof =
        Equivalence.Options.withConflicts(
            PROOF_CONFLICTS + PROOF_CONFLICTS_PER_GATE * logic.gateCount());
    Verdict verdict = Equivalence.check(logic, structures.of(luts.netlist()), proof, budget);
    if (verdict instanceof Verdict.Undecided) {
      return cover;
    }
    return new Result(luts, verdict instanceof Verdict.Proved ? Outcome.PROVED : Outcome.WRONG);
  }
}
