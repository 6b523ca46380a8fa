package dev.gatesmith.cells.library;

/** A time as a function of input slew and output load, read between and beyond its grid points. */
final class DelayTable {
  private final double[] slews;
  private final double[] loads;
  private final double[] values;

  /** The axes rise; {@code values} has one row for each slew. */
  DelayTable(double[] slews, double[] loads, double[] values) {
    this.slews = slews;
    this.loads = loads;
    this.values = values;
  }

  static DelayTable linear(double intrinsic, double perLoad) {
    return new DelayTable(
        new double[] {0}, new double[] {0, 1}, new double[] {intrinsic, intrinsic + perLoad});
  }

  /** Never negative, though a table or its extension may be. */
  double at(double slew, double load) {
    int row = interval(slews, slew);
    double low = inRow(row, load);
    double high = slews.length == 1 ? low : inRow(row + 1, load);
    return Math.max(0, low + fraction(slews, row, slew) * (high - low));
  }

  private double inRow(int row, double load) {
    int column = interval(loads, load);
    int at = row * loads.length + column;
    double step = loads.length == 1 ? 0 : values[at + 1] - values[at];
    return values[at] + fraction(loads, column, load) * step;
  }

  private static int interval(double[] axis, double point) {
    int index = 0;
    while (index + 2 < axis.length && axis[index + 1] < point) {
      index++;
    }
    return index;
  }

  private static double fraction(double[] axis, int index, double point) {
    return axis.length == 1 ? 0 : (point - axis[index]) / (axis[index + 1] - axis[index]);
  }
}
