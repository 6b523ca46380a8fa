package dev.gatesmith.api;

/** How to compare two circuits. Immutable: each {@code with} method returns a changed copy. */
public final class CompareOptions extends Options<CompareOptions> {
  private boolean byPosition;

  private CompareOptions() {}

  /** Matches ports by name, and by position where a circuit has no names. */
  public static CompareOptions defaults() {
    return new CompareOptions();
  }

  /** Ignores all names. */
  public CompareOptions withPortsByPosition(boolean byPosition) {
    return with(copy -> copy.byPosition = byPosition);
  }

  boolean isByPosition() {
    return byPosition;
  }
}
