package dev.gatesmith.data.training;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.model.checkpoint.Json;
import dev.gatesmith.model.checkpoint.StoredModel;
import dev.gatesmith.model.djl.AdamW;
import dev.gatesmith.model.djl.Gradients;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * The part of a training job that is the same for every model: the schedule, the optimizer, the
 * rounds with their validations, and the state from which the job resumes.
 *
 * @param <M> the kind of model
 */
final class TrainingLoop<M extends StoredModel<M>> {
  /** What a job does for its own kind of model. */
  interface Method {
    /** Does the round's next piece of work, which is usually one {@link TrainingLoop#step}. */
    void advance(TrainingSchedule schedule);

    Validation validate();

    /** Where in the examples the next round starts. */
    SequenceStream.Position startRound();
  }

  /** What one batch gave, and where in the examples the next batch starts. */
  record Batch(Gradients gradient, double loss, double reward, SequenceStream.Position next) {}

  /** Bounds the training time that is lost if the process is killed. */
  private static final double SECONDS_BETWEEN_SAVES = 20;

  private final TrainingOptions options;
  private final JobFolder folder;
  private JobState state;
  private AdamW<M> optimizer;
  private Budget untilSave = Budget.ofSeconds(SECONDS_BETWEEN_SAVES);

  /** Takes up the job in the folder if there is one, and refuses it if it is another job. */
  TrainingLoop(
      M start,
      BiFunction<Object, byte[], M> decoder,
      List<Dataset> datasets,
      TrainingOptions options,
      JobFolder folder) {
    this.options = options;
    this.folder = folder;
    JsonNode job = JobIdentity.of(start, datasets, options);
    JobFolder.Saved<M> saved =
        folder
            .load(decoder)
            .orElse(new JobFolder.Saved<>(JobState.start(job), AdamW.startingAt(start)));
    JobIdentity.requireSame(saved.state().job(), job, start, folder.path());
    state = saved.state();
    optimizer = saved.optimizer();
  }

  JobState state() {
    return state;
  }

  M model() {
    return optimizer.model();
  }

  /** A deadline shortens the schedule. Cancelling writes the model as it is, and can be resumed. */
  TrainingJob.Result run(Method method, Path output, Budget budget, TrainingJob.Listener listener) {
    AtomicFile.createFolder(folder.path());
    save(state);
    var schedule = new TrainingSchedule(options, state.progress(), budget);
    while (!state.isFinished() && !budget.isCancelled()) {
      if (state.tally().steps() > 0 && schedule.endsRound(state.round(), state.progress())) {
        Validation validation = method.validate();
        write(output, validation);
        save(state.afterRound(validation, method.startRound()));
        listener.validated(validation);
      } else {
        method.advance(schedule);
      }
    }
    var validations = new ArrayList<>(state.validations());
    if (!state.isFinished()) {
      save(state);
      validations.add(method.validate());
    }
    write(output, validations.get(validations.size() - 1));
    return new TrainingJob.Result(validations, !state.isFinished());
  }

  void step(Batch batch, TrainingSchedule schedule, TrainingJob.Listener listener) {
    requireFinite(batch.loss() + batch.gradient().norm());
    optimizer = optimizer.step(batch.gradient(), schedule.rateAfter(state.step()));
    double progress = schedule.progressAt(state.step() + 1);
    state = state.afterStep(progress, batch.next(), batch.loss(), batch.reward());
    listener.progressed(
        progress, String.format(Locale.ROOT, "step %d, loss %.3f", state.step(), batch.loss()));
    if (!untilSave.remains()) {
      save(state);
    }
  }

  /** Moves on to a state, and stores it. */
  void save(JobState next) {
    state = next;
    folder.save(state, optimizer);
    untilSave = Budget.ofSeconds(SECONDS_BETWEEN_SAVES);
  }

  void requireFinite(double loss) {
    if (!Double.isFinite(loss)) {
      throw BadInputException.in(
          folder.path(),
          "the loss is not a number after step %s; the last checkpoint is kept. Remove this folder and lower the learning rate"
              .formatted(state.step()));
    }
  }

  private void write(Path output, Validation validation) {
    var recipe =
        Map.of(
            JobIdentity.KEY,
            state.job(),
            "stepsTaken",
            validation.step(),
            "validationLoss",
            validation.validationLoss());
    model().with(model().weights(), Json.tree(recipe)).write(output);
  }
}
