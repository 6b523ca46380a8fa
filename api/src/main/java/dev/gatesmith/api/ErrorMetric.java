package dev.gatesmith.api;

import dev.gatesmith.verify.error.Metric;

/** A measure of error. A distance is the absolute difference between two values of a word. */
public enum ErrorMetric {
  /** Error rate: the share of inputs with any wrong output. */
  ER,
  /** Mean distance. */
  MED,
  /** Mean distance over {@code 2^width - 1}. */
  NMED,
  /** Mean of the distance over the exact value's magnitude, or over 1 where that is 0. */
  MRED,
  /** Mean squared distance. */
  MSE,
  /** Mean number of wrong outputs. */
  MHD,
  /** Mean of the approximate value less the exact one. It is measured, and cannot be bounded. */
  BIAS,
  /** The greatest distance on any input. */
  WCE,
  /** The greatest relative distance on any input. It is measured, and cannot be bounded. */
  WCRE;

  static ErrorMetric of(Metric metric) {
    return switch (metric) {
      case ER -> ER;
      case MED -> MED;
      case NMED -> NMED;
      case MRED -> MRED;
      case MSE -> MSE;
      case MHD -> MHD;
      case BIAS -> BIAS;
      case WCE -> WCE;
      case WCRE -> WCRE;
    };
  }

  Metric internal() {
    return switch (this) {
      case ER -> Metric.ER;
      case MED -> Metric.MED;
      case NMED -> Metric.NMED;
      case MRED -> Metric.MRED;
      case MSE -> Metric.MSE;
      case MHD -> Metric.MHD;
      case BIAS -> Metric.BIAS;
      case WCE -> Metric.WCE;
      case WCRE -> Metric.WCRE;
    };
  }
}
