package dev.gatesmith.cli.command.evolution;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.mapping.evolve.EvolutionJob;
import dev.gatesmith.agents.mapping.evolve.EvolutionLimits;
import dev.gatesmith.agents.mapping.folder.Manifest;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.folder.Settings;
import dev.gatesmith.agents.mapping.folder.Summary;
import dev.gatesmith.agents.mapping.program.Program;
import dev.gatesmith.agents.mapping.propose.ProposalSource;
import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Inputs;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.ConditionFlags;
import dev.gatesmith.cli.flags.LibraryFiles;
import dev.gatesmith.cli.flags.ReportFlags;
import dev.gatesmith.cli.flags.SeedFlag;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.UndrivenFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Stopwatch;
import dev.gatesmith.cli.terminal.Terminal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Evolves the cell mapper's operators for your circuits and library.",
    customSynopsis = "gatesmith evolve CIRCUITS... --lib FILE -o RUN [OPTIONS]",
    footer = {
      "",
      "Ctrl-C keeps the best operators so far. 'gatesmith map --operators RUN' uses them.",
      "",
      "Example:",
      "  gatesmith evolve examples --lib examples/cells.genlib -o run --time 60"
    })
public final class EvolveCommand implements Subcommand {
  private static final int DEFAULT_ITERATIONS = 30;
  private static final int DEFAULT_PATIENCE = 15;

  @Parameters(
      arity = "1..*",
      paramLabel = "CIRCUITS",
      description = "Circuit files, or folders of them.")
  List<Path> named = new ArrayList<>();

  @Option(
      names = "--lib",
      required = true,
      paramLabel = "FILE",
      parameterConsumer = LibraryFiles.class,
      description = "Genlib or Liberty files, or a folder of them. May be repeated.")
  List<Path> libraries = new ArrayList<>();

  @Option(
      names = "--dont-use",
      paramLabel = "PATTERN",
      description = "Leave out cells whose names fit, as in '*_lp*'. May be repeated.")
  List<String> dontUse = List.of();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "RUN",
      description = "The run's folder.")
  Path folder = Path.of("");

  @Option(
      names = "--from",
      paramLabel = "OPERATORS",
      description = "Start from plain, default, or the best of an earlier run (default: default).")
  String from = "default";

  @Option(
      names = "--iterations",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Stop after N iterations in all (default: 30, or no limit with --time).")
  @Nullable Integer iterations;

  @Option(
      names = "--time",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "Stop after S seconds.")
  @Nullable Duration time;

  @Option(
      names = "--patience",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description =
          "Stop after N iterations with no new best (default: 15, if no other limit is given).")
  @Nullable Integer patience;

  @Option(
      names = "--candidate-time",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description =
          "A candidate's deadline on each circuit (default: one for all, from the start's time).")
  @Nullable Duration candidateTime;

  @Option(names = "--resume", description = "Go on with the run in RUN, with its settings.")
  boolean resume;

  @Mixin UndrivenFlag undriven = new UndrivenFlag();
  @Mixin ConditionFlags conditions = new ConditionFlags();
  @Mixin ScoringFlags scoring = new ScoringFlags();
  @Mixin LlmFlags llm = new LlmFlags();
  @Mixin EvolutionFlags search = new EvolutionFlags();
  @Mixin SeedFlag seed = new SeedFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin ReportFlags common = new ReportFlags();

  @Override
  public Status run(Terminal terminal) {
    var stopwatch = new Stopwatch();
    Budget budget = terminal.interruption().startBudget(time);
    if (common.isPageIn(folder)) {
      AtomicFile.createFolder(folder);
    }
    Reporter reporter = common.reporter(terminal, Reporter.Purpose.SUMMARY);
    EvolutionJob.Request request = request(reporter);
    var job = new EvolutionJob(request);
    reporter.notes(notesOnSettings(request, job.manifest()));
    var lines = new EvolutionReport(reporter);
    lines.begin(job.manifest(), llm.replay != null);
    terminal.interruption().handle();
    try {
      Summary summary = job.execute(new Workers(threads.count()), budget, lines);
      Report report = lines.summary(folder, job.manifest(), summary, llm.replay != null);
      if (common.wantsPage()) {
        report.figures(EvolutionCharts.of(request.folder(), summary.best()));
      }
      reporter.show(report.field("seconds", stopwatch.seconds()));
      reporter.writePage("evolve", List.of());
      return report.status();
    } catch (BudgetEndedException e) {
      terminal.remark(folder + ": interrupted before the search began");
      return Status.UNDECIDED;
    }
  }

  private EvolutionJob.Request request(Reporter reporter) {
    if (folder.toString().isEmpty() || folder.equals(Input.STANDARD)) {
      throw new BadInputException("-o: a run needs a folder");
    }
    ProposalSource proposals = llm.proposals(System.getenv(), reporter.terminal()::note);
    CellLibrary library = library(reporter);
    Settings settings = search.settings(seed.value(), scoring.scoring(library));
    Program start = start(library);
    return new EvolutionJob.Request(
        circuits(reporter),
        library,
        ScoringFlags.restructuring(library),
        new RunFolder(folder),
        from,
        start,
        settings,
        proposals,
        limits(),
        resume);
  }

  private CellLibrary library(Reporter reporter) {
    conditions.requireInRange();
    var options = new LibraryOptions(dontUse, given(conditions.slew()), given(conditions.load()));
    CellLibrary library = CellLibrary.read(LibraryFiles.expand(libraries), options);
    conditions.refuseUnless(library.operatingPoint().isPresent());
    reporter.notes(library.notes());
    return library;
  }

  private static List<String> notesOnSettings(EvolutionJob.Request request, Manifest manifest) {
    if (manifest.format() < Manifest.FORMAT) {
      return List.of(
          "the run has format 1, so it keeps its settings, fixed delays and three operators; to"
              + " score as new runs do, start one with --from");
    }
    Settings given = request.settings().withoutFacts();
    Settings unflagged =
        new EvolutionFlags()
            .settings(Settings.DEFAULT.seed(), new ScoringFlags().scoring(request.library()));
    return given.equals(manifest.settings().withoutFacts())
            || given.equals(unflagged.withoutFacts())
        ? List.of()
        : List.of("the run's recorded settings replace the ones given");
  }

  /** Under load, {@code map} runs the shipped operators for one round of each kind. */
  private Program start(CellLibrary library) {
    if (!from.equals("plain") && !from.equals("default")) {
      return new RunFolder(Path.of(from)).best();
    }
    Program shipped = from.equals("plain") ? Program.plain() : Program.tuned();
    return library.timesUnderLoad() ? shipped.withRounds(1, 1) : shipped;
  }

  /** A score is a mean over all the circuits, so one that cannot be read stops the command. */
  private Map<String, Aig> circuits(Reporter reporter) {
    Inputs inputs = Inputs.of(named);
    reporter.notes(inputs.notes());
    var circuits = new TreeMap<String, Aig>();
    for (Path file : inputs.files()) {
      Aig logic = undriven.readLogic(file, reporter);
      String name = String.valueOf(file.getFileName());
      if (circuits.containsValue(logic)) {
        reporter.notes(List.of(file + ": left out, as it repeats an earlier circuit"));
      } else {
        // The path of a file in the current folder is only its name, which is taken.
        Path path = file.getParent() == null ? Path.of(".").resolve(file) : file;
        circuits.put(circuits.containsKey(name) ? path.toString() : name, logic);
      }
    }
    return circuits;
  }

  private EvolutionLimits limits() {
    boolean isBounded = iterations != null || time != null || llm.replay != null;
    return new EvolutionLimits(
        Objects.requireNonNullElse(iterations, isBounded ? Integer.MAX_VALUE : DEFAULT_ITERATIONS),
        Objects.requireNonNullElse(patience, isBounded ? Integer.MAX_VALUE : DEFAULT_PATIENCE),
        llm.maxTokens == null ? Long.MAX_VALUE : llm.maxTokens,
        candidateTime == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(candidateTime.toNanos() / 1e9));
  }

  private static OptionalDouble given(@Nullable Double value) {
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
