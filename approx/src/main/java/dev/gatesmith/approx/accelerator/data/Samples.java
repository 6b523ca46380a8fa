package dev.gatesmith.approx.accelerator.data;

import dev.gatesmith.verify.error.Vectors;
import java.util.BitSet;
import java.util.List;

/**
 * Values for all inputs of a design.
 *
 * @param frames the output pictures that the vectors make, in order; empty if they make none
 * @param heldOut the vectors that no search may see; never modified
 */
public record Samples(Vectors vectors, List<Frame> frames, BitSet heldOut) {
  /** An output picture: the vectors from {@code first} on, row by row. */
  public record Frame(String name, int first, int width, int height) {}

  public Samples {
    frames = List.copyOf(frames);
  }

  /** Vectors that make no picture, with none held out. */
  public static Samples of(Vectors vectors) {
    return new Samples(vectors, List.of(), new BitSet());
  }

  public int count() {
    return (int) vectors.count();
  }
}
