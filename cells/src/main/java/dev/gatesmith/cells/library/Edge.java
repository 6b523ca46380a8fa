package dev.gatesmith.cells.library;

import java.util.List;

/** The direction in which a signal changes. */
public enum Edge {
  RISE,
  FALL;

  /** Both, in the order of their {@link #index}. */
  public static final List<Edge> BOTH = List.of(RISE, FALL);

  /** 0 for a rise and 1 for a fall, for arrays that hold a figure for each. */
  public int index() {
    return this == RISE ? 0 : 1;
  }
}
