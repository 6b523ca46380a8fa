package dev.gatesmith.cells.library;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A net's wire capacitance and delay before placement, estimated from its fanout. Immutable. */
public final class WireLoadModel {
  /** Wires add no load. */
  public static final WireLoadModel NONE = new WireLoadModel("none", 0, 0, 0, Map.of());

  private final String name;
  private final double capacitancePerLength;
  private final double resistancePerLength;
  private final double lengthPerFanout;
  private final NavigableMap<Double, Double> lengthOfFanout;

  /** In femtofarads and kilohms; the slope extends the table on both sides. */
  WireLoadModel(
      String name,
      double capacitancePerLength,
      double resistancePerLength,
      double slope,
      Map<Double, Double> lengthOfFanout) {
    this.name = name;
    this.capacitancePerLength = capacitancePerLength;
    this.resistancePerLength = resistancePerLength;
    lengthPerFanout = slope;
    this.lengthOfFanout = new TreeMap<>(lengthOfFanout);
  }

  public String name() {
    return name;
  }

  /** In femtofarads, for a net with this many sinks. */
  public double capacitance(int fanout) {
    return fanout == 0 || capacitancePerLength == 0
        ? 0
        : capacitancePerLength * Math.max(0, length(fanout));
  }

  /**
   * The Elmore delay of a balanced tree, in picoseconds: each sink has an equal share of the wire's
   * resistance and of the net's whole load. Timers add it to the arrival of the net.
   */
  public double delay(int fanout, double load) {
    return fanout == 0 || resistancePerLength == 0
        ? 0
        : resistancePerLength * Math.max(0, length(fanout)) * load / fanout / fanout;
  }

  private double length(double fanout) {
    Map.Entry<Double, Double> below = lengthOfFanout.floorEntry(fanout);
    Map.Entry<Double, Double> above = lengthOfFanout.higherEntry(fanout);
    if (below != null && above != null) {
      double share = (fanout - below.getKey()) / (above.getKey() - below.getKey());
      return below.getValue() + share * (above.getValue() - below.getValue());
    }
    Map.Entry<Double, Double> nearest = below != null ? below : above;
    return nearest == null
        ? fanout * lengthPerFanout
        : nearest.getValue() + (fanout - nearest.getKey()) * lengthPerFanout;
  }
}
