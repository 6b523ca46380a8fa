package dev.gatesmith.cli.command.training;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.UndrivenFlag;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.data.finetune.FinetuneFolder;
import dev.gatesmith.data.finetune.FinetuneJob;
import dev.gatesmith.data.finetune.MappingFinetuneJob;
import dev.gatesmith.data.finetune.MappingTrial;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.model.checkpoint.Checkpoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    header = "Fits the transformer to your own designs, or a cut filter or delays to your library.",
    customSynopsis =
        "gatesmith finetune DESIGNS... -o MODEL [--from MODEL] [--er E] [--time S] [OPTIONS]",
    footer = {
      "",
      "One design in five is held out, to compare the old model with the new.",
      "",
      "Examples:",
      "  gatesmith finetune designs -o ours.safetensors --time 600",
      "  gatesmith finetune designs --lib cells.lib -o ours.safetensors --time 1200",
      "  gatesmith finetune designs --lib cells.lib --part cuts -o cuts.safetensors"
    })
public final class FinetuneCommand implements Subcommand {
  private static final int USUAL_WINDOWS = 20_000;
  private static final int USUAL_STEPS = 2000;
  private static final int USUAL_ROUNDS = 3;
  private static final int MOST_WINDOWS_UNDER_TIME = 5_000_000;

  @Parameters(
      arity = "1..*",
      paramLabel = "DESIGNS",
      description = "Circuit files, or folders of them.")
  List<Path> named = new ArrayList<>();

  @Option(
      names = "--from",
      paramLabel = "MODEL",
      description = "The checkpoint to start from (default: the shipped model).")
  @Nullable Path from;

  @Option(
      names = "--er",
      paramLabel = "E",
      converter = Values.Share.class,
      description = "Tune for approximation at this error rate (default: 0, exact).")
  double errorRate;

  @Option(
      names = "--windows",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description =
          "The most windows to label (default: 20000; for cuts or delays, 64 pieces of designs; or as many as fit --time).")
  @Nullable Integer windows;

  @Option(
      names = "--steps",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description =
          "The most batches to learn from (default: 2000; 1500 for cuts or delays; or as many as fit --time).")
  @Nullable Integer steps;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "Rounds of self-improvement (default: 3).")
  @Nullable Integer rounds;

  @Mixin TargetFlags target = new TargetFlags();
  @Mixin UndrivenFlag undriven = new UndrivenFlag();
  @Mixin TrainingFlags job = new TrainingFlags();

  @Override
  public Status run(Terminal terminal) {
    if (target.part != TargetFlags.Part.TRANSFORMER) {
      return new PredictorFinetuning(this).run(terminal);
    }
    Budget budget = terminal.interruption().startBudget(job.time);
    Reporter reporter = job.begin(terminal);
    CellLibrary library = target.library(reporter);
    if (target.objective != null) {
      throw new BadInputException("--objective needs --part cuts or --part delays");
    }
    return library == null && target.lut == null
        ? fitToGates(budget, reporter)
        : fitToMapping(library, budget, reporter);
  }

  private Status fitToGates(Budget budget, Reporter reporter) {
    Checkpoint start = from == null ? Checkpoint.shipped() : Checkpoint.read(from);
    DesignFiles files = DesignFiles.read(named, undriven, reporter);
    JobFolder folder = job.folder();
    FinetuneJob.Result result =
        job.run(
            "finetune",
            reporter,
            machines -> {
              var finetune = new FinetuneJob(files.designs(), start, options(), folder, machines);
              if (!job.resume) {
                new FinetuneFolder(folder).startAfresh();
              }
              return listener -> finetune.run(job.output, budget, listener);
            });
    reporter.show(FinetuneReport.of(result, job.output, folder));
    reporter.writePage("finetune", List.of());
    return files.status().orWorse(result.interrupted() ? Status.UNDECIDED : Status.DONE);
  }

  private Status fitToMapping(@Nullable CellLibrary library, Budget budget, Reporter reporter) {
    String unused =
        errorRate > 0 ? "--er" : rounds != null ? "--rounds" : target.timing.firstGiven();
    if (unused != null) {
      throw new BadInputException(
          unused
              + " does nothing here: with --lib or --lut, the transformer is fitted to exact windows and their area");
    }
    Checkpoint start = from == null ? Checkpoint.shippedForMapping() : Checkpoint.read(from);
    if (!start.config().mappedCost()) {
      throw BadInputException.in(
          String.valueOf(from),
          "this model reads no mapped cost; leave out --from, or name one from finetune --lib or --lut");
    }
    DesignFiles files = DesignFiles.read(named, undriven, reporter);
    JobFolder folder = job.folder();
    MappingFinetuneJob.Result result =
        job.run(
            "finetune",
            reporter,
            machines -> {
              var trial =
                  new MappingTrial(
                      library, Objects.requireNonNullElse(target.lut, 0), machines.workers());
              var options =
                  new MappingFinetuneJob.Options(trial, windows(), steps(), job.seed.value());
              var finetune =
                  new MappingFinetuneJob(files.designs(), start, options, folder, machines);
              if (!job.resume) {
                new FinetuneFolder(folder).startAfresh();
              }
              return listener -> finetune.run(job.output, budget, listener);
            });
    reporter.show(MappingFinetuneReport.of(result, library == null, job.output, folder));
    reporter.writePage("finetune", List.of());
    return files.status().orWorse(result.interrupted() ? Status.UNDECIDED : Status.DONE);
  }

  private FinetuneJob.Options options() {
    int count = Objects.requireNonNullElse(rounds, USUAL_ROUNDS);
    return new FinetuneJob.Options(errorRate, windows(), steps(), count, job.seed.value());
  }

  private int windows() {
    return Objects.requireNonNullElse(
        windows, job.time != null ? MOST_WINDOWS_UNDER_TIME : USUAL_WINDOWS);
  }

  private int steps() {
    return Objects.requireNonNullElse(steps, job.time != null ? Integer.MAX_VALUE : USUAL_STEPS);
  }
}
