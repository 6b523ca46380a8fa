package dev.gatesmith.mapper.operators;

/** A cut whose function at least one cell implements, in either phase. */
public interface MatchedCut extends Cut {
  /** The least area of those cells. */
  double cellArea();

  /** The least delay of those cells. */
  double cellDelay();
}
