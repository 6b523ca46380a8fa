package dev.gatesmith.agents.mapping.evaluate;

import java.util.Locale;

/** The objective of {@code map} that operators are evolved for. */
public enum Objective {
  /** What {@code map} does if none is named: under load, the least area times delay squared. */
  DEFAULT(0.33),
  DELAY(0.14),
  AREA(0.99),
  BALANCED(0.5);

  private static final double PAPERS_WEIGHT = 0.5;

  private final double areaWeight;

  Objective(double areaWeight) {
    this.areaWeight = areaWeight;
  }

  /** Area's weight unless the user gives one: 1 / (1 + e) for a cost of area times delay^e. */
  public double areaWeight(boolean underLoad) {
    return this == DEFAULT && !underLoad ? PAPERS_WEIGHT : areaWeight;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
