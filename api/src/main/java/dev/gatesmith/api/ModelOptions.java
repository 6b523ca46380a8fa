package dev.gatesmith.api;

import java.nio.file.Path;
import java.util.Optional;

/** Which model to load, and how. Immutable: each {@code with} method returns a changed copy. */
public final class ModelOptions {
  /** What runs the model. */
  public enum Backend {
    /** Plain Java; fastest on a JVM started with {@code --add-modules jdk.incubator.vector}. */
    SIMD,
    /** PyTorch's native library, in batches, on a GPU where there is one. */
    DJL
  }

  private final Optional<Path> file;
  private final Optional<Backend> backend;
  private final boolean uniform;

  private ModelOptions(Optional<Path> file, Optional<Backend> backend, boolean uniform) {
    this.file = file;
    this.backend = backend;
    this.uniform = uniform;
  }

  /** The shipped model, on the back end that is the faster for it. */
  public static ModelOptions defaults() {
    return new ModelOptions(Optional.empty(), Optional.empty(), false);
  }

  /** A checkpoint that {@code gatesmith train} wrote. */
  public ModelOptions withFile(Path checkpoint) {
    return new ModelOptions(Optional.of(checkpoint), backend, uniform);
  }

  /** By default the faster one for the model. */
  public ModelOptions withBackend(Backend given) {
    return new ModelOptions(file, Optional.of(given), uniform);
  }

  /** Ignores the weights and gives every allowed token the same chance, as a baseline. */
  public ModelOptions withUniformPolicy(boolean uniform) {
    return new ModelOptions(file, backend, uniform);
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
