package dev.gatesmith.data.training;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.FeatureRows;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.model.checkpoint.PredictorCheckpoint;
import dev.gatesmith.model.djl.Device;
import dev.gatesmith.model.djl.PredictorLearner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Trains a small predictor on a dataset of {@link FeatureRows}, which it holds in memory. It keeps
 * its state, resumes and reports as a {@link TrainingJob} does.
 *
 * <pre>{@code
 * var job = new PredictorTraining(dataset, start, Loss.SQUARED_ERROR, options, new JobFolder(work));
 * job.run(Path.of("model.safetensors"), Device.CPU, Budget.unlimited(), listener);
 * }</pre>
 */
public final class PredictorTraining {
  private static final int MAX_VALIDATION_EXAMPLES = 2048;

  private final PredictorLearner.Loss loss;
  private final TrainingOptions options;
  private final List<FeatureRows> training = new ArrayList<>();
  private final List<FeatureRows> heldOut;
  private final TrainingLoop<PredictorCheckpoint> loop;

  /**
   * Takes up the job in the folder if there is one. The options have no reinforcement or search.
   */
  public PredictorTraining(
      Path datasetFolder,
      PredictorCheckpoint start,
      PredictorLearner.Loss loss,
      TrainingOptions options,
      JobFolder folder) {
    this.loss = loss;
    this.options = options;
    Dataset dataset = Dataset.open(datasetFolder);
    var unseen = new ArrayList<FeatureRows>();
    for (Shard shard : dataset.shards()) {
      for (FeatureRows example : shard.read(FeatureRows.FORMAT)) {
        if (example.width() != start.config().features()) {
          throw BadInputException.in(
              shard.file(), "the examples have other features than the model");
        }
        (example.isHeldOut() ? unseen : training).add(example);
      }
    }
    if (unseen.isEmpty() || training.isEmpty()) {
      throw BadInputException.in(
          datasetFolder, "too few examples to train on some and hold out others");
    }
    Collections.shuffle(unseen, new Random(options.seed()));
    heldOut = List.copyOf(unseen.subList(0, Math.min(MAX_VALIDATION_EXAMPLES, unseen.size())));
    loop =
        new TrainingLoop<>(
            start, PredictorCheckpoint::fromBytes, List.of(dataset), options, folder);
  }

  /** The examples that validation uses. */
  public List<FeatureRows> heldOut() {
    return heldOut;
  }

  /** A deadline shortens the schedule. Cancelling writes the model as it is, and can be resumed. */
  public TrainingJob.Result run(
      Path output, Device device, Budget budget, TrainingJob.Listener listener) {
    AtomicFile.requireWritable(output);
    try (var learner = new PredictorLearner(device, loss)) {
      return loop.run(new Steps(learner, listener), output, budget, listener);
    }
  }

  /** Batches are drawn with replacement, so the step alone says where the job stands. */
  private final class Steps implements TrainingLoop.Method {
    private final PredictorLearner learner;
    private final TrainingJob.Listener listener;

    Steps(PredictorLearner learner, TrainingJob.Listener listener) {
      this.learner = learner;
      this.listener = listener;
    }

    @Override
    public void advance(TrainingSchedule schedule) {
      List<FeatureRows> batch =
          new SplittableRandom(TruthTables.mix(options.seed(), loop.state().step()))
              .ints(options.batchSize(), 0, training.size())
              .mapToObj(training::get)
              .toList();
      PredictorLearner.Result result = learner.gradient(loop.model(), batch);
      loop.step(new TrainingLoop.Batch(result, result.loss(), 0, startRound()), schedule, listener);
    }

    @Override
    public Validation validate() {
      double heldOutLoss = learner.evaluate(loop.model(), heldOut);
      loop.requireFinite(heldOutLoss);
      JobState state = loop.state();
      return new Validation(
          state.round() + 1,
          state.step(),
          state.tally(),
          heldOutLoss,
          heldOut.size(),
          Validation.Gates.NONE);
    }

    @Override
    public SequenceStream.Position startRound() {
      return SequenceStream.Position.START;
    }
  }
}
