package dev.gatesmith.data.examples;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.circuit.window.Fanouts;
import dev.gatesmith.data.examples.DatasetJob.Design;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.DatasetWriter;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.Json;
import dev.gatesmith.model.checkpoint.StoredBytes;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.resynthesis.CostModel;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Labels windows of mapped netlists and stores them, a {@link MappedEpisode} to a task. The result
 * depends on neither the threads nor the stops.
 *
 * <pre>{@code
 * var options = new MappedDatasetJob.Options(100_000, MappingTargets.RANDOM, null, seed);
 * new MappedDatasetJob(folder, designs, options).resume(tasks, budget, stored -> {});
 * }</pre>
 */
public final class MappedDatasetJob {
  /**
   * What to make.
   *
   * @param targets with random ones, generated datapaths are labelled beside the designs
   * @param model joins the teacher, if not null
   */
  public record Options(
      int examples, MappingTargets targets, @Nullable Checkpoint model, long seed) {}

  /** How many examples are stored, and how many of those have a gain. */
  public record Result(long examples, long gains) {}

  /** What each process opens once. Its model is empty if there is none. */
  private static final class Setup implements Serializable {
    private static final long serialVersionUID = 1;

    final MappingTargets targets;
    final byte[] model;
    final long seed;
    final int examples;

    Setup(Options options) {
      targets = options.targets();
      model = options.model() == null ? new byte[0] : options.model().toBytes();
      seed = options.seed();
      examples = options.examples();
    }
  }

  /** Plays the episodes of one process, and keeps the mappers between them. Thread-safe. */
  private static final class Player {
    private final Setup setup;
    private final @Nullable Policy policy;
    private final Map<Integer, CostModel> costModels = new ConcurrentHashMap<>();

    Player(Setup setup) {
      this.setup = setup;
      policy =
          setup.model.length == 0
              ? null
              : Backend.SIMD.open(Checkpoint.fromBytes("the model", setup.model));
    }

    List<Example> play(long episode, List<Fanouts> designs, Budget budget) {
      long seed = TruthTables.mix(setup.seed, episode);
      CostModel model =
          costModels.computeIfAbsent(
              Math.floorMod(seed, setup.targets.count()),
              number -> setup.targets.costModel(number, setup.seed));
      boolean withGenerated = setup.targets.equals(MappingTargets.RANDOM);
      int wanted = sizeOf(episode, setup.examples);
      return new MappedEpisode(wanted, model, policy, seed).play(designs, withGenerated, budget);
    }
  }

  private static final int EPISODES_PER_SLOT = 4;

  private final Path folder;
  private final List<Design> designs;
  private final Options options;
  private long stored;
  private long gains;

  public MappedDatasetJob(Path folder, List<Design> designs, Options options) {
    this.folder = folder;
    this.designs = designs;
    this.options = options;
  }

  /** Refuses a folder whose dataset this job would not have made. */
  public void requireSame() {
    Dataset.requireRecipe(folder, recipe());
  }

  /**
   * Goes on with the dataset that the same job left in the folder, if any. Cancelling keeps the
   * whole episodes, and a deadline keeps the first unfinished one too.
   */
  public Result resume(Tasks tasks, Budget budget, LongConsumer progress) {
    DatasetWriter<Example> writer = DatasetWriter.ofMappedExamples(folder, recipe());
    writer.forEachIntactShard(examples -> store(examples, writer));
    if (isOpen()) {
      label(writer, tasks, budget, progress);
    }
    writer.flush();
    if (stored == 0 && !budget.isCancelled()) {
      throw BadInputException.in(folder, "no example was made; give larger designs or more time");
    }
    return new Result(stored, gains);
  }

  /** A short episode has run out of windows or of time, and is the last. */
  private boolean isOpen() {
    return stored < options.examples() && stored % MappedEpisode.SIZE == 0;
  }

  private void label(
      DatasetWriter<Example> writer, Tasks tasks, Budget budget, LongConsumer progress) {
    List<Aig> graphs = designs.stream().map(Design::logic).toList();
    try (Tasks.Shared<List<Fanouts>> forms = CircuitSamplers.forms(graphs, tasks, budget);
        Tasks.Shared<Player> player = tasks.share(new Setup(options), Player::new)) {
      while (isOpen() && budget.remains()) {
        long first = stored / MappedEpisode.SIZE;
        long needed = (options.examples() - 1L) / MappedEpisode.SIZE + 1;
        long end = Math.min(needed, first + (long) EPISODES_PER_SLOT * tasks.slots());
        List<Long> numbers = LongStream.range(first, end).boxed().toList();
        for (List<Example> episode : tasks.map(numbers, budget, playing(player, forms))) {
          boolean isWhole =
              episode.size() == sizeOf(stored / MappedEpisode.SIZE, options.examples());
          if (isOpen() && (isWhole || !budget.isCancelled())) {
            store(episode, writer);
          }
          if (!isWhole) {
            return;
          }
        }
        progress.accept(stored);
      }
    }
  }

  private static int sizeOf(long episode, int examples) {
    return (int) Math.min(MappedEpisode.SIZE, examples - episode * MappedEpisode.SIZE);
  }

  private static Tasks.Task<Long, List<Example>> playing(
      Tasks.Shared<Player> player, Tasks.Shared<List<Fanouts>> forms) {
    return (episode, budget) -> player.get().play(episode, forms.get(), budget);
  }

  private void store(List<Example> examples, DatasetWriter<Example> writer) {
    for (int i = 0; i < examples.size() && stored < options.examples(); i++, stored++) {
      Example.Mapped mapped = examples.get(i).mapped();
      gains += mapped != null && mapped.gain() > 0 ? 1 : 0;
      writer.add(examples.get(i));
    }
  }

  private JsonNode recipe() {
    return Json.tree(
        Map.of(
            Dataset.MAPPED,
            options.examples(),
            "seed",
            options.seed(),
            "targetsHash",
            options.targets().cells().hashCode() + options.targets().lutInputs(),
            "modelCrc32",
            StoredBytes.checksum(new Setup(options).model, 0),
            "designs",
            designs.stream().map(Design::name).toList(),
            "designsHash",
            designs.stream().map(Design::logic).toList().hashCode()));
  }
}
