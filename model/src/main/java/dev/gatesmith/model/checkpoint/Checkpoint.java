package dev.gatesmith.model.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/**
 * A transformer's weights, with its configuration and the recipe that trained it.
 *
 * @param weights by the names of {@link Architecture}, row by row; not to be changed
 */
public record Checkpoint(ModelConfig config, Map<String, float[]> weights, JsonNode recipe)
    implements StoredModel<Checkpoint> {
  /** The part that a transformer is, among those that a checkpoint file can hold. */
  public static final String PART = "transformer";

  static final long MAX_BYTES = 2000L << 20;

  public static Checkpoint untrained(ModelConfig config, long seed) {
    return new Checkpoint(
        config,
        Architecture.randomWeights(Architecture.tensors(config), seed),
        Json.tree(Map.of("seed", seed)));
  }

  /** The model in the jar that seeks few AND gates. */
  public static Checkpoint shipped() {
    return resource("shipped.safetensors");
  }

  /** The model in the jar that seeks little mapped area. */
  public static Checkpoint shippedForMapping() {
    return resource("shipped-mapping.safetensors");
  }

  private static Checkpoint resource(String name) {
    try (InputStream in = Checkpoint.class.getResourceAsStream(name)) {
      return Safetensors.decode(name, Objects.requireNonNull(in, name).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Checkpoint read(Path file) {
    return Safetensors.decode(file, StoredBytes.read(file, MAX_BYTES));
  }

  /** Error messages name {@code file}. */
  public static Checkpoint fromBytes(Object file, byte[] bytes) {
    return Safetensors.decode(file, bytes);
  }

  /** The part that a checkpoint file holds: {@link #PART}, or that of a small predictor. */
  public static String partOf(Path file) {
    return Safetensors.partOf(file, StoredBytes.read(file, MAX_BYTES));
  }

  @Override
  public Checkpoint with(Map<String, float[]> otherWeights, JsonNode otherRecipe) {
    return new Checkpoint(config, otherWeights, otherRecipe);
  }

  @Override
  public byte[] toBytes() {
    return Safetensors.encode(this);
  }
}
