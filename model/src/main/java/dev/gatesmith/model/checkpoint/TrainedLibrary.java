package dev.gatesmith.model.checkpoint;

import dev.gatesmith.circuit.run.BadInputException;

/**
 * The cell library that a model was trained for.
 *
 * @param name the names of its files, for messages only
 * @param fingerprint as {@code CellLibrary.fingerprint} gives it
 */
public record TrainedLibrary(String name, String fingerprint) {
  /** For a model whose labels came from no library. */
  public static final TrainedLibrary NONE = new TrainedLibrary("no library", "");

  /** Refuses the model in {@code file} if it is to be used with a library of other cells. */
  public void requireSame(Object file, TrainedLibrary given) {
    if (!fingerprint.equals(given.fingerprint)) {
      throw BadInputException.in(
          file,
          "the model was trained for %s, and %s has other cells, areas or delays; run finetune with this library"
              .formatted(name, given.name));
    }
  }
}
