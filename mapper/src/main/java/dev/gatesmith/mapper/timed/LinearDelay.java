package dev.gatesmith.mapper.timed;

/**
 * A cell's delay as a straight line in its load, for choosing among cells without timing each. It
 * includes what the cell's output slew costs the next stage.
 *
 * @param intrinsic the delay at no load, in picoseconds
 * @param resistance picoseconds for each femtofarad
 */
record LinearDelay(double intrinsic, double resistance) {
  /** What a picosecond of input slew adds to a typical gate's delay. */
  static final double SLEW_SHARE = 0.22;

  /** The slower edge counts for this much and the quicker for the rest, as edges alternate. */
  private static final double SLOWER_EDGE_SHARE = 0.65;

  /** Fits the arcs from one pin, near the given slew and load. */
  static LinearDelay of(CellTables cell, int pin, double slew, double load) {
    double light = delay(cell, pin, slew, load);
    double resistance = Math.max(0, delay(cell, pin, slew, 3 * load) - light) / (2 * load);
    return new LinearDelay(light - resistance * load, resistance);
  }

  double at(double load) {
    return intrinsic + resistance * load;
  }

  private static double delay(CellTables cell, int pin, double slew, double load) {
    var reading = new CellTables.Reading();
    double[] byEdge = new double[2];
    for (int arc = 0; arc < cell.arcCount(); arc++) {
      if (cell.arcPins[arc] == pin) {
        cell.read(arc, slew, load, cell.column(load), reading);
        double delay = reading.delay + SLEW_SHARE * (reading.slew - slew);
        byEdge[cell.outputEdges[arc]] = Math.max(byEdge[cell.outputEdges[arc]], delay);
      }
    }
    return SLOWER_EDGE_SHARE * Math.max(byEdge[0], byEdge[1])
        + (1 - SLOWER_EDGE_SHARE) * Math.min(byEdge[0], byEdge[1]);
  }
}
