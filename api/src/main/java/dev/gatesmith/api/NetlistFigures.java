package dev.gatesmith.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The size and timing of a netlist of cells or LUTs. */
public interface NetlistFigures {
  /** A gate on a path. */
  interface Step {
    /** The cell's name, or {@code LUT4} and the like. */
    String gate();

    /** The cell's pin by which the path enters; empty for a LUT or a tie cell. */
    String pin();

    /** When the gate's output is ready. */
    double arrival();
  }

  /** The cells, or the LUTs that have inputs. */
  int gateCount();

  /** The input pins of all gates. */
  long edgeCount();

  /** In the library's units, or in LUTs. */
  double area();

  /** In picoseconds with Liberty, in a genlib's own units, or in levels of LUTs. */
  double delay();

  /** How many gates have each name, in the names' order. */
  Map<String, Integer> gateCounts();

  /** The gates on a path with the least slack, first to last. */
  List<Step> criticalPath();

  /** The input or latch at which that path starts; empty if it starts at a constant. */
  String pathStart();

  /** The output or latch pin at which that path ends; empty if no path is timed. */
  String pathEnd();

  /**
   * Slacks, loads and slews, if the library {@linkplain Library#timesUnderLoad times under load}.
   */
  default Optional<TimingFigures> timing() {
    return Optional.empty();
  }
}
