package dev.gatesmith.data.finetune;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.data.examples.DatasetJob;
import dev.gatesmith.data.examples.DatasetJob.Design;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.data.training.JobFolder;
import dev.gatesmith.data.training.TrainingJob;
import dev.gatesmith.data.training.TrainingOptions;
import dev.gatesmith.data.training.Validation;
import dev.gatesmith.data.training.ValidationSet;
import dev.gatesmith.model.checkpoint.Checkpoint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Labels windows of most of the designs, trains on them with self-improvement, tries the old and
 * the new model on windows of the other designs, and keeps the new one if a paired test finds it
 * better.
 *
 * <pre>{@code
 * var options = new FinetuneJob.Options(0, 20_000, 2000, 3, seed);
 * var job = new FinetuneJob(designs, Checkpoint.shipped(), options, folder, machines);
 * boolean improved = job.run(output, Budget.ofSeconds(600), listener).total().isBetter();
 * }</pre>
 */
public final class FinetuneJob {
  /**
   * The most work to do; a deadline may end each phase sooner.
   *
   * @param errorRate the bound that the model will be used with; zero for exact rewriting
   */
  public record Options(double errorRate, int windows, int steps, int rounds, long seed) {}

  /**
   * What came of it. A job that was cancelled has no trials, and writes no model.
   *
   * @param designsHeldOut false if the trial had to use windows of the training designs
   */
  public record Result(
      long examples, List<Validation> validations, List<Trial> trials, boolean designsHeldOut) {
    public boolean interrupted() {
      return trials.isEmpty();
    }

    public Trial total() {
      return Trial.total(trials);
    }
  }

  private static final int TEACHER_STEPS = 10_000;
  private static final int BATCH_SIZE = 64;
  private static final double LEARNING_RATE = 0.0015;
  private static final double POLICY_WEIGHT = 0.2;

  /** Past this many passes over its examples, more training is wasted on them. */
  private static final int MAX_EPOCHS = 60;

  /** Shares of the time that is left when each phase starts. */
  private static final double LABELLING_SHARE = 0.25;

  private static final double TRAINING_SHARE = 0.92;
  private static final double CUTTING_SHARE = 0.5;

  private static final int MAX_TRIAL_WINDOWS = 2000;
  private static final int MIN_TRIAL_WINDOWS = 100;
  private static final double TRIAL_WINDOWS_PER_SECOND = 4;

  private final List<Design> training;
  private final List<Design> heldOut;
  private final Checkpoint start;
  private final Options options;
  private final FinetuneFolder folder;
  private final TrainingJob.Machines machines;

  /** Takes up the job in the folder if there is one. */
  public FinetuneJob(
      List<Design> designs,
      Checkpoint start,
      Options options,
      JobFolder folder,
      TrainingJob.Machines machines) {
    DesignSplit split = DesignSplit.of(designs, options.seed());
    heldOut = split.heldOut();
    training = split.training();
    this.start = start;
    this.options = options;
    this.folder = new FinetuneFolder(folder);
    this.machines = machines;
  }

  public Result run(Path output, Budget budget, TrainingJob.Listener listener) {
    AtomicFile.requireWritable(output);
    double affordable =
        Math.max(MIN_TRIAL_WINDOWS, TRIAL_WINDOWS_PER_SECOND * budget.secondsLeft());
    int trialWindows = (int) Math.min(Math.min(MAX_TRIAL_WINDOWS, options.windows()), affordable);
    label(budget.share(LABELLING_SHARE), listener);
    if (budget.isCancelled()) {
      return new Result(0, List.of(), List.of(), false);
    }
    List<Shard> shards = Dataset.open(folder.examples()).shards();
    long examples = shards.stream().mapToLong(Shard::size).sum();
    List<Example> unseen = new ValidationSet(shards, start.config().tokenizer()).examples();
    if (unseen.isEmpty() || unseen.size() == examples) {
      throw folder.tooFewExamples(examples);
    }
    Path candidate = folder.candidate();
    var job =
        new TrainingJob(List.of(folder.examples()), start, plan(examples), folder.job(), machines);
    folder.markTrialPending();
    TrainingJob.Result trained = job.run(candidate, budget.share(TRAINING_SHARE), listener);
    if (trained.interrupted()) {
      return new Result(examples, trained.validations(), List.of(), false);
    }
    listener.progressed(1, "comparing the two models");
    Checkpoint tuned = Checkpoint.read(candidate);
    List<Trial> trials = tryOnHeldOut(tuned, trialWindows, budget.share(CUTTING_SHARE));
    if (budget.isCancelled()) {
      return new Result(examples, trained.validations(), List.of(), false);
    }
    boolean designsHeldOut = !trials.isEmpty();
    if (!designsHeldOut) {
      trials = List.of(Trial.of("held-out windows", unseen, start, tuned, machines.workers()));
    }
    (Trial.total(trials).isBetter() ? tuned : start).write(output);
    folder.markFinished();
    return new Result(examples, trained.validations(), trials, designsHeldOut);
  }

  private void label(Budget budget, TrainingJob.Listener listener) {
    double rate = options.errorRate();
    // A share of exact examples keeps the model fit for optimize.
    List<Double> rates = rate == 0 ? List.of(0.0) : List.of(0.0, rate, rate, rate);
    var wanted =
        new DatasetJob.Options(0, options.windows(), 0, TEACHER_STEPS, rates, options.seed());
    if (folder.job().hasState()) {
      DatasetJob.requireSame(folder.examples(), training, wanted);
    } else {
      DatasetJob.resume(
          folder.examples(),
          training,
          wanted,
          machines.tasks(),
          budget,
          stored -> listener.progressed(0, "labelled " + stored + " windows"));
    }
  }

  private TrainingOptions plan(long examples) {
    int steps = (int) Math.min(options.steps(), 1 + MAX_EPOCHS * examples / BATCH_SIZE);
    int rounds = Math.min(steps, options.rounds());
    var search =
        new TrainingOptions.Search(
            rounds,
            (int) Math.max(TrainingOptions.Search.USUAL_EXAMPLES, examples / Math.max(1, rounds)),
            TrainingOptions.Search.USUAL_PLAYOUTS);
    return new TrainingOptions(
        steps,
        BATCH_SIZE,
        LEARNING_RATE,
        new TrainingOptions.Reinforcement(POLICY_WEIGHT, 0),
        rounds == 0 ? TrainingOptions.Search.NONE : search,
        options.seed());
  }

  private List<Trial> tryOnHeldOut(Checkpoint tuned, int windowsInAll, Budget budget) {
    var trials = new ArrayList<Trial>();
    for (Design design : heldOut) {
      int count = Math.max(1, windowsInAll / heldOut.size());
      List<Example> windows =
          DatasetJob.windowsOf(design, count, options.errorRate(), options.seed(), budget);
      trials.add(Trial.of(design.name(), windows, start, tuned, machines.workers()));
    }
    trials.removeIf(trial -> trial.windows() == 0);
    return trials;
  }
}
