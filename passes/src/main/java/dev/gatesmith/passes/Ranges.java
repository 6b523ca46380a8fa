package dev.gatesmith.passes;

/** Checks the numbers in a pass's options. */
public final class Ranges {
  private Ranges() {}

  public static void require(String name, int value, int lowest, int highest) {
    if (value < lowest || value > highest) {
      throw new IllegalArgumentException(
          name + " must be from " + lowest + " to " + highest + ", not " + value);
    }
  }
}
