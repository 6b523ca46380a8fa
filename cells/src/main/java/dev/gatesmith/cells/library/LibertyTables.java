package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.text.Source;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads one Liberty library's lookup tables, in picoseconds and femtofarads. */
final class LibertyTables {
  private static final double[] NO_NUMBERS = {};

  private final Source source;
  private final LibertyUnits units;
  private final Map<String, LibertyGroup> templates = new HashMap<>();

  /** Most tables repeat the indexes of another. */
  private final Map<List<String>, double[]> knownIndexes = new HashMap<>();

  LibertyTables(Source source, LibertyGroup library, LibertyUnits units) {
    this.source = source;
    this.units = units;
    for (LibertyGroup template : library.all("lu_table_template")) {
      templates.put(template.value(), template);
    }
  }

  /** A delay or transition, over input slew and load. */
  LookupTable ofArc(LibertyGroup table) {
    return read(table, "transition", units.capacitance());
  }

  /** A setup or hold time, over the clock's slew and the data's. */
  LookupTable ofCheck(LibertyGroup table) {
    return read(table, "related_pin_transition", units.time());
  }

  /** A third axis, the load on another output, is read at its first point. */
  private LookupTable read(LibertyGroup table, String rowVariable, double columnUnit) {
    LibertyGroup template = templates.getOrDefault(table.value(), table);
    double[] values = table.first("values").map(this::numbers).orElse(NO_NUMBERS);
    double[] rows = {0};
    double[] columns = {0};
    int rowStep = 0;
    int columnStep = 0;
    long size = 1;
    for (int axis = 3; axis >= 1 && size <= values.length; axis--) {
      double[] points = points(table, template, "index_" + axis);
      String variable = template.text("variable_" + axis);
      if (points.length > 0 && (variable.isEmpty() ? axis == 1 : variable.contains(rowVariable))) {
        rows = scaled(points, units.time());
        rowStep = (int) size;
      } else if (points.length > 0 && !variable.startsWith("related")) {
        columns = scaled(points, columnUnit);
        columnStep = (int) size;
      }
      size *= Math.max(1, points.length);
    }
    if (size != values.length) {
      throw source.error(
          table.line(), "the " + values.length + " values of a table do not fit its indexes");
    }
    double[] grid = new double[rows.length * columns.length];
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns.length; column++) {
        grid[row * columns.length + column] =
            units.time() * values[row * rowStep + column * columnStep];
      }
    }
    return new LookupTable(rows, columns, grid);
  }

  private double[] points(LibertyGroup table, LibertyGroup template, String name) {
    LibertyGroup index = table.first(name).or(() -> template.first(name)).orElse(null);
    if (index == null) {
      return NO_NUMBERS;
    }
    double[] points = knownIndexes.computeIfAbsent(index.arguments(), text -> numbers(index));
    for (int i = 1; i < points.length; i++) {
      if (points[i] <= points[i - 1]) {
        throw source.error(table.line(), "a table's " + name + " does not rise");
      }
    }
    return points;
  }

  private static double[] scaled(double[] points, double unit) {
    double[] scaled = new double[points.length];
    for (int i = 0; i < scaled.length; i++) {
      scaled[i] = points[i] * unit;
    }
    return scaled;
  }

  private double[] numbers(LibertyGroup list) {
    return Numbers.parseList(list.arguments(), "a table's entry", source, list.line());
  }
}
