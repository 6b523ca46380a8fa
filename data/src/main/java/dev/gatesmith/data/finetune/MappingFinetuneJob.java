package dev.gatesmith.data.finetune;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.data.examples.DatasetJob.Design;
import dev.gatesmith.data.examples.MappedDatasetJob;
import dev.gatesmith.data.examples.MappingTargets;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.data.training.TrainingJob;
import dev.gatesmith.data.training.TrainingOptions;
import dev.gatesmith.data.training.Validation;
import dev.gatesmith.data.training.ValidationSet;
import dev.gatesmith.model.checkpoint.Checkpoint;
import java.nio.file.Path;
import java.util.List;

/**
 * Fits the model of mapped cost to one library or LUT size. It labels mapped windows of most of the
 * designs, trains on them, resynthesizes the other designs whole with the old and the new model,
 * and keeps the new one if a paired test finds it better.
 *
 * <pre>{@code
 * var options = new MappingFinetuneJob.Options(new MappingTrial(library, 0, workers), 50_000, 1000, seed);
 * var job = new MappingFinetuneJob(designs, Checkpoint.shippedForMapping(), options, folder, machines);
 * boolean improved = job.run(output, Budget.ofSeconds(1200), listener).trial().isBetter();
 * }</pre>
 */
public final class MappingFinetuneJob {
  /** The target, and the most work to do; a deadline may end each phase sooner. */
  public record Options(MappingTrial target, int windows, int steps, long seed) {}

  /**
   * What came of it. A job that was cancelled has no pairs, and writes no model.
   *
   * @param designsHeldOut false if the trial had to use the training design
   */
  public record Result(
      long examples,
      List<Validation> validations,
      MappingTrial.Result trial,
      boolean designsHeldOut) {
    public boolean interrupted() {
      return trial.pairs().isEmpty();
    }
  }

  private static final MappingTrial.Result NO_TRIAL = new MappingTrial.Result(List.of(), 0);
  private static final int BATCH_SIZE = 256;
  private static final double LEARNING_RATE = 0.0015;

  /** Gains are rare, and more passes than this learn the few examples by heart. */
  private static final int MAX_EPOCHS = 4;

  /** Shares of the time that is left when each phase starts. */
  private static final double LABELLING_SHARE = 0.5;

  private static final double TRAINING_SHARE = 0.4;

  private final DesignSplit designs;
  private final Checkpoint start;
  private final Options options;
  private final FinetuneFolder folder;
  private final TrainingJob.Machines machines;

  /** Takes up the job in the folder if there is one. The start must read mapped cost. */
  public MappingFinetuneJob(
      List<Design> designs,
      Checkpoint start,
      Options options,
      JobFolder folder,
      TrainingJob.Machines machines) {
    this.designs = DesignSplit.of(designs, options.seed());
    this.start = start;
    this.options = options;
    this.folder = new FinetuneFolder(folder);
    this.machines = machines;
  }

  public Result run(Path output, Budget budget, TrainingJob.Listener listener) {
    AtomicFile.requireWritable(output);
    label(budget.share(LABELLING_SHARE), listener);
    if (budget.isCancelled()) {
      return new Result(0, List.of(), NO_TRIAL, false);
    }
    List<Shard> shards = Dataset.open(folder.examples()).shards();
    long examples = shards.stream().mapToLong(Shard::size).sum();
    int unseen = new ValidationSet(shards, start.config().tokenizer()).examples().size();
    if (unseen == 0 || unseen == examples) {
      throw folder.tooFewExamples(examples);
    }
    var job =
        new TrainingJob(List.of(folder.examples()), start, plan(examples), folder.job(), machines);
    folder.markTrialPending();
    TrainingJob.Result trained =
        job.run(folder.candidate(), budget.share(TRAINING_SHARE), listener);
    boolean isHeldOut = !designs.heldOut().isEmpty();
    listener.progressed(1, "comparing the two models");
    Checkpoint tuned = Checkpoint.read(folder.candidate());
    MappingTrial.Result trial =
        options
            .target()
            .run(
                isHeldOut ? designs.heldOut() : designs.training(),
                start,
                tuned,
                options.seed(),
                budget);
    if (budget.isCancelled()) {
      return new Result(examples, trained.validations(), NO_TRIAL, false);
    }
    (trial.isBetter() ? tuned : start).write(output);
    folder.markFinished();
    return new Result(examples, trained.validations(), trial, isHeldOut);
  }

  private void label(Budget budget, TrainingJob.Listener listener) {
    MappingTrial target = options.target();
    MappingTargets targets =
        target.library() == null
            ? MappingTargets.ofLuts(target.lutInputs())
            : MappingTargets.of(target.library());
    var wanted = new MappedDatasetJob.Options(options.windows(), targets, start, options.seed());
    var job = new MappedDatasetJob(folder.examples(), designs.training(), wanted);
    if (folder.job().hasState()) {
      job.requireSame();
    } else {
      job.resume(
          machines.tasks(),
          budget,
          stored -> listener.progressed(0, "labelled " + stored + " windows"));
    }
  }

  private TrainingOptions plan(long examples) {
    return new TrainingOptions(
        (int) Math.min(options.steps(), 1 + MAX_EPOCHS * examples / BATCH_SIZE),
        BATCH_SIZE,
        LEARNING_RATE,
        TrainingOptions.Reinforcement.NONE,
        TrainingOptions.Search.NONE,
        options.seed());
  }
}
