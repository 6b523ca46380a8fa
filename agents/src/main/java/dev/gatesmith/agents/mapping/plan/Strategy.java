package dev.gatesmith.agents.mapping.plan;

import java.util.Locale;

/** What an iteration aims at. */
public enum Strategy {
  AREA_OPT,
  DELAY_OPT,
  BALANCED,
  /** There is no planner. */
  NONE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
