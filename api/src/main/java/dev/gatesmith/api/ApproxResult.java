package dev.gatesmith.api;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A circuit within some error bounds, and how sure each of them is. */
public interface ApproxResult {
  /** Has the source's ports and latches, and never a greater cost. At worst it is exact. */
  Circuit circuit();

  /** The circuit in cells or LUTs, where those are the cost. */
  Optional<MapResult> netlist();

  /** The source's gates, area or LUTs. */
  double costBefore();

  /** The result's gates, area or LUTs. */
  double cost();

  /** The bounds that were asked for. */
  Map<ErrorMetric, BigDecimal> bounds();

  /**
   * A figure for each bound, whose {@link ErrorFigure#high} is within it. None is only estimated,
   * unless {@link ErrorOptions#withTTest} allowed that.
   */
  Map<ErrorMetric, ErrorFigure> figures();

  /** The errors on each part of the vectors, if a part was held out of the search. */
  default Optional<Validation> validation() {
    return Optional.empty();
  }

  /** The gates saved by each engine. They add up to the whole saving. */
  Map<ApproxEngine, Integer> savedGates();

  /** Each word's distances, and last the number of wrong outputs. Simulates at each call. */
  List<ErrorHistogram> histograms();

  /** What a user should know, such as that a bound was too small to certify. */
  List<String> notes();
}
