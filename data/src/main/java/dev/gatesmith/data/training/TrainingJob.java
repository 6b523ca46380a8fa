package dev.gatesmith.data.training;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.Json;
import dev.gatesmith.model.djl.AdamW;
import dev.gatesmith.model.djl.Device;
import dev.gatesmith.model.djl.Learner;
import dev.gatesmith.model.djl.TrainingSequence;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Trains a model on datasets, in rounds. With self-improvement a round first searches some shards
 * for better targets, and trains on those. Each round ends with a validation and writes the model.
 *
 * <pre>{@code
 * var machines = new Machines(Device.CPU, workers, Tasks.on(workers));
 * var job = new TrainingJob(datasets, start, options, new JobFolder(work), machines);
 * job.run(Path.of("model.safetensors"), Budget.unlimited(), listener);
 * }</pre>
 */
public final class TrainingJob {
  /**
   * What a job runs on. Only the device can change its result.
   *
   * @param workers for training and validation
   * @param tasks for labelling and search
   */
  public record Machines(Device device, Workers workers, Tasks tasks) {}

  /** Receives a job's progress. */
  public interface Listener {
    /** The fraction is from 0 to 1. */
    void progressed(double fraction, String activity);

    void validated(Validation validation);
  }

  /**
   * The rounds so far. A job that was cancelled adds a last validation of the model as it was then.
   */
  public record Result(List<Validation> validations, boolean interrupted) {
    public Validation last() {
      return validations.get(validations.size() - 1);
    }
  }

  /** Bounds the training time that is lost if the process is killed. */
  private static final double SECONDS_BETWEEN_SAVES = 20;

  private final TrainingOptions options;
  private final Machines machines;
  private final JobFolder folder;
  private final List<Shard> shards;
  private final ValidationSet heldOut;
  private JobState state;
  private AdamW optimizer;
  private Budget untilSave = Budget.ofSeconds(SECONDS_BETWEEN_SAVES);
  private @Nullable SequenceStream stream;

  /**
   * Opens and checks the datasets, and takes up the job in the folder if there is one. The start
   * may be {@link Checkpoint#untrained}.
   */
  public TrainingJob(
      List<Path> datasetFolders,
      Checkpoint start,
      TrainingOptions options,
      JobFolder folder,
      Machines machines) {
    this(datasetFolders, start, options, folder, machines, false);
  }

  /**
   * A new job. A finished one in the folder is removed only after the datasets have been checked.
   */
  public static TrainingJob afresh(
      List<Path> datasetFolders,
      Checkpoint start,
      TrainingOptions options,
      JobFolder folder,
      Machines machines) {
    return new TrainingJob(datasetFolders, start, options, folder, machines, true);
  }

  private TrainingJob(
      List<Path> datasetFolders,
      Checkpoint start,
      TrainingOptions options,
      JobFolder folder,
      Machines machines,
      boolean afresh) {
    this.options = options;
    this.machines = machines;
    this.folder = folder;
    List<Dataset> datasets = datasetFolders.stream().map(Dataset::open).toList();
    shards = Corpus.interleave(datasets, options.seed());
    heldOut = new ValidationSet(shards, start.config().tokenizer());
    if (heldOut.sequences().isEmpty()) {
      throw BadInputException.in(
          datasetFolders.get(0),
          "too few examples fit the model's configuration to hold any out; give a few hundred");
    }
    if (afresh) {
      folder.startAfresh();
    }
    JsonNode job = JobIdentity.of(start, datasets, options);
    JobFolder.Saved saved =
        folder.load().orElse(new JobFolder.Saved(JobState.start(job), AdamW.startingAt(start)));
    JobIdentity.requireSame(saved.state().job(), job, start, folder.path());
    state = saved.state();
    optimizer = saved.optimizer();
  }

  /** A deadline shortens the schedule. Cancelling writes the model as it is, and can be resumed. */
  public Result run(Path output, Budget budget, Listener listener) {
    AtomicFile.requireWritable(output);
    try (var learner = new Learner(machines.device(), machines.workers())) {
      AtomicFile.createFolder(folder.path());
      save();
      var schedule = new TrainingSchedule(options, state.progress(), budget);
      while (!state.isFinished() && !budget.isCancelled()) {
        if (state.tally().steps() > 0 && schedule.endsRound(state.round(), state.progress())) {
          finishRound(learner, output, listener);
        } else if (state.searchedShards() < searchedShards().size()) {
          search(schedule, listener);
        } else {
          step(learner, schedule, listener);
        }
      }
      var validations = new ArrayList<>(state.validations());
      if (!state.isFinished()) {
        save();
        validations.add(validate(learner));
      }
      write(output, validations.get(validations.size() - 1));
      return new Result(validations, !state.isFinished());
    }
  }

  /** The numbers of the shards that this round searches. Rounds take turns through them all. */
  private List<Integer> searchedShards() {
    if (options.search().rounds() == 0) {
      return List.of();
    }
    double meanSize = shards.stream().mapToInt(Shard::size).average().orElseThrow();
    long count = Math.min(shards.size(), (long) Math.ceil(options.search().examples() / meanSize));
    return IntStream.range(0, (int) count)
        .mapToObj(i -> (int) ((state.round() * count + i) % shards.size()))
        .toList();
  }

  private Shard latest(int shard) {
    return state.revisions().stream()
        .filter(revision -> revision.shard() == shard)
        .map(folder::shard)
        .findAny()
        .orElse(shards.get(shard));
  }

  private void search(TrainingSchedule schedule, Listener listener) {
    Budget time = schedule.searchTime(state.round());
    List<Integer> chosen = searchedShards();
    long seed = TruthTables.mix(options.seed(), state.round());
    try (var search = new TargetSearch(optimizer.model(), machines.tasks())) {
      for (int shard : chosen.subList(state.searchedShards(), chosen.size())) {
        String activity =
            "searching shard " + (state.searchedShards() + 1) + " of " + chosen.size();
        listener.progressed(schedule.progressAt(state.step()), activity);
        TargetSearch.Result result =
            search.improve(latest(shard).read(), options.search().playouts(), seed, time);
        if (time.isCancelled()) {
          return;
        }
        Shard file = Shard.write(folder.shardFile(shard, state.round()), result.examples());
        var revision = new JobState.Revision(shard, state.round(), file.size(), file.crc32());
        state = state.afterSearch(revision, result.searched(), result.beaten());
        save();
      }
    }
  }

  private void step(Learner learner, TrainingSchedule schedule, Listener listener) {
    SequenceStream sequences = stream == null ? openStream() : stream;
    stream = sequences;
    var random = new SplittableRandom(TruthTables.mix(~options.seed(), state.step()));
    List<TrainingSequence> batch = sequences.next(options.batchSize(), random);
    double perToken = 1.0 / batch.stream().mapToInt(TrainingSequence::length).sum();
    List<TrainingSequence> taught =
        batch.stream().map(sequence -> sequence.weighted(perToken)).toList();
    PolicyGradient played =
        PolicyGradient.sample(
            optimizer.model(),
            batch,
            options.reinforcement(),
            perToken * batch.size(),
            random.nextLong(),
            machines.workers());
    Learner.Gradient gradient =
        learner.gradient(
            optimizer.model(),
            Stream.concat(taught.stream(), played.sequences().stream()).toList());
    double loss = gradient.meanLoss(taught);
    requireFinite(loss + gradient.norm());
    optimizer = optimizer.step(gradient, schedule.rateAfter(state.step()));
    double progress = schedule.progressAt(state.step() + 1);
    state = state.afterStep(progress, sequences.position(), loss, played.meanReward());
    listener.progressed(
        progress, String.format(Locale.ROOT, "step %d, loss %.3f", state.step(), loss));
    if (!untilSave.remains()) {
      save();
    }
  }

  private SequenceStream openStream() {
    boolean searches = options.search().rounds() > 0;
    return new SequenceStream(
        searches ? searchedShards().stream().map(this::latest).toList() : shards,
        optimizer.model().config().tokenizer(),
        TruthTables.mix(options.seed(), searches ? state.round() : 0),
        state.position());
  }

  private void finishRound(Learner learner, Path output, Listener listener) {
    Validation validation = validate(learner);
    write(output, validation);
    boolean searches = options.search().rounds() > 0;
    stream = searches ? null : stream;
    state =
        state.afterRound(validation, searches ? SequenceStream.Position.START : state.position());
    save();
    listener.validated(validation);
  }

  private Validation validate(Learner learner) {
    Checkpoint model = optimizer.model();
    double loss = learner.evaluate(model, heldOut.sequences());
    requireFinite(loss);
    return new Validation(
        state.round() + 1,
        state.step(),
        state.tally(),
        loss,
        heldOut.sequences().size(),
        heldOut.gates(model, options.search().playouts(), machines.workers()));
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
    Checkpoint model = optimizer.model();
    new Checkpoint(model.config(), model.weights(), Json.tree(recipe)).write(output);
  }

  private void save() {
    folder.save(state, optimizer);
    untilSave = Budget.ofSeconds(SECONDS_BETWEEN_SAVES);
  }

  private void requireFinite(double loss) {
    if (!Double.isFinite(loss)) {
      throw BadInputException.in(
          folder.path(),
          "the loss is not a number after step %s; the last checkpoint is kept. Remove this folder and lower the learning rate"
              .formatted(state.step()));
    }
  }
}
