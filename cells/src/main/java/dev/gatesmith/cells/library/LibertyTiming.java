package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;
import org.jspecify.annotations.Nullable;

/** Reads one Liberty library's pins, arcs, checks and wire-load models. */
final class LibertyTiming {
  private static final Map<String, TimingCheck.Kind> CHECKS =
      Map.of(
          "setup", TimingCheck.Kind.SETUP,
          "hold", TimingCheck.Kind.HOLD,
          "recovery", TimingCheck.Kind.RECOVERY,
          "removal", TimingCheck.Kind.REMOVAL);

  private final Source source;
  private final LibertyUnits units;
  private final LibertyTables tables;
  private final double kilohms;

  /** The library's {@code default_} attributes. */
  private final Map<String, LibertyGroup> defaults = new HashMap<>();

  LibertyTiming(Source source, LibertyGroup library) {
    this.source = source;
    units = LibertyUnits.of(library, source);
    kilohms = LibertyUnits.resistance(library, source);
    tables = new LibertyTables(source, library, units);
    for (LibertyGroup statement : library.children()) {
      if (statement.kind().startsWith("default_")) {
        defaults.putIfAbsent(statement.kind(), statement);
      }
    }
  }

  Pin pin(String name, LibertyGroup pin) {
    String way = pin.text("direction");
    Pin.Direction direction =
        switch (way) {
          case "input" -> Pin.Direction.INPUT;
          case "output" -> Pin.Direction.OUTPUT;
          case "inout" -> Pin.Direction.INOUT;
          default -> Pin.Direction.INTERNAL;
        };
    Optional<Double> rise = edgeCapacitance(pin, "rise");
    Optional<Double> fall = edgeCapacitance(pin, "fall");
    double capacitance =
        pin.first("capacitance")
            .map(this::capacitance)
            .or(() -> rise.map(rising -> Math.max(rising, fall.orElse(0.0))).or(() -> fall))
            .or(() -> libraryDefault(way + "_pin_cap").map(this::capacitance))
            .orElse(0.0);
    boolean drives = direction != Pin.Direction.INPUT;
    double none = Double.POSITIVE_INFINITY;
    return new Pin(
        name,
        direction,
        capacitance,
        new RiseFall(rise.orElse(capacitance), fall.orElse(capacitance)),
        attribute(pin, "fanout_load").orElse(1.0),
        new DesignRules(
            drives ? units.capacitance() * limit(pin, "max_capacitance") : none,
            units.time() * limit(pin, "max_transition"),
            drives ? limit(pin, "max_fanout") : none));
  }

  /** The arcs that end at a pin. The logic gives the sense where the file does not. */
  List<TimingArc> arcs(String name, LibertyGroup pin, @Nullable Cell logic) {
    var arcs = new ArrayList<TimingArc>();
    for (LibertyGroup timing : pin.all("timing")) {
      for (Edge edge : Edge.BOTH) {
        String word = edge == Edge.RISE ? "rise" : "fall";
        LookupTable slew = timing.first(word + "_transition").map(tables::ofArc).orElse(null);
        LookupTable delay = delay(timing, word, slew);
        for (String from : relatedPins(timing)) {
          if (delay != null) {
            TimingArc.Sense sense = sense(timing, from, name, logic);
            arcs.add(
                new TimingArc(
                    from, name, kind(timing), sense, edge, timing.text("when"), delay, slew));
          }
        }
      }
    }
    return arcs;
  }

  List<TimingCheck> checks(String name, LibertyGroup pin) {
    var checks = new ArrayList<TimingCheck>();
    for (LibertyGroup timing : pin.all("timing")) {
      String type = timing.text("timing_type");
      TimingCheck.Kind kind = CHECKS.get(type.substring(0, Math.max(0, type.indexOf('_'))));
      Edge clockEdge = type.endsWith("_rising") ? Edge.RISE : Edge.FALL;
      for (Edge edge : Edge.BOTH) {
        String word = edge == Edge.RISE ? "rise" : "fall";
        LibertyGroup table = timing.first(word + "_constraint").orElse(null);
        if (kind != null && table != null) {
          for (String clock : relatedPins(timing)) {
            checks.add(new TimingCheck(name, clock, kind, clockEdge, edge, tables.ofCheck(table)));
          }
        }
      }
    }
    return checks;
  }

  WireLoadModel wireLoad(LibertyGroup model) {
    var lengths = new HashMap<Double, Double>();
    for (LibertyGroup point : model.all("fanout_length")) {
      double[] pair = Numbers.parseList(point.arguments(), point.kind(), source, point.line());
      if (pair.length < 2) {
        throw source.error(point.line(), "fanout_length needs a fanout and a length");
      }
      lengths.put(pair[0], pair[1]);
    }
    return new WireLoadModel(
        model.value(),
        model.first("capacitance").map(this::capacitance).orElse(0.0),
        kilohms * model.first("resistance").map(this::number).orElse(0.0),
        model.first("slope").map(this::number).orElse(0.0),
        lengths);
  }

  /** A propagation table ends where the output begins to change, so the transition is added. */
  private @Nullable LookupTable delay(
      LibertyGroup timing, String edge, @Nullable LookupTable slew) {
    LibertyGroup table = timing.first("cell_" + edge).orElse(null);
    if (table != null) {
      return tables.ofArc(table);
    }
    LookupTable propagation = timing.first(edge + "_propagation").map(tables::ofArc).orElse(null);
    if (propagation != null) {
      return slew == null ? propagation : propagation.combine(slew, Double::sum);
    }
    double resistance = timing.first(edge + "_resistance").map(this::number).orElse(0.0);
    double perLoad = units.time() * resistance / units.capacitance();
    return timing
        .first("intrinsic_" + edge)
        .map(at -> LookupTable.linear(units.time() * number(at), perLoad))
        .orElse(null);
  }

  private static TimingArc.Kind kind(LibertyGroup timing) {
    String type = timing.text("timing_type");
    return switch (type) {
      case "rising_edge" -> TimingArc.Kind.RISING_CLOCK;
      case "falling_edge" -> TimingArc.Kind.FALLING_CLOCK;
      case "preset", "clear" -> TimingArc.Kind.PRESET_OR_CLEAR;
      default ->
          type.startsWith("three_state")
              ? TimingArc.Kind.THREE_STATE
              : TimingArc.Kind.COMBINATIONAL;
    };
  }

  private static TimingArc.Sense sense(
      LibertyGroup timing, String from, String to, @Nullable Cell logic) {
    return switch (timing.text("timing_sense")) {
      case "positive_unate" -> TimingArc.Sense.POSITIVE_UNATE;
      case "negative_unate" -> TimingArc.Sense.NEGATIVE_UNATE;
      case "non_unate" -> TimingArc.Sense.NON_UNATE;
      default -> logic == null ? TimingArc.Sense.NON_UNATE : TimingArc.Sense.of(logic, from, to);
    };
  }

  private static List<String> relatedPins(LibertyGroup timing) {
    var pins = new ArrayList<String>();
    for (var words = new StringTokenizer(timing.text("related_pin")); words.hasMoreTokens(); ) {
      pins.add(words.nextToken());
    }
    return pins;
  }

  /** Of a range, the upper end, since only the latest arrivals are timed. */
  private Optional<Double> edgeCapacitance(LibertyGroup pin, String edge) {
    return pin.first(edge + "_capacitance_range")
        .filter(range -> range.arguments().size() == 2)
        .map(range -> Numbers.parse(range.arguments().get(1), range.kind(), source, range.line()))
        .map(upper -> units.capacitance() * upper)
        .or(() -> pin.first(edge + "_capacitance").map(this::capacitance));
  }

  /** A limit of 0 is how some libraries say that there is none. */
  private double limit(LibertyGroup pin, String name) {
    return attribute(pin, name).filter(limit -> limit > 0).orElse(Double.POSITIVE_INFINITY);
  }

  private Optional<Double> attribute(LibertyGroup pin, String name) {
    return pin.first(name).or(() -> libraryDefault(name)).map(this::number);
  }

  private Optional<LibertyGroup> libraryDefault(String name) {
    return Optional.ofNullable(defaults.get("default_" + name));
  }

  private double capacitance(LibertyGroup attribute) {
    return units.capacitance() * number(attribute);
  }

  private double number(LibertyGroup attribute) {
    return Numbers.parse(attribute.value(), attribute.kind(), source, attribute.line());
  }
}
