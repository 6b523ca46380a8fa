package dev.gatesmith.data.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.model.checkpoint.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A folder of shards, listed by its {@code dataset.json}. It is read a shard at a time.
 *
 * <pre>{@code
 * for (Shard shard : Dataset.open(folder).shards()) {
 *   shard.read().forEach(example -> use(example.specification(), example.target()));
 * }
 * }</pre>
 */
public final class Dataset {
  /** The key that only the recipe of a dataset of mapped windows has. */
  public static final String MAPPED = "mapped";

  static final String MANIFEST = "dataset.json";
  static final String FORMAT = "gatesmith-dataset";

  /** The content of {@code dataset.json}. */
  record Manifest(String format, int formatVersion, JsonNode recipe, List<Entry> shards) {}

  /** A shard's size, and the checksum of its file. */
  record Entry(int examples, long crc32) {}

  private final JsonNode recipe;
  private final List<Shard> shards;

  private Dataset(JsonNode recipe, List<Shard> shards) {
    this.recipe = recipe;
    this.shards = shards;
  }

  /** Checks every shard's checksum, so that damage shows before any long work. */
  public static Dataset open(Path folder) {
    Manifest manifest = manifestOf(folder);
    List<Shard> shards =
        IntStream.range(0, manifest.shards().size())
            .mapToObj(index -> shard(folder, index, manifest.shards().get(index)))
            .toList();
    shards.forEach(Shard::verifiedBytes);
    return new Dataset(manifest.recipe(), shards);
  }

  static boolean isIn(Path folder) {
    return Files.exists(folder.resolve(MANIFEST));
  }

  public static void requireNoneIn(Path folder) {
    if (isIn(folder)) {
      throw BadInputException.in(
          folder, "already holds a dataset; remove it, name another folder, or add --resume");
    }
  }

  /** Refuses a folder that holds a dataset of another recipe. */
  public static void requireRecipe(Path folder, JsonNode recipe) {
    if (!Json.isSame(manifestOf(folder).recipe(), recipe)) {
      throw BadInputException.in(
          folder, "already holds a dataset, made with other options or designs");
    }
  }

  /** Deletes the dataset in a folder, if there is one, and nothing else. */
  public static void remove(Path folder) {
    try {
      boolean found = Files.deleteIfExists(folder.resolve(MANIFEST));
      for (int index = 0; found; index++) {
        found = Files.deleteIfExists(shardFile(folder, index));
      }
    } catch (IOException e) {
      throw BadInputException.in(folder, "cannot remove the old examples: " + e.getMessage());
    }
  }

  private static Manifest manifestOf(Path folder) {
    Path file = folder.resolve(MANIFEST);
    if (!Files.exists(file)) {
      throw BadInputException.in(
          folder, Files.exists(folder) ? "not a dataset: it has no " + MANIFEST : "no such folder");
    }
    JsonNode head = Json.read(file, JsonNode.class);
    if (!head.path("format").asText().equals(FORMAT)) {
      throw BadInputException.in(file, "not the manifest of a Gatesmith dataset");
    }
    if (!ShardFormat.reads(head.path("formatVersion").asInt())) {
      throw BadInputException.in(
          file,
          "dataset format version %s is unknown to this release, which reads versions 1 to %s"
              .formatted(head.path("formatVersion").asText(), ShardFormat.VERSION));
    }
    Manifest manifest = Json.read(file, Manifest.class);
    if (manifest.shards().contains(null)) {
      throw BadInputException.in(file, "the list of shards holds a null");
    }
    return manifest;
  }

  /** The options and designs from which the examples were made. */
  public JsonNode recipe() {
    return recipe;
  }

  /** Whether its examples are windows of mapped netlists, with their costs. */
  public boolean isMapped() {
    return recipe.has(MAPPED);
  }

  public List<Shard> shards() {
    return shards;
  }

  static Path shardFile(Path folder, int index) {
    String number = Integer.toString(index);
    return folder.resolve("shard-" + "0".repeat(Math.max(0, 5 - number.length())) + number + ".gz");
  }

  private static Shard shard(Path folder, int index, Entry entry) {
    return new Shard(shardFile(folder, index), entry.examples(), entry.crc32());
  }
}
