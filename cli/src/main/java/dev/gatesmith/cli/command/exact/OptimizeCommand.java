package dev.gatesmith.cli.command.exact;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.Effort;
import dev.gatesmith.api.Engine;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.Model;
import dev.gatesmith.api.OptimizeOptions;
import dev.gatesmith.api.OptimizeResult;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.WriteResult;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.batch.Batch;
import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.command.CircuitClock;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.FileJobFlags;
import dev.gatesmith.cli.flags.ModelFlags;
import dev.gatesmith.cli.flags.ReportFlags;
import dev.gatesmith.cli.flags.SeedFlag;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.flags.VerifyFlag;
import dev.gatesmith.cli.terminal.JsonObject;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Stopwatch;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    header = "Makes circuits smaller or shallower, and checks each result against its input.",
    customSynopsis = "gatesmith optimize IN... -o OUT [--time S | --effort LEVEL] [OPTIONS]",
    footer = {
      "",
      "Ctrl-C writes the best checked result so far.",
      "",
      "Examples:",
      "  gatesmith optimize examples/alu.v -o alu.aig --time 10",
      "  gatesmith optimize examples/alu.v -o alu.aig --objective depth --time 10",
      "  gatesmith optimize examples/alu.v -o alu.eqn --objective fhe --time 10",
      "  gatesmith optimize examples -o smaller --effort fast"
    })
public final class OptimizeCommand implements Subcommand {

  /** The time to write one gate and read it back, in a binary and in a text format. */
  private static final Duration BINARY_GATE_TIME = Duration.ofNanos(1000);

  private static final Duration TEXT_GATE_TIME = Duration.ofNanos(4000);

  @Mixin FileJobFlags files = new FileJobFlags();

  @Option(
      names = "--time",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "Spend S seconds on each circuit, reading, checking and writing included.")
  @Nullable Duration time;

  @Option(
      names = "--effort",
      paramLabel = "LEVEL",
      description =
          "fast, default or max: a counted amount of work, so that a seed always gives the same"
              + " result. fast runs no model and, for size and depth, never deepens a circuit.")
  @Nullable Effort effort;

  @Option(
      names = "--objective",
      paramLabel = "GOAL",
      description =
          "size (default); depth: the fewest levels, then the fewest gates at that depth; or, with"
              + " XOR and NOT free, fhe: the least AND depth squared times ANDs, or ands: the fewest"
              + " ANDs.")
  OptimizeOptions.Objective objective = OptimizeOptions.Objective.SIZE;

  @Option(
      names = "--max-depth",
      paramLabel = "D",
      converter = Values.Count.class,
      description =
          "Write nothing with more than D levels, which under fhe and ands are ANDs; status 3 if no"
              + " such circuit is found.")
  @Nullable Integer maxDepth;

  @Option(
      names = "--engines",
      paramLabel = "LIST",
      split = ",",
      hideParamSyntax = true,
      description = "Some of passes,rewire,transformer (default: all).")
  @Nullable List<Engine> engines;

  @Option(
      names = "--recipe",
      paramLabel = "TEXT",
      description = "Run just these passes, as in 'balance; rewrite -z; resub -l', and no search.")
  @Nullable String recipe;

  @Option(
      names = "--no-tracing",
      description = "Under fhe and ands, forget each round's forms, to measure what tracing gains.")
  boolean noTracing;

  @Mixin ModelFlags model = new ModelFlags();
  @Mixin VerifyFlag verify = new VerifyFlag();
  @Mixin SeedFlag seed = new SeedFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin ReportFlags common = new ReportFlags();

  private final Stopwatch sinceStart = new Stopwatch();

  @Override
  public Status run(Terminal terminal) {
    OptimizeOptions options = options();
    if (!model.isAnyGiven()) {
      return optimizeAll(options, terminal);
    }
    try (Model loaded = model.load()) {
      return optimizeAll(options.withModel(loaded), terminal);
    }
  }

  private OptimizeOptions options() {
    CircuitClock.refuseBoth(time, effort);
    OptimizeOptions options =
        OptimizeOptions.defaults().withObjective(objective).withTracing(!noTracing);
    options = maxDepth == null ? options : options.withMaxDepth(maxDepth);
    options = effort == null ? options : options.withEffort(effort);
    options = engines == null ? options : options.withEngines(Set.copyOf(engines));
    if (recipe != null) {
      if (time != null || effort != null || engines != null || model.isAnyGiven()) {
        throw new BadInputException(
            "--recipe runs no search, so it takes no --time, --effort, --engines or model");
      }
      return options.withRecipe(recipe);
    }
    if (model.isAnyGiven() && !options.usesModel()) {
      throw new BadInputException(
          "--model, --backend and --policy do nothing here: "
              + (objective.hasFreeXors()
                  ? "--objective " + Wording.word(objective)
                  : effort == Effort.FAST ? "--effort fast" : "--engines")
              + " leaves the transformer out");
    }
    return options;
  }

  /** Under {@code --time} circuits take turns, so that each gets what it would get alone. */
  private Status optimizeAll(OptimizeOptions options, Terminal terminal) {
    Batch<FileJob> batch = files.plan("optimize", terminal, common);
    return batch.run(
        threads.count(),
        time == null ? threads.count() : 1,
        (job, run) -> {
          var clock = new CircuitClock(time, batch.isBatch() ? new Stopwatch() : sinceStart);
          return optimize(job, options, verify.apply(run).withSeed(seed.value()), clock, terminal);
        });
  }

  private Report optimize(
      FileJob job, OptimizeOptions options, RunOptions run, CircuitClock clock, Terminal terminal) {
    Circuit source = job.input().read(terminal);
    job.requireRoomFor(source);
    terminal.interruption().handle();
    Duration gateTime = job.format() == CircuitFormat.AIGER ? BINARY_GATE_TIME : TEXT_GATE_TIME;
    RunOptions searching = clock.forSearch(run, gateTime.multipliedBy(source.gateCount()));
    OptimizeResult result = Gatesmith.optimize(source, options, searching);
    WriteResult written = job.write(result.circuit(), terminal, clock.forWriting(run));
    var sizes = new SizeReport(job, source, result.circuit(), result.check(), written);
    boolean interrupted = terminal.interruption().isRequested();
    Report report =
        objective.hasFreeXors()
            ? sizes.reportAnds(result.front(), interrupted)
            : sizes.report(interrupted);
    addSavings(result.savedGates(), report);
    report.notes(notesOnDepth(job, source.depth(), result.circuit().depth()));
    clock.addTimeTo(report);
    return common.wantsPage() ? report.figures(OptimizationCharts.of(result)) : report;
  }

  /** Depth that grew by more than half is worth a note, unless it is limited or counts ANDs. */
  private List<String> notesOnDepth(FileJob job, int before, int after) {
    if (maxDepth != null
        || recipe != null
        || objective.hasFreeXors()
        || 2L * after <= 3L * before) {
      return List.of();
    }
    return List.of(
        ("%s: the depth grew from %s to %s to save gates; --max-depth %s keeps it, and map --time"
                + " restructures for the mapped delay")
            .formatted(job.name(), before, after, before));
  }

  private void addSavings(Map<Engine, Integer> savedGates, Report report) {
    var text = new StringJoiner(", ");
    var json = new JsonObject();
    for (Map.Entry<Engine, Integer> saved : savedGates.entrySet()) {
      String engine = Wording.word(saved.getKey());
      boolean isBlind = saved.getKey() == Engine.TRANSFORMER && model.isUniform();
      text.add(engine + " " + saved.getValue() + (isBlind ? " (uniform policy)" : ""));
      json.put(engine, saved.getValue());
    }
    report.detail("saved", text.toString()).field("saved", json);
  }
}
