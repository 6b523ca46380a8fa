package dev.gatesmith.api;

import java.nio.file.Path;
import java.util.Optional;

/** Which model to load, and how. Immutable: each {@code with} method returns a changed copy. */
public final class ModelOptions extends Options<ModelOptions> {
  /** What runs the model. */
  public enum Backend {
    /** Plain Java; fastest on a JVM started with {@code --add-modules jdk.incubator.vector}. */
    SIMD,
    /** PyTorch's native library, in batches, on a GPU where there is one. */
    DJL
  }

  private Optional<Path> file = Optional.empty();
  private Optional<Backend> backend = Optional.empty();
  private boolean uniform;

  private ModelOptions() {}

  /** The shipped models, of which mapping has its own, on the back end that is the faster. */
  public static ModelOptions defaults() {
    return new ModelOptions();
  }

  /** A checkpoint that {@code gatesmith train} wrote. */
  public ModelOptions withFile(Path checkpoint) {
    return with(copy -> copy.file = Optional.of(checkpoint));
  }

  /** By default the faster one for the model. */
  public ModelOptions withBackend(Backend given) {
    return with(copy -> copy.backend = Optional.of(given));
  }

  /** Ignores the weights and gives every allowed token the same chance, as a baseline. */
  public ModelOptions withUniformPolicy(boolean uniform) {
    return with(copy -> copy.uniform = uniform);
  }

  Optional<Path> file() {
    return file;
  }

  Optional<Backend> backend() {
    return backend;
  }

  boolean isUniform() {
    return uniform;
  }
}
