package dev.gatesmith.cli.command.training;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import dev.gatesmith.data.predictor.PredictorJob;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.model.checkpoint.PredictorCheckpoint;
import dev.gatesmith.search.mapping.learned.PredictorPart;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Runs {@code finetune --part cuts} or {@code --part delays}. */
record PredictorFinetuning(FinetuneCommand flags) {
  private static final int USUAL_PIECES = 64;
  private static final int USUAL_STEPS = 1500;

  /** Under {@code --time}. So small a network gains nothing from more. */
  private static final int MOST_STEPS = 20_000;

  Status run(Terminal terminal) {
    TrainingFlags job = flags.job;
    Budget budget = terminal.interruption().startBudget(job.time);
    refuseTransformerFlags();
    PredictorJob.Options options = options();
    Reporter reporter = job.begin(terminal);
    PredictorJob.Target target = flags.target.ofPredictor(reporter);
    PredictorCheckpoint start = start(target);
    DesignFiles files = DesignFiles.read(flags.named, flags.undriven, reporter);
    JobFolder folder = job.folder();
    PredictorJob.Result result =
        job.run(
            "finetune",
            reporter,
            machines -> {
              var training =
                  new PredictorJob(files.designs(), target, start, options, folder, machines);
              if (!job.resume) {
                PredictorJob.startAfresh(folder);
              }
              return listener -> training.run(job.output, budget, listener);
            });
    reporter.show(PredictorReport.of(target.part(), result, job.output, folder));
    reporter.writePage("finetune", List.of());
    return files.status().orWorse(result.outcome().isEmpty() ? Status.UNDECIDED : Status.DONE);
  }

  private void refuseTransformerFlags() {
    if (flags.errorRate != 0 || flags.rounds != null || flags.job.spark.isGiven()) {
      throw new BadInputException("--er, --rounds and --spark are only for --part transformer");
    }
  }

  private PredictorJob.Options options() {
    boolean timed = flags.job.time != null;
    int pieces =
        Objects.requireNonNullElse(flags.windows, timed ? PredictorJob.MAX_PIECES : USUAL_PIECES);
    if (pieces < PredictorJob.MIN_PIECES || pieces > PredictorJob.MAX_PIECES) {
      throw new BadInputException(
          "--windows: a predictor learns from %s to %s pieces of designs, not %s"
              .formatted(PredictorJob.MIN_PIECES, PredictorJob.MAX_PIECES, pieces));
    }
    return new PredictorJob.Options(
        pieces,
        Objects.requireNonNullElse(flags.steps, timed ? MOST_STEPS : USUAL_STEPS),
        flags.job.seed.value());
  }

  private PredictorCheckpoint start(PredictorJob.Target target) {
    Path from = flags.from;
    if (from == null) {
      return target.part().untrained(target.library(), flags.job.seed.value());
    }
    PredictorCheckpoint model = PredictorCheckpoint.read(from);
    PredictorPart part = PredictorPart.of(from, model, target.library());
    if (part != target.part()) {
      throw BadInputException.in(
          from,
          "the model is of the part '%s', and --part is %s"
              .formatted(part.word(), target.part().word()));
    }
    return model;
  }
}
