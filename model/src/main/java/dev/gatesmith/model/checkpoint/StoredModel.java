package dev.gatesmith.model.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.AtomicFile;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;

/**
 * What the transformer and the small predictors have in common: named tensors in a checkpoint file.
 * The optimizer and the training jobs need no more.
 *
 * @param <M> the implementing class
 */
public interface StoredModel<M extends StoredModel<M>> {
  /** The tensors by name, row by row; not to be changed. */
  Map<String, float[]> weights();

  /** How the model was trained. */
  JsonNode recipe();

  /** A model of the same configuration. */
  M with(Map<String, float[]> weights, JsonNode recipe);

  byte[] toBytes();

  default void write(Path file) {
    AtomicFile.write(file, toBytes());
  }

  default float[] tensor(String name) {
    return Objects.requireNonNull(weights().get(name), name);
  }
}
