package dev.gatesmith.cells.library;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A net's wire capacitance before placement, estimated from its fanout. Immutable. */
public final class WireLoadModel {
  /** Wires add no load. */
  public static final WireLoadModel NONE = new WireLoadModel("none", 0, 0, Map.of());

  private final String name;
  private final double capacitancePerLength;
  private final double lengthPerFanout;
  private final NavigableMap<Double, Double> lengthOfFanout;

  /** The capacitance is in femtofarads; the slope extends the table on both sides. */
  WireLoadModel(
      String name, double capacitancePerLength, double slope, Map<Double, Double> lengthOfFanout) {
    this.name = name;
    this.capacitancePerLength = capacitancePerLength;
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
