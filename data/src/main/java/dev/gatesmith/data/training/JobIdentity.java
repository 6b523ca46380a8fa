package dev.gatesmith.data.training;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.model.checkpoint.Json;
import dev.gatesmith.model.checkpoint.StoredBytes;
import dev.gatesmith.model.checkpoint.StoredModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What makes a job the same job, so that it is never resumed on other data or settings. */
final class JobIdentity {
  /** Where a model's recipe holds the job that trained it. */
  static final String KEY = "job";

  private JobIdentity() {}

  static JsonNode of(StoredModel<?> start, List<Dataset> datasets, TrainingOptions options) {
    return Json.tree(
        Map.of(
            "from",
            Map.of("recipe", start.recipe(), "crc32", StoredBytes.checksum(start.toBytes(), 0)),
            "datasets",
            datasets.stream().map(JobIdentity::describe).toList(),
            "options",
            options));
  }

  static void requireSame(JsonNode saved, JsonNode given, StoredModel<?> start, Path folder) {
    // A job that writes over the model it started from finds its own output there.
    boolean startsFromOwnOutput = Json.isSame(start.recipe().path(KEY), saved);
    requireSame(saved, given, "options", "other options: " + saved.path("options"), folder);
    requireSame(saved, given, "datasets", "other examples", folder);
    if (!startsFromOwnOutput) {
      requireSame(saved, given, "from", "another model to start from", folder);
    }
  }

  private static void requireSame(
      JsonNode saved, JsonNode given, String key, String difference, Path folder) {
    if (!Json.isSame(saved.path(key), given.path(key))) {
      throw BadInputException.in(folder, "cannot resume: the job here was given " + difference);
    }
  }

  private static Map<String, Object> describe(Dataset dataset) {
    long hash = dataset.shards().stream().mapToLong(Shard::crc32).reduce(0, TruthTables::mix);
    return Map.of("recipe", dataset.recipe(), "shards", Long.toHexString(hash));
  }
}
