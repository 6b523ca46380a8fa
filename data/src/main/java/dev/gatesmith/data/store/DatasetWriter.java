package dev.gatesmith.data.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.model.checkpoint.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes a new dataset. The manifest is renewed after each shard, so whenever the writer is stopped
 * the folder is a whole dataset of the shards finished by then. A resumed run makes the earlier
 * run's shards again, and leaves their manifest in place until it has caught up.
 *
 * @param <E> the kind of example
 */
public final class DatasetWriter<E> {
  private static final int SHARD_SIZE = 8192;

  private final Path folder;
  private final JsonNode recipe;
  private final RecordFormat<E> format;
  private final boolean resumes;
  private final List<Shard> earlier;
  private final List<Shard> written = new ArrayList<>();
  private final List<E> pending = new ArrayList<>();

  /** Refuses a folder that cannot be written or that holds a dataset of another recipe. */
  public DatasetWriter(Path folder, JsonNode recipe, RecordFormat<E> format) {
    this.format = format;
    this.folder = folder;
    this.recipe = recipe;
    resumes = Dataset.isIn(folder);
    if (resumes) {
      Dataset.requireRecipe(folder, recipe);
    }
    AtomicFile.createFolder(folder);
    earlier = resumes ? undamagedShards(folder) : List.of();
  }

  /** A writer of the transformer's examples. */
  public static DatasetWriter<Example> ofExamples(Path folder, JsonNode recipe) {
    return new DatasetWriter<>(folder, recipe, ShardFormat.EXAMPLES);
  }

  /** The same for examples that have a mapped cost. */
  public static DatasetWriter<Example> ofMappedExamples(Path folder, JsonNode recipe) {
    return new DatasetWriter<>(folder, recipe, MappedExamples.FORMAT);
  }

  /**
   * The examples that an earlier run left, which this one will write over. Skips damaged shards.
   */
  public void forEachEarlier(Consumer<E> action) {
    for (int index = 0; resumes && Files.exists(Dataset.shardFile(folder, index)); index++) {
      try {
        Shard.readUnlisted(Dataset.shardFile(folder, index), format).forEach(action);
      } catch (BadInputException damaged) {
        // Its examples are labelled again.
      }
    }
  }

  /** The same a shard at a time, up to the first that is damaged. */
  public void forEachIntactShard(Consumer<List<E>> action) {
    for (int index = 0; resumes && Files.exists(Dataset.shardFile(folder, index)); index++) {
      List<E> examples;
      try {
        examples = Shard.readUnlisted(Dataset.shardFile(folder, index), format);
      } catch (BadInputException damaged) {
        return;
      }
      action.accept(examples);
    }
  }

  public void add(E example) {
    pending.add(example);
    if (pending.size() == SHARD_SIZE) {
      flush();
    }
  }

  /** Writes the examples that do not yet fill a shard. */
  public void flush() {
    if (pending.isEmpty()) {
      return;
    }
    written.add(Shard.write(Dataset.shardFile(folder, written.size()), pending, format));
    pending.clear();
    if (!isCatchingUp()) {
      writeManifest();
    }
  }

  /** Like {@link #flush} for a run that ends early, which must not shorten an earlier shard. */
  public void stop() {
    if (!isCatchingUp() || pending.size() > earlier.get(written.size()).size()) {
      flush();
    }
  }

  /** Whether the folder holds no examples, of this run or an earlier one. */
  public boolean isEmpty() {
    return written.isEmpty() && earlier.isEmpty();
  }

  private boolean isCatchingUp() {
    return written.size() < earlier.size() && written.equals(earlier.subList(0, written.size()));
  }

  /** All of a dataset's shards, or none: a damaged dataset is not worth keeping as it is. */
  private static List<Shard> undamagedShards(Path folder) {
    try {
      return Dataset.open(folder).shards();
    } catch (BadInputException damaged) {
      return List.of();
    }
  }

  private void writeManifest() {
    List<Dataset.Entry> entries =
        written.stream().map(shard -> new Dataset.Entry(shard.size(), shard.crc32())).toList();
    var manifest = new Dataset.Manifest(Dataset.FORMAT, format.version(), recipe, entries);
    AtomicFile.write(
        folder.resolve(Dataset.MANIFEST), (Json.write(manifest) + "\n").getBytes(UTF_8));
  }
}
