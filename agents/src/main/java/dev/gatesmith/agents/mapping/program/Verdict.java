package dev.gatesmith.agents.mapping.program;

import java.util.Locale;

/** How far a candidate got, in the order of the stages. */
public enum Verdict {
  NO_REPLY,
  REFUSED,
  CUT_OFF,
  NO_EDIT,
  NO_MATCH,
  OUTSIDE_MARKERS,
  NO_CHANGE,
  COMPILE_ERROR,
  FORBIDDEN,
  TIMED_OUT,
  OUT_OF_MEMORY,
  CRASHED,
  NOT_EQUIVALENT,
  VALID;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
