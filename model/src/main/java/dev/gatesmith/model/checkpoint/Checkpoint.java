package dev.gatesmith.model.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/**
 * A model's weights, with its configuration and the recipe that trained it.
 *
 * @param weights by the names of {@link Architecture}, row by row; not to be changed
 */
public record Checkpoint(ModelConfig config, Map<String, float[]> weights, JsonNode recipe) {
  private static final String SHIPPED = "shipped.safetensors";
  private static final long MAX_BYTES = 2000L << 20;

  public static Checkpoint untrained(ModelConfig config, long seed) {
    return new Checkpoint(
        config, Architecture.randomWeights(config, seed), Json.tree(Map.of("seed", seed)));
  }

  /** The model in the jar. */
  public static Checkpoint shipped() {
    try (InputStream in = Checkpoint.class.getResourceAsStream(SHIPPED)) {
      return Safetensors.decode(SHIPPED, Objects.requireNonNull(in, SHIPPED).readAllBytes());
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

  public byte[] toBytes() {
    return Safetensors.encode(this);
  }

  public void write(Path file) {
    AtomicFile.write(file, toBytes());
  }

  public float[] tensor(String name) {
    return Objects.requireNonNull(weights.get(name), name);
  }
}
