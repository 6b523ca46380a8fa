package dev.gatesmith.agents.mapping.evolve;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.concurrent.TimeSource;
import dev.gatesmith.agents.mapping.evaluate.Benchmark;
import dev.gatesmith.agents.mapping.evaluate.Evaluator;
import dev.gatesmith.agents.mapping.evaluate.Restructuring;
import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.evaluate.ScoringFlow;
import dev.gatesmith.agents.mapping.evaluate.TimeLimit;
import dev.gatesmith.agents.mapping.folder.Candidate;
import dev.gatesmith.agents.mapping.folder.FolderLock;
import dev.gatesmith.agents.mapping.folder.Manifest;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.folder.Settings;
import dev.gatesmith.agents.mapping.folder.StopCause;
import dev.gatesmith.agents.mapping.folder.Summary;
import dev.gatesmith.agents.mapping.plan.Plan;
import dev.gatesmith.agents.mapping.plan.Planner;
import dev.gatesmith.agents.mapping.plan.RulePlanner;
import dev.gatesmith.agents.mapping.population.Archive;
import dev.gatesmith.agents.mapping.population.Individual;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.program.Verdict;
import dev.gatesmith.agents.mapping.propose.CandidateGenerator;
import dev.gatesmith.agents.mapping.propose.Facts;
import dev.gatesmith.agents.mapping.propose.LlmGenerator;
import dev.gatesmith.agents.mapping.propose.LlmPlanner;
import dev.gatesmith.agents.mapping.propose.MutationGenerator;
import dev.gatesmith.agents.mapping.propose.Prompts;
import dev.gatesmith.agents.mapping.propose.ProposalSource;
import dev.gatesmith.agents.mapping.propose.Transcript;
import dev.gatesmith.agents.mapping.sandbox.ProgramMapper;
import dev.gatesmith.agents.mapping.sandbox.Sandbox;
import dev.gatesmith.agents.mapping.sandbox.SandboxProtocol;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.cell.CellMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One invocation of an evolution: opens the run folder, runs the loop, and scores the winner on the
 * held-out circuits.
 *
 * <pre>{@code
 * var request = new EvolutionJob.Request(circuits, library, restructuring,
 *     new RunFolder(folder), "plain", Program.plain(), Settings.DEFAULT,
 *     new ProposalSource.Rules(), limits, false);
 * Summary summary = new EvolutionJob(request).execute(workers, budget, listener);
 * }</pre>
 */
public final class EvolutionJob {
  private static final String START_SCORE = Candidate.START + "/score.json";

  // A candidate's default time limit is SLACK_SECONDS + SLOWDOWN * the start's time. Operators may
  // run ten times the exact-area rounds of the plain ones, and each round may be slower.
  private static final double SLACK_SECONDS = 10;
  private static final double SLOWDOWN = 20;

  /**
   * What to evolve on, and where to keep the run.
   *
   * @param circuits by name
   * @param restructuring used only by a run that is scored under load
   * @param from the name of {@code start}, for the record
   * @param resume whether {@code folder} holds a run to go on with. That run's start and settings,
   *     or a recording's, replace the ones given here, except that facts stay out of the prompts if
   *     either says so
   */
  public record Request(
      Map<String, Aig> circuits,
      CellLibrary library,
      Restructuring restructuring,
      RunFolder folder,
      String from,
      Program start,
      Settings settings,
      ProposalSource proposals,
      EvolutionLimits limits,
      boolean resume) {}

  private final Request request;
  private final RunFolder folder;
  private final Settings settings;
  private final Program start;
  private final ScoringFlow flow;
  private final Benchmark.Split split;
  private final Manifest manifest;

  /** Checks the request, and writes nothing. */
  public EvolutionJob(Request request) {
    this.request = request;
    folder = request.folder();
    if (!request.resume()) {
      folder.requireUnused();
    }
    Optional<RunFolder> earlier = earlierRun(request);
    Settings chosen = earlier.map(run -> run.manifest().settings()).orElse(request.settings());
    settings = request.settings().facts() ? chosen : chosen.withoutFacts();
    start =
        earlier.map(RunFolder::start).orElse(request.start()).withDelayPrice(settings.delayPrice());
    if (settings.scoring().underLoad() && !request.library().timesUnderLoad()) {
      throw BadInputException.in(
          earlier.orElse(folder).root(),
          "is scored under load, and so needs its Liberty library without --slew or --load");
    }
    // The constructor throws if the library cannot express every function.
    new CellMapper(request.library());
    flow = ScoringFlow.of(settings.scoring(), request.library(), request.restructuring());
    var all = new ArrayList<Benchmark>();
    request
        .circuits()
        .forEach((name, circuit) -> all.add(flow.prepare(name, circuit, settings.asGiven())));
    split = Benchmark.split(all, settings.heldOut());
    manifest =
        new Manifest(
            earlier.map(run -> run.manifest().format()).orElse(Manifest.FORMAT),
            earlier.map(run -> run.manifest().from()).orElse(request.from()),
            start.areaFlowRounds(),
            start.exactAreaRounds(),
            request.proposals().name(),
            settings,
            split.training().stream().map(Benchmark::name).toList(),
            split.heldOut().stream().map(Benchmark::name).toList(),
            SandboxProtocol.fingerprint(
                request.library(), circuits().map(Benchmark::graph).toList()));
    if (request.resume()) {
      requireSameRun(folder.manifest());
    }
  }

  public Manifest manifest() {
    return manifest;
  }

  public Summary execute(Workers workers, Budget budget, EvolutionListener listener) {
    int maxNodes = circuits().mapToInt(each -> each.graph().nodeCount()).max().orElse(0);
    return execute(
        () -> new Sandbox(flow.coveringLibrary(), maxNodes),
        TimeSource.SYSTEM,
        workers,
        budget,
        listener);
  }

  Summary execute(
      Supplier<ProgramMapper> sandboxes,
      TimeSource time,
      Workers workers,
      Budget budget,
      EvolutionListener listener) {
    try (var evaluator =
        new Evaluator(flow, settings.scoring(), settings.areaWeight(), sandboxes, time)) {
      Budget untimed = Budget.unlimited().cancelledBy(budget::isCancelled);
      double began = time.seconds();
      Score baseline =
          requireValidStart(evaluator.score(start, split.training(), null, ampleTime(), untimed));
      double startSeconds = time.seconds() - began;
      TimeLimit limit = candidateTime(startSeconds);
      // Reserves time for mapping the held-out circuits after the search.
      Budget search = budget.atMost(Math.max(0, budget.secondsLeft() - startSeconds / 2));
      var lock = new FolderLock(folder.root());
      try (lock) {
        var archive = new Archive(open(baseline));
        var transcript =
            new Transcript(
                folder, request.proposals(), request.limits().tokens(), search, listener);
        var prompts = prompts(baseline);
        Function<Program, Score> scoring =
            program -> evaluator.score(program, split.training(), baseline, limit, search);
        var evolver =
            new Evolver(
                settings,
                folder,
                archive,
                generator(prompts, transcript),
                scoring,
                workers,
                listener);
        var evolution =
            new Evolution(
                settings, folder, archive, planner(prompts, transcript, search), evolver, listener);
        Evolution.Stop stop = failedIfNothingWasUsable(evolution.run(limits()), transcript);
        Winner winner = winner(evaluator, archive, budget);
        var summary =
            new Summary(
                stop.cause(),
                stop.reason(),
                evolution.iterations(),
                archive.verdicts(),
                winner.individual().id(),
                winner.individual().score(),
                winner.heldOut(),
                winner.disqualified(),
                transcript.tokens(),
                transcript.promptsChanged());
        folder.writeBest(winner.individual().program());
        folder.write("summary.json", summary);
        return summary;
      }
    }
  }

  private TimeLimit candidateTime(double startSeconds) {
    OptionalDouble given = request.limits().candidateSeconds();
    return given.isPresent()
        ? TimeLimit.onEach(given.getAsDouble())
        : TimeLimit.onAll(SLACK_SECONDS + SLOWDOWN * startSeconds);
  }

  /** A short run can reach its limit before the transcript gives up on the model. */
  private static Evolution.Stop failedIfNothingWasUsable(
      Evolution.Stop stop, Transcript transcript) {
    return stop.cause() == StopCause.CANCELLED || stop.cause() == StopCause.MODEL_FAILED
        ? stop
        : transcript
            .whyNothingWasUsable()
            .map(reason -> new Evolution.Stop(StopCause.MODEL_FAILED, reason))
            .orElse(stop);
  }

  private Individual open(Score baseline) {
    if (!request.resume()) {
      folder.requireUnused();
      folder.begin(manifest, start);
    }
    Optional<Score> recorded = folder.read(START_SCORE, Score.class);
    if (recorded.isEmpty()) {
      folder.write(START_SCORE, baseline);
    } else if (!recorded.get().circuits().equals(baseline.circuits())) {
      throw cannotResume("its starting operators no longer score as they did");
    }
    if (folder.manifest().settings().facts() && !settings.facts()) {
      folder.writeManifest(manifest);
    }
    return new Individual(new Candidate(Candidate.START, "", "", false, baseline), start);
  }

  private Score requireValidStart(Score score) {
    if (!score.passed()) {
      throw BadInputException.in(
          manifest.from(), "these operators cannot start a run: " + score.reason());
    }
    return score;
  }

  private Winner winner(Evaluator evaluator, Archive archive, Budget budget) {
    if (split.heldOut().isEmpty()) {
      return new Winner(archive.best(), null, List.of());
    }
    Score before = requireValidStart(scoreHeldOut(evaluator, start, null, budget));
    return Winner.choose(
        archive, before, program -> scoreHeldOut(evaluator, program, before, budget));
  }

  /**
   * Runs past the budget. Ctrl-C kills the child JVM too, so a crash after it gets a second try.
   */
  private Score scoreHeldOut(
      Evaluator evaluator, Program program, @Nullable Score baseline, Budget budget) {
    Supplier<Score> scoring =
        () -> evaluator.score(program, split.heldOut(), baseline, ampleTime(), Budget.unlimited());
    Score score = scoring.get();
    return score.verdict() == Verdict.CRASHED && budget.isCancelled() ? scoring.get() : score;
  }

  private Prompts prompts(Score baseline) {
    String facts = settings.facts() ? Facts.of(flow.coveringLibrary(), split.training()) : "";
    return new Prompts(
        settings, start, baseline, split.training().get(0).covering().delayTarget(), facts);
  }

  private Planner planner(Prompts prompts, Transcript transcript, Budget budget) {
    var rules = new RulePlanner(settings::signals, settings.scoring().underLoad(), settings.seed());
    Planner planner =
        manifest.model().isEmpty() ? rules : new LlmPlanner(settings, prompts, transcript, rules);
    return (history, current, score) -> {
      BudgetEndedException.throwIfEnded(budget);
      return settings.planner()
          ? planner.plan(history, current, score)
          : Plan.unguided(history.size() + 1, settings.operators());
    };
  }

  private CandidateGenerator generator(Prompts prompts, Transcript transcript) {
    return manifest.model().isEmpty()
        ? new MutationGenerator(settings.scoring().underLoad())
        : new LlmGenerator(settings.repairs(), prompts, transcript);
  }

  private EvolutionLimits limits() {
    EvolutionLimits given = request.limits();
    return request.proposals() instanceof ProposalSource.Recording recording
        ? new EvolutionLimits(
            Math.min(given.iterations(), recording.folder().iterationsBegun()),
            given.patience(),
            given.tokens(),
            given.candidateSeconds())
        : given;
  }

  private void requireSameRun(Manifest recorded) {
    if (!recorded.fingerprint().equals(manifest.fingerprint())
        || !recorded.training().equals(manifest.training())) {
      throw cannotResume("it was begun with other circuits, another library or another version");
    }
    if (recorded.model().isEmpty() != manifest.model().isEmpty()) {
      throw cannotResume(
          "it was begun with " + (recorded.model().isEmpty() ? "no LLM" : "an LLM, so name one"));
    }
  }

  private BadInputException cannotResume(String cause) {
    return BadInputException.in(
        folder.root(), "cannot resume: " + cause + "; a new run can start from it");
  }

  private static Optional<RunFolder> earlierRun(Request request) {
    if (request.resume()) {
      return Optional.of(request.folder());
    }
    return request.proposals() instanceof ProposalSource.Recording recording
        ? Optional.of(recording.folder())
        : Optional.empty();
  }

  private Stream<Benchmark> circuits() {
    return Stream.concat(split.training().stream(), split.heldOut().stream());
  }

  private TimeLimit ampleTime() {
    return TimeLimit.onEach(
        Sandbox.ampleSeconds(circuits().mapToLong(each -> each.graph().nodeCount()).sum()));
  }
}
