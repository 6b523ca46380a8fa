package dev.gatesmith.verify.error;

import java.util.Locale;

/** A measure of error. The distance is the absolute difference between two values of a word. */
public enum Metric {
  /** Error rate: the share of inputs with any wrong output. */
  ER,
  /** Mean distance. */
  MED,
  /** Mean distance over the greatest that the word's width allows. */
  NMED,
  /** Mean of the distance over the exact value's magnitude, or over 1 where that is 0. */
  MRED,
  /** Mean squared distance. */
  MSE,
  /** Mean number of wrong outputs. */
  MHD,
  /** Mean of the approximate value less the exact one. */
  BIAS,
  /** The greatest distance. */
  WCE,
  /** The greatest relative distance. */
  WCRE;

  /** Whether it reads outputs as numbers, and so has a value for each word. */
  public boolean isNumeric() {
    return this != ER && this != MHD;
  }

  public boolean isWorstCase() {
    return this == WCE || this == WCRE;
  }

  /** As the command line spells it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
