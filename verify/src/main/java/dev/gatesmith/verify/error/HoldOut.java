package dev.gatesmith.verify.error;

import java.util.Optional;

/**
 * A user's vectors, split into those that a search fits a circuit to and a quarter that is held out
 * to validate it.
 *
 * <p>Neighbouring vectors of a picture or a signal are nearly copies, so a random split would show
 * the search what it is to be tested on. The held-out part is therefore made of long stretches.
 */
public record HoldOut(Vectors searched, Vectors heldOut) {
  /** Of fewer vectors, a quarter says next to nothing about a mean. */
  public static final int FEWEST_VECTORS = 256;

  private static final int STRETCHES = 16;
  private static final int STRETCHES_PER_HELD_OUT = 4;

  /** Empty if the vectors are too few to split, or leave no input of the circuit unseen. */
  public static Optional<HoldOut> of(Vectors all) {
    if (all.count() < FEWEST_VECTORS || all.coversEveryInput()) {
      return Optional.empty();
    }
    return Optional.of(
        new HoldOut(
            all.select(index -> !isHeldOut(index, all.count())),
            all.select(index -> isHeldOut(index, all.count()))));
  }

  /** Whether a position is in the 3rd, 7th, 11th or 15th of 16 equal stretches. */
  public static boolean isHeldOut(long index, long count) {
    return index * STRETCHES / count % STRETCHES_PER_HELD_OUT == 2;
  }
}
