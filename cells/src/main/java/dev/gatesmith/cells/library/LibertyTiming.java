package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;

/** One Liberty library's timing arcs and capacitances, in picoseconds and femtofarads. */
final class LibertyTiming {
  private static final Map<String, Double> PICOSECONDS =
      Map.of("fs", 1e-3, "ps", 1.0, "ns", 1e3, "us", 1e6);
  private static final Map<String, Double> FEMTOFARADS = Map.of("ff", 1.0, "pf", 1e3, "nf", 1e6);

  private final Source source;
  private final Map<String, LibertyGroup> templates = new HashMap<>();
  private final double timeUnit;
  private final double loadUnit;

  LibertyTiming(Source source, LibertyGroup library) {
    this.source = source;
    library.all("lu_table_template").forEach(template -> templates.put(template.value(), template));
    timeUnit = library.first("time_unit").map(unit -> unit(unit, PICOSECONDS)).orElse(1e3);
    loadUnit =
        library.first("capacitive_load_unit").map(unit -> unit(unit, FEMTOFARADS)).orElse(1e3);
  }

  Optional<Double> capacitance(LibertyGroup pin) {
    return pin.first("capacitance").map(value -> loadUnit * number(value));
  }

  /** The arcs from an input to an output pin. */
  List<Entry.Arc> arcs(String input, LibertyGroup output) {
    var arcs = new ArrayList<Entry.Arc>();
    for (LibertyGroup timing : output.all("timing")) {
      if (Arrays.asList(timing.text("related_pin").split("\\s+", -1)).contains(input)) {
        for (String edge : List.of("rise", "fall")) {
          DelayTable transition = timing.first(edge + "_transition").map(this::table).orElse(null);
          delay(timing, edge).ifPresent(delay -> arcs.add(new Entry.Arc(delay, transition)));
        }
      }
    }
    return arcs;
  }

  private Optional<DelayTable> delay(LibertyGroup timing, String edge) {
    Optional<LibertyGroup> table =
        timing.first("cell_" + edge).or(() -> timing.first(edge + "_propagation"));
    if (table.isPresent()) {
      return table.map(this::table);
    }
    double resistance = timing.first(edge + "_resistance").map(this::number).orElse(0.0);
    return timing
        .first("intrinsic_" + edge)
        .map(at -> DelayTable.linear(timeUnit * number(at), timeUnit * resistance / loadUnit));
  }

  /** A third axis, the load on another output, is read at its first point. */
  private DelayTable table(LibertyGroup table) {
    LibertyGroup template = templates.getOrDefault(table.value(), table);
    double[] values = table.first("values").map(this::numbers).orElse(new double[0]);
    double[] slews = {0};
    double[] loads = {0};
    int slewStep = 0;
    int loadStep = 0;
    long size = 1;
    for (int axis = 3; axis >= 1 && size <= values.length; axis--) {
      double[] points = points(table, template, "index_" + axis);
      String variable = template.text("variable_" + axis);
      if (points.length > 0 && (variable.isEmpty() ? axis == 1 : variable.contains("transition"))) {
        slews = scaled(points, timeUnit);
        slewStep = (int) size;
      } else if (points.length > 0 && !variable.startsWith("related")) {
        loads = scaled(points, loadUnit);
        loadStep = (int) size;
      }
      size *= Math.max(1, points.length);
    }
    if (size != values.length) {
      throw source.error(
          table.line(), "the " + values.length + " values of a table do not fit its indexes");
    }
    double[] grid = new double[slews.length * loads.length];
    for (int i = 0; i < grid.length; i++) {
      grid[i] = timeUnit * values[i / loads.length * slewStep + i % loads.length * loadStep];
    }
    return new DelayTable(slews, loads, grid);
  }

  private double[] points(LibertyGroup table, LibertyGroup template, String index) {
    double[] points =
        table.first(index).or(() -> template.first(index)).map(this::numbers).orElse(new double[0]);
    for (int i = 1; i < points.length; i++) {
      if (points[i] <= points[i - 1]) {
        throw source.error(table.line(), "a table's " + index + " does not rise");
      }
    }
    return points;
  }

  private static double[] scaled(double[] points, double unit) {
    return Arrays.stream(points).map(point -> point * unit).toArray();
  }

  private double[] numbers(LibertyGroup list) {
    var words = new StringTokenizer(String.join(",", list.arguments()), ", \t\r\n\\");
    double[] numbers = new double[words.countTokens()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Numbers.parse(words.nextToken(), "a table's entry", source, list.line());
    }
    return numbers;
  }

  private double number(LibertyGroup attribute) {
    return Numbers.parse(attribute.value(), attribute.kind(), source, attribute.line());
  }

  /** Reads {@code 10ps} or {@code (1, pf)}. */
  private double unit(LibertyGroup attribute, Map<String, Double> units) {
    String text = String.join("", attribute.arguments()).strip().toLowerCase(Locale.ROOT);
    int split = Math.max(0, text.length() - 2);
    Double unit = units.get(text.substring(split));
    double count =
        unit == null
            ? 0
            : Numbers.parse(text.substring(0, split), "a unit's size", source, attribute.line());
    if (unit == null || count <= 0) {
      throw source.error(
          attribute.line(), "unknown " + attribute.kind() + " " + Source.quote(text));
    }
    return count * unit;
  }
}
