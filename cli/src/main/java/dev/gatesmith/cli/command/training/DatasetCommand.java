package dev.gatesmith.cli.command.training;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.cli.batch.Input;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.CommonFlags;
import dev.gatesmith.cli.flags.JobFileFlag;
import dev.gatesmith.cli.flags.SeedFlag;
import dev.gatesmith.cli.flags.SparkFlag;
import dev.gatesmith.cli.flags.ThreadsFlag;
import dev.gatesmith.cli.flags.UndrivenFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.ProgressDisplay;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import dev.gatesmith.data.examples.DatasetJob;
import dev.gatesmith.data.examples.MappedDatasetJob;
import dev.gatesmith.data.examples.MappingTargets;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.model.checkpoint.Checkpoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Makes training examples: small circuits, each labelled with a smaller one.",
    customSynopsis = "gatesmith dataset [DESIGNS...] -o FOLDER [OPTIONS]",
    footer = {
      "",
      "Ctrl-C keeps the examples made so far.",
      "",
      "Example:",
      "  gatesmith dataset examples -o lessons --random 2000 --windows 500"
    })
public final class DatasetCommand implements Subcommand {
  /** A job that makes examples. */
  @FunctionalInterface
  private interface Labelling<R> {
    R run(Tasks tasks, Budget budget, LongConsumer progress);
  }

  private static final int USUAL_COUNT = 10_000;

  @Parameters(
      paramLabel = "DESIGNS",
      description = "Circuit files, or folders of them, to cut windows from.")
  List<Path> named = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      description = "The folder of the new dataset.")
  Path folder = Path.of("");

  @Option(
      names = "--random",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "Random circuits (default: 10000 if nothing else is asked for).")
  @Nullable Integer random;

  @Option(
      names = "--windows",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Windows of the designs (default: 10000).")
  @Nullable Integer windows;

  @Option(
      names = "--arithmetic",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "Windows of generated arithmetic circuits (default: 0).")
  int arithmetic;

  @Option(
      names = "--mapped",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description =
          "In place of those: windows of the designs and of generated circuits on random libraries"
              + " and LUTs, for the model of map --time.")
  @Nullable Integer mapped;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "With --mapped: a model whose tree search joins the teacher.")
  @Nullable Path model;

  @Option(
      names = "--teacher-steps",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Steps of the walk that labels an example (default: 3000).")
  int teacherSteps = 3000;

  @Option(
      names = "--er",
      paramLabel = "E",
      split = ",",
      converter = Values.Share.class,
      description = "Error rates, as in 0.05,0.1; each example is labelled within one of them.")
  List<Double> errorRates = new ArrayList<>();

  @Option(names = "--resume", description = "Go on with the dataset that this job left in FOLDER.")
  boolean resume;

  @Mixin UndrivenFlag undriven = new UndrivenFlag();
  @Mixin JobFileFlag jobFile = new JobFileFlag();
  @Mixin SeedFlag seed = new SeedFlag();
  @Mixin ThreadsFlag threads = new ThreadsFlag();
  @Mixin SparkFlag spark = new SparkFlag();
  @Mixin CommonFlags common = new CommonFlags();

  @Override
  public Status run(Terminal terminal) {
    if (mapped != null) {
      return labelMappedWindows(mapped, terminal);
    }
    DatasetJob.Options options = options();
    Reporter reporter = common.reporter(terminal, Reporter.Purpose.SUMMARY);
    DesignFiles files = DesignFiles.read(named, undriven, reporter);
    DatasetJob.Result result =
        label(
            options.total(),
            reporter,
            (tasks, budget, progress) ->
                DatasetJob.resume(folder, files.designs(), options, tasks, budget, progress));
    long stored = result.random() + result.windows() + result.arithmetic();
    return finish(describe(result, stored), stored, options.total(), files, reporter);
  }

  private Status labelMappedWindows(int wanted, Terminal terminal) {
    if (random != null || windows != null || arithmetic > 0 || !errorRates.isEmpty()) {
      throw new BadInputException(
          "--mapped makes a dataset of its own kind; leave out --random, --windows, --arithmetic and --er");
    }
    requireFolder();
    Checkpoint teacher = model == null ? null : Checkpoint.read(model);
    var options =
        new MappedDatasetJob.Options(wanted, MappingTargets.RANDOM, teacher, seed.value());
    Reporter reporter = common.reporter(terminal, Reporter.Purpose.SUMMARY);
    DesignFiles files = DesignFiles.read(named, undriven, reporter);
    var job = new MappedDatasetJob(folder, files.designs(), options);
    MappedDatasetJob.Result result = label(wanted, reporter, job::resume);
    var report =
        new Report(folder + ": " + Wording.count(result.examples(), "example", "examples"))
            .detail(
                "gains",
                Wording.count(result.gains(), "window", "windows") + " can be mapped to less area")
            .field("output", folder.toString())
            .field("examples", result.examples())
            .field("gains", result.gains());
    return finish(report, result.examples(), wanted, files, reporter);
  }

  private <R> R label(long wanted, Reporter reporter, Labelling<R> job) {
    Terminal terminal = reporter.terminal();
    try (Tasks tasks = spark.open(threads.count(), terminal);
        ProgressDisplay display = reporter.startProgress("dataset")) {
      terminal.interruption().handle();
      return job.run(
          tasks,
          terminal.interruption().startBudget(null),
          stored -> display.update((double) stored / wanted, stored + " examples"));
    }
  }

  private DatasetJob.Options options() {
    if (model != null) {
      throw new BadInputException("--model does nothing without --mapped");
    }
    boolean hasDesigns = !named.isEmpty();
    int usualRandom = hasDesigns || arithmetic > 0 ? 0 : USUAL_COUNT;
    var options =
        new DatasetJob.Options(
            Objects.requireNonNullElse(random, usualRandom),
            Objects.requireNonNullElse(windows, hasDesigns ? USUAL_COUNT : 0),
            arithmetic,
            teacherSteps,
            errorRates.isEmpty() ? List.of(0.0) : errorRates,
            seed.value());
    if (options.total() == 0) {
      throw new BadInputException("no examples were asked for");
    }
    requireFolder();
    return options;
  }

  private void requireFolder() {
    if (folder.toString().isEmpty() || folder.equals(Input.STANDARD)) {
      throw new BadInputException("-o: a dataset needs a folder");
    }
    if (!resume) {
      Dataset.requireNoneIn(folder);
    }
  }

  private Report describe(DatasetJob.Result result, long stored) {
    String kinds =
        result.random()
            + " random, "
            + result.windows()
            + " windows, "
            + result.arithmetic()
            + " arithmetic";
    String before = Wording.tenths((double) result.sourceGates() / Math.max(1, stored));
    String after = Wording.tenths((double) result.targetGates() / Math.max(1, stored));
    return new Report(folder + ": " + Wording.count(stored, "example", "examples"))
        .detail("kinds", kinds)
        .detail("gates", before + " -> " + after + " on average")
        .detail("dropped", Wording.count(result.duplicates(), "duplicate", "duplicates"))
        .field("output", folder.toString())
        .field("examples", stored)
        .field("random", result.random())
        .field("windows", result.windows())
        .field("arithmetic", result.arithmetic())
        .field("duplicates", result.duplicates())
        .field("gates_before", result.sourceGates())
        .field("gates", result.targetGates());
  }

  private Status finish(
      Report report, long stored, long wanted, DesignFiles files, Reporter reporter) {
    boolean interrupted = reporter.terminal().interruption().isRequested();
    report.field("interrupted", interrupted);
    if (stored < wanted) {
      String why = interrupted ? "the run was interrupted" : "no more new windows were found";
      report.notes(List.of(folder + ": " + stored + " of " + wanted + " examples stored: " + why));
    }
    reporter.show(report.endingIn(stored == 0 ? Status.UNDECIDED : Status.DONE));
    return files.status().orWorse(report.status());
  }
}
