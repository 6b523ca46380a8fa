package dev.gatesmith.model.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;

/** A small predictor's weights, with its configuration and the recipe that trained it. */
public record PredictorCheckpoint(
    PredictorConfig config, Map<String, float[]> weights, JsonNode recipe)
    implements StoredModel<PredictorCheckpoint> {

  public static PredictorCheckpoint untrained(PredictorConfig config, long seed) {
    return new PredictorCheckpoint(
        config,
        Architecture.randomWeights(config.tensors(), seed),
        Json.tree(Map.of("seed", seed)));
  }

  /** Refuses a transformer's checkpoint. */
  public static PredictorCheckpoint read(Path file) {
    return fromBytes(file, StoredBytes.read(file, Checkpoint.MAX_BYTES));
  }

  /** Error messages name {@code file}. */
  public static PredictorCheckpoint fromBytes(Object file, byte[] bytes) {
    return Safetensors.decodePredictor(file, bytes);
  }

  @Override
  public PredictorCheckpoint with(Map<String, float[]> otherWeights, JsonNode otherRecipe) {
    return new PredictorCheckpoint(config, otherWeights, otherRecipe);
  }

  @Override
  public byte[] toBytes() {
    return Safetensors.encode(this);
  }
}
