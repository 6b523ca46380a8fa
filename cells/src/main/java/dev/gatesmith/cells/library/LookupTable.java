package dev.gatesmith.cells.library;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * A time as a function of two variables, interpolated bilinearly between its grid points and
 * extrapolated beyond them. An arc's rows are input slews and its columns loads; a timing check's
 * rows are clock slews and its columns data slews. Immutable.
 */
public final class LookupTable {
  public static final LookupTable ZERO = constant(0);

  private final double[] rows;
  private final double[] columns;
  private final double[] values;

  /** Both axes ascend, and {@code values} goes row by row. */
  LookupTable(double[] rows, double[] columns, double[] values) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  public static LookupTable constant(double value) {
    return new LookupTable(new double[] {0}, new double[] {0}, new double[] {value});
  }

  /** A delay that grows in proportion to the load. */
  static LookupTable linear(double intrinsic, double perLoad) {
    return new LookupTable(
        new double[] {0}, new double[] {0, 1}, new double[] {intrinsic, intrinsic + perLoad});
  }

  /** The points of two ascending axes together. */
  public static double[] union(double[] axis, double[] other) {
    if (Arrays.equals(axis, other)) {
      return axis;
    }
    double[] both = Arrays.copyOf(axis, axis.length + other.length);
    System.arraycopy(other, 0, both, axis.length, other.length);
    Arrays.sort(both);
    int count = 0;
    for (double point : both) {
      if (count == 0 || point > both[count - 1]) {
        both[count++] = point;
      }
    }
    return Arrays.copyOf(both, count);
  }

  /** The interval of an axis in which a point lies, or the nearest one. */
  public static int interval(double[] axis, double point) {
    int index = 0;
    while (index + 2 < axis.length && axis[index + 1] < point) {
      index++;
    }
    return index;
  }

  public double[] rows() {
    return rows.clone();
  }

  public double[] columns() {
    return columns.clone();
  }

  /** May be negative, as a fast gate's delay is after a slow input. */
  public double at(double row, double column) {
    int index = interval(rows, row);
    double low = inRow(index, column);
    double high = rows.length == 1 ? low : inRow(index + 1, column);
    return low + fraction(rows, index, row) * (high - low);
  }

  /** The table whose value at each grid point of either table is an operator's of theirs. */
  public LookupTable combine(LookupTable other, DoubleBinaryOperator operator) {
    double[] allRows = union(rows, other.rows);
    double[] allColumns = union(columns, other.columns);
    double[] combined = sample(allRows, allColumns);
    double[] others = other.sample(allRows, allColumns);
    for (int i = 0; i < combined.length; i++) {
      combined[i] = operator.applyAsDouble(combined[i], others[i]);
    }
    return new LookupTable(allRows, allColumns, combined);
  }

  /** The values on another grid, row by row. */
  public double[] sample(double[] gridRows, double[] gridColumns) {
    if (Arrays.equals(rows, gridRows) && Arrays.equals(columns, gridColumns)) {
      return values.clone();
    }
    double[] samples = new double[gridRows.length * gridColumns.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = at(gridRows[i / gridColumns.length], gridColumns[i % gridColumns.length]);
    }
    return samples;
  }

  private double inRow(int row, double column) {
    int index = interval(columns, column);
    int at = row * columns.length + index;
    double step = columns.length == 1 ? 0 : values[at + 1] - values[at];
    return values[at] + fraction(columns, index, column) * step;
  }

  private static double fraction(double[] axis, int index, double point) {
    return axis.length == 1 ? 0 : (point - axis[index]) / (axis[index + 1] - axis[index]);
  }
}
