package dev.gatesmith.data.training;

import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.djl.Device;
import dev.gatesmith.model.djl.Learner;
import dev.gatesmith.model.djl.TrainingSequence;
import java.nio.file.Path;
import java.util.List;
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

  private final TrainingOptions options;
  private final Machines machines;
  private final JobFolder folder;
  private final List<Shard> shards;
  private final ValidationSet heldOut;
  private final TrainingLoop<Checkpoint> loop;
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
    for (int i = 0; i < datasets.size(); i++) {
      requireSuited(datasets.get(i), datasetFolders.get(i), start, options);
    }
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
    loop = new TrainingLoop<>(start, Checkpoint::fromBytes, datasets, options, folder);
  }

  private static void requireSuited(
      Dataset dataset, Path folder, Checkpoint start, TrainingOptions options) {
    if (!dataset.isMapped()) {
      return;
    }
    if (!start.config().mappedCost()) {
      throw BadInputException.in(
          folder,
          "the examples are windows of mapped netlists, and this model reads no mapped cost; give --config mapping, or --from such a model");
    }
    if (options.search().rounds() > 0 || options.reinforcement().weight() > 0) {
      throw BadInputException.in(
          folder,
          "--rounds and --policy-weight reward few AND gates, and these examples are of mapped area; for self-improvement, make more with dataset --mapped N --model MODEL");
    }
  }

  /** A deadline shortens the schedule. Cancelling writes the model as it is, and can be resumed. */
  public Result run(Path output, Budget budget, Listener listener) {
    AtomicFile.requireWritable(output);
    try (var learner = new Learner(machines.device(), machines.workers())) {
      var method =
          new TrainingLoop.Method() {
            @Override
            public void advance(TrainingSchedule schedule) {
              if (loop.state().searchedShards() < searchedShards().size()) {
                search(schedule, listener);
              } else {
                step(learner, schedule, listener);
              }
            }

            @Override
            public Validation validate() {
              return validation(learner);
            }

            @Override
            public SequenceStream.Position startRound() {
              if (options.search().rounds() == 0) {
                return loop.state().position();
              }
              stream = null;
              return SequenceStream.Position.START;
            }
          };
      return loop.run(method, output, budget, listener);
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
        .mapToObj(i -> (int) ((loop.state().round() * count + i) % shards.size()))
        .toList();
  }

  private Shard latest(int shard) {
    return loop.state().revisions().stream()
        .filter(revision -> revision.shard() == shard)
        .map(folder::shard)
        .findAny()
        .orElse(shards.get(shard));
  }

  private void search(TrainingSchedule schedule, Listener listener) {
    Budget time = schedule.searchTime(loop.state().round());
    List<Integer> chosen = searchedShards();
    long seed = TruthTables.mix(options.seed(), loop.state().round());
    try (var search = new TargetSearch(loop.model(), machines.tasks())) {
      for (int shard : chosen.subList(loop.state().searchedShards(), chosen.size())) {
        String activity =
            "searching shard " + (loop.state().searchedShards() + 1) + " of " + chosen.size();
        listener.progressed(schedule.progressAt(loop.state().step()), activity);
        TargetSearch.Result result =
            search.improve(latest(shard).read(), options.search().playouts(), seed, time);
        if (time.isCancelled()) {
          return;
        }
        Shard file = Shard.write(folder.shardFile(shard, loop.state().round()), result.examples());
        var revision =
            new JobState.Revision(shard, loop.state().round(), file.size(), file.crc32());
        loop.save(loop.state().afterSearch(revision, result.searched(), result.beaten()));
      }
    }
  }

  private void step(Learner learner, TrainingSchedule schedule, Listener listener) {
    SequenceStream sequences = stream == null ? openStream() : stream;
    stream = sequences;
    var random = new SplittableRandom(TruthTables.mix(~options.seed(), loop.state().step()));
    List<TrainingSequence> batch = sequences.next(options.batchSize(), random);
    double perToken = 1.0 / batch.stream().mapToInt(TrainingSequence::predictions).sum();
    List<TrainingSequence> taught =
        batch.stream().map(sequence -> sequence.weighted(perToken)).toList();
    PolicyGradient played =
        PolicyGradient.sample(
            loop.model(),
            batch,
            options.reinforcement(),
            perToken * batch.size(),
            random.nextLong(),
            machines.workers());
    Learner.Gradient gradient =
        learner.gradient(
            loop.model(), Stream.concat(taught.stream(), played.sequences().stream()).toList());
    loop.step(
        new TrainingLoop.Batch(
            gradient, gradient.meanLoss(taught), played.meanReward(), sequences.position()),
        schedule,
        listener);
  }

  private SequenceStream openStream() {
    boolean searches = options.search().rounds() > 0;
    return new SequenceStream(
        searches ? searchedShards().stream().map(this::latest).toList() : shards,
        loop.model().config().tokenizer(),
        TruthTables.mix(options.seed(), searches ? loop.state().round() : 0),
        loop.state().position());
  }

  private Validation validation(Learner learner) {
    Checkpoint model = loop.model();
    double loss = learner.evaluate(model, heldOut.sequences());
    loop.requireFinite(loss);
    return new Validation(
        loop.state().round() + 1,
        loop.state().step(),
        loop.state().tally(),
        loss,
        heldOut.sequences().size(),
        heldOut.gates(model, options.search().playouts(), machines.workers()));
  }
}
