package dev.gatesmith.api;

import java.util.List;
import java.util.Map;

/**
 * An optimized circuit, and how it came about. Under an objective with free XORs, a gate here is an
 * AND of the XOR-AND graph.
 */
public interface OptimizeResult {
  /** The best size at one moment of the search. */
  interface Sample {
    /** Since the call began. */
    double seconds();

    int gateCount();
  }

  /**
   * Has the source's ports and latches, and has more gates only if that was needed to reduce the
   * depth.
   */
  Circuit circuit();

  /** How the whole was checked against the source. Each step was proved as it was made. */
  Check check();

  /**
   * The gates saved by each engine that ran, less those that it added. They add up to the whole
   * saving.
   */
  Map<Engine, Integer> savedGates();

  /** The source's size, each change that the search reported, and the result's size. */
  List<Sample> history();

  /**
   * Under an objective with free XORs, the Pareto front of AND depth and ANDs that the search met,
   * by rising depth. Otherwise empty.
   */
  default List<AndFigures> front() {
    return List.of();
  }
}
