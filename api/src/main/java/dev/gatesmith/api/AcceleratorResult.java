package dev.gatesmith.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An accelerator within its bounds. Its {@link #savedGates} and {@link #savedByComponents} together
 * add up to the whole saving.
 */
public interface AcceleratorResult extends ApproxResult {
  /** A PSNR or an SSIM, against its bound. */
  interface QualityFigure {
    double bound();

    /** A PSNR is infinite where there is no error. */
    double value();

    /** What the figure is at least: for certain, or at the confidence. It keeps the bound. */
    double low();

    ErrorFigure.Certainty certainty();

    /** As {@link ErrorFigure#method}. */
    String method();
  }

  /** An operator, and the component that it got before any polishing. */
  interface Operator {
    /** The net that it drives; {@code sum#2} is the second in that net's expression. */
    String name();

    /**
     * Its operands' widths and signs, and its operation, like {@code 8u + 9u} or {@code 8s * -5}.
     */
    String kind();

    /** The name of a given component's file, or of a generated form. */
    String component();

    /** The component's mean distance on the operands that the data gives it. */
    double wmed();
  }

  /** For each forest, the share of pairs of unseen designs that it put in their true order. */
  interface Fidelity {
    double quality();

    double cost();
  }

  /** A choice of components on the search's front, as measured on the search's own sample. */
  interface Explored {
    int gates();

    /** Each bounded quality. */
    Map<QualityMetric, Double> quality();

    /** Each bounded error; a worst case is the greatest seen. */
    Map<ErrorMetric, Double> errors();
  }

  /** The first word's output on one of the pictures, as PNG files of at most 512 by 512 pixels. */
  interface Pictures {
    String name();

    byte[] exact();

    byte[] approximate();
  }

  /** A figure for each bound on quality. */
  Map<QualityMetric, QualityFigure> quality();

  List<Operator> operators();

  int savedByComponents();

  /** How many choices of components were built and simulated. */
  long evaluations();

  /** Present if the strategy trained forests. */
  Optional<Fidelity> fidelity();

  /** The fewest gates first. */
  List<Explored> explored();

  /**
   * If it was asked for: this circuit and others within the bounds, none of which another beats in
   * cost, depth and error together. The cheapest comes first.
   */
  List<AcceleratorResult> front();

  /** Present if the data has pictures. Simulates at each call. */
  Optional<Pictures> pictures();
}
