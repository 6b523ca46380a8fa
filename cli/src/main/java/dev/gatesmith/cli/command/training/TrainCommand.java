package dev.gatesmith.cli.command.training;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.cli.batch.Report;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.cli.terminal.Wording;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.data.training.TrainingJob;
import dev.gatesmith.data.training.TrainingOptions;
import dev.gatesmith.data.training.Validation;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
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
    header = "Trains the transformer on datasets, and validates it on a part held out.",
    customSynopsis = "gatesmith train DATASET... -o MODEL [--config NAME | --from MODEL] [OPTIONS]",
    footer = {
      "",
      "The model is written at each validation, and on Ctrl-C.",
      "",
      "Example:",
      "  gatesmith train lessons -o mine.safetensors --steps 300"
    })
public final class TrainCommand implements Subcommand {
  private static final int USUAL_STEPS = 2000;

  @Parameters(
      arity = "1..*",
      paramLabel = "DATASET",
      description = "Folders that 'gatesmith dataset' wrote.")
  List<Path> datasets = new ArrayList<>();

  @Option(
      names = "--config",
      paramLabel = "NAME",
      description = "The shape of a new model: default, mapping, paper, or a JSON file.")
  @Nullable String config;

  @Option(names = "--from", paramLabel = "MODEL", description = "Go on from this checkpoint.")
  @Nullable Path from;

  @Option(
      names = "--steps",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Batches to learn from (default: 2000, or as many as fit --time).")
  @Nullable Integer steps;

  @Option(
      names = "--batch-size",
      paramLabel = "N",
      converter = Values.BatchSize.class,
      description = "Examples in a batch (default: 128).")
  int batchSize = 128;

  @Option(
      names = "--learning-rate",
      paramLabel = "X",
      converter = Values.Rate.class,
      description = "The peak rate, after the warm-up (default: 0.003).")
  double learningRate = 0.003;

  @Option(
      names = "--policy-weight",
      paramLabel = "X",
      converter = Values.Weight.class,
      description = "The weight of the policy gradient beside cross-entropy (default: 0).")
  double policyWeight;

  @Option(
      names = "--mask-patterns",
      paramLabel = "N",
      converter = Values.BatchSize.class,
      description = "In the policy gradient, let an error-tolerant mask see only N patterns.")
  int maskPatterns;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      converter = Values.Count.class,
      description = "Rounds of self-improvement to divide the steps into (default: 0).")
  int rounds;

  @Option(
      names = "--search",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Examples that a round searches, and then trains on (default: 50000).")
  @Nullable Integer searched;

  @Option(
      names = "--playouts",
      paramLabel = "K",
      converter = Values.Playouts.class,
      description = "Rollouts for each of those (default: 16).")
  @Nullable Integer playouts;

  @Mixin TrainingFlags job = new TrainingFlags();

  @Override
  public Status run(Terminal terminal) {
    Budget budget = terminal.interruption().startBudget(job.time);
    TrainingOptions options = options();
    Checkpoint start = start();
    Reporter reporter = job.begin(terminal);
    JobFolder folder = job.folder();
    TrainingJob.Result result =
        job.run(
            "train",
            reporter,
            machines -> {
              TrainingJob training =
                  job.resume
                      ? new TrainingJob(datasets, start, options, folder, machines)
                      : TrainingJob.afresh(datasets, start, options, folder, machines);
              return listener -> training.run(job.output, budget, listener);
            });
    reporter.show(describe(result, folder).figures(TrainingCharts.of(result.validations())));
    reporter.writePage("train", List.of());
    return Status.DONE;
  }

  private TrainingOptions options() {
    if (rounds == 0 && (searched != null || playouts != null)) {
      throw new BadInputException("--search and --playouts do nothing without --rounds");
    }
    if (maskPatterns > 0 && policyWeight == 0) {
      throw new BadInputException("--mask-patterns does nothing without --policy-weight");
    }
    int count = steps != null ? steps : job.time == null ? USUAL_STEPS : Integer.MAX_VALUE;
    if (rounds > count) {
      throw new BadInputException("--rounds: each round needs a step, and there are " + count);
    }
    var search =
        new TrainingOptions.Search(
            rounds,
            Objects.requireNonNullElse(searched, TrainingOptions.Search.USUAL_EXAMPLES),
            Objects.requireNonNullElse(playouts, TrainingOptions.Search.USUAL_PLAYOUTS));
    return new TrainingOptions(
        count,
        batchSize,
        learningRate,
        new TrainingOptions.Reinforcement(policyWeight, maskPatterns),
        rounds == 0 ? TrainingOptions.Search.NONE : search,
        job.seed.value());
  }

  private Checkpoint start() {
    if (from == null) {
      var shape = ModelConfig.named(Objects.requireNonNullElse(config, "default"));
      return Checkpoint.untrained(shape, job.seed.value());
    }
    if (config != null) {
      throw new BadInputException("--from brings its own configuration; leave out --config");
    }
    return Checkpoint.read(from);
  }

  private Report describe(TrainingJob.Result result, JobFolder folder) {
    Validation last = result.last();
    String taken = Wording.count(last.step(), "step", "steps");
    String ending = result.interrupted() ? " (interrupted; --resume goes on)" : "";
    String means = ", as means of " + last.examples() + " held-out examples";
    return new Report(job.output + ": trained for " + taken + ending)
        .detail("loss", RoundDisplay.losses(last))
        .detail("gates", RoundDisplay.gates(last) + means)
        .detail("metrics", folder.metricsFile().toString())
        .field("output", job.output.toString())
        .field("steps", last.step())
        .field("training_loss", last.trainingLoss())
        .field("validation_loss", last.validationLoss())
        .field("validation_examples", last.examples())
        .field("source_gates", last.gates().source())
        .field("greedy_gates", last.gates().greedy())
        .field("searched_gates", last.gates().searched())
        .field("teacher_gates", last.gates().teacher())
        .field("metrics", folder.metricsFile().toString())
        .field("interrupted", result.interrupted());
  }
}
