package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes a {@link CellModel} of one Liberty cell. */
final class LibertyCellReader {
  private static final int MAX_INDIRECTION = 16;
  private static final List<String> SPECIAL_PURPOSES =
      List.of(
          "is_level_shifter",
          "is_isolation_cell",
          "is_clock_isolation_cell",
          "always_on",
          "pad_cell",
          "is_macro_cell");

  /** The values of {@code driver_type} with which an output floats, or is only weakly driven. */
  private static final List<String> PARTIAL_DRIVERS =
      List.of("open_drain", "open_source", "resistive", "pull_up", "pull_down", "bus_hold");

  private final Source source;
  private final LibertyTiming timing;
  private final LibertyGroup cell;
  private final Map<String, LibertyGroup> pins = new LinkedHashMap<>();
  private final List<String> inputs;
  private final List<String> outputs;
  private final AigBuilder builder;
  private final Map<String, Integer> literals = new HashMap<>();

  /** Whether a function reads a supply, a pad or another pin whose value no input decides. */
  private boolean readsUnknownPin;

  private LibertyCellReader(Source source, LibertyTiming timing, LibertyGroup cell) {
    this.source = source;
    this.timing = timing;
    this.cell = cell;
    for (LibertyGroup pin : cell.all("pin")) {
      pin.arguments().forEach(name -> pins.putIfAbsent(name, pin));
    }
    inputs = pinsGoing("input");
    outputs = inTimingOrder(pinsGoing("output"));
    builder = new AigBuilder(inputs.size());
  }

  /** {@code types} are the library's groups that give the ranges of buses. */
  static CellModel read(
      Source source, LibertyTiming timing, LibertyGroup cell, List<LibertyGroup> types) {
    if (cell.value().isBlank()) {
      throw source.error(cell.line(), "a cell has no name");
    }
    return new LibertyCellReader(source, timing, cell).model(types);
  }

  private CellModel model(List<LibertyGroup> libraryTypes) {
    LeftOut leftOut = whyWithoutLogic();
    Cell logic = leftOut == null ? logic() : null;
    if (leftOut == null) {
      leftOut = logic == null ? LeftOut.NO_FUNCTION : whyUnused();
    }
    var signalPins = new ArrayList<Pin>();
    var arcs = new ArrayList<TimingArc>();
    var checks = new ArrayList<TimingCheck>();
    var types = new ArrayList<>(cell.all("type"));
    types.addAll(libraryTypes);
    List<LibertyBus> buses =
        cell.all("bus").stream().flatMap(bus -> LibertyBus.of(bus, types).stream()).toList();
    var timed = new LinkedHashMap<>(pins);
    buses.forEach(bus -> timed.putIfAbsent(bus.port().name(), bus.pin()));
    timed.forEach(
        (name, pin) -> {
          signalPins.add(timing.pin(name, pin));
          arcs.addAll(timing.arcs(name, pin, logic));
          checks.addAll(timing.checks(name, pin));
        });
    KeptCell kept = logic == null ? kept(buses, checks) : null;
    boolean isGeneral = whyUnused() == null && !cell.hasAny("retention_cell");
    return new CellModel(
        cell.value(), area(), signalPins, arcs, checks, logic, kept, isGeneral, leftOut);
  }

  private KeptCell kept(List<LibertyBus> buses, List<TimingCheck> checks) {
    var ports = new ArrayList<Port>();
    var passive = new ArrayList<Port>();
    inputs.forEach(pin -> ports.add(Port.scalar(pin, false)));
    outputs.forEach(pin -> ports.add(Port.scalar(pin, true)));
    ignoredPins().stream().sorted().forEach(pin -> passive.add(Port.scalar(pin, false)));
    for (LibertyBus bus : buses) {
      (bus.pin().text("direction").equals("inout") ? passive : ports).add(bus.port());
    }
    Optional<LibertyStorage.Behaviour> stored =
        outputs.isEmpty() || pins.values().stream().anyMatch(this::mayFloat)
            ? Optional.empty()
            : LibertyStorage.of(cell, pins, inputs, outputs);
    if (stored.isEmpty()) {
      var clocks = new HashSet<String>();
      inputs.stream().filter(pin -> pin(pin).isSet("clock")).forEach(clocks::add);
      checks.stream()
          .filter(check -> check.kind() == TimingCheck.Kind.SETUP)
          .forEach(check -> clocks.add(check.clockPin()));
      return KeptCell.withoutBehaviour(cell.value(), ports, passive, clocks, false);
    }
    KeptCell.Kind kind =
        cell.hasAny("clock_gating_integrated_cell")
            ? KeptCell.Kind.CLOCK_GATE
            : KeptCell.Kind.REGISTER;
    return new KeptCell(
        cell.value(), kind, ports, passive, stored.get().clockPins(), stored.get().design(), false);
  }

  private @Nullable Cell logic() {
    for (int i = 0; i < inputs.size(); i++) {
      literals.put(inputs.get(i), builder.input(i));
    }
    outputs.forEach(output -> builder.addOutput(literal(output, cell.line(), 0)));
    return readsUnknownPin
        ? null
        : new Cell(cell.value(), inputs, outputs, builder.build(), ignoredPins());
  }

  private OptionalDouble area() {
    LibertyGroup area = cell.first("area").orElse(null);
    return area == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            Numbers.parseNonNegative(area.value(), "a cell's area", source, area.line()));
  }

  private @Nullable LeftOut whyWithoutLogic() {
    if (cell.hasAny(
        "ff", "latch", "ff_bank", "latch_bank", "statetable", "clock_gating_integrated_cell")) {
      return LeftOut.SEQUENTIAL;
    }
    if (pins.values().stream().anyMatch(this::mayFloat)) {
      return LeftOut.THREE_STATE;
    }
    if (outputs.isEmpty()
        || cell.hasAny("bus", "bundle")
        || outputs.stream().anyMatch(output -> pin(output).text("function").isBlank())) {
      return LeftOut.NO_FUNCTION;
    }
    return inputs.size() > LibraryCell.MAX_INPUTS ? LeftOut.TOO_WIDE : null;
  }

  private @Nullable LeftOut whyUnused() {
    if (cell.isSet("dont_use")) {
      return LeftOut.DONT_USE;
    }
    boolean isPowerSwitch =
        cell.hasAny("switch_cell_type")
            || cell.all("pg_pin").stream().anyMatch(supply -> supply.hasAny("switch_function"));
    boolean isSpecial =
        isPowerSwitch
            || SPECIAL_PURPOSES.stream().anyMatch(cell::isSet)
            || pins.values().stream()
                .anyMatch(pin -> pin.isSet("is_pad") || pin.isSet("is_analog"));
    return isSpecial ? LeftOut.SPECIAL_PURPOSE : null;
  }

  /** A tie cell drives its one value, though ASAP7 calls its output open-drain. */
  private boolean mayFloat(LibertyGroup pin) {
    return pin.hasAny("three_state")
        || (!inputs.isEmpty()
            && !pin.text("direction").equals("input")
            && PARTIAL_DRIVERS.stream().anyMatch(pin.text("driver_type")::contains));
  }

  /** A function may read an internal pin or another output, which has a function of its own. */
  private int literal(String name, int line, int indirection) {
    Integer known = literals.get(name);
    if (known != null) {
      return known;
    }
    LibertyGroup function =
        pins.containsKey(name) ? pin(name).first("function").orElse(null) : null;
    if (function == null && (pins.containsKey(name) || ignoredPins().contains(name))) {
      readsUnknownPin = true;
      return Literal.FALSE;
    }
    if (function == null || indirection > MAX_INDIRECTION) {
      String fault =
          function == null ? ", which is not one of its pins" : ", which depends on itself";
      throw source.error(
          line, "cell " + Source.quote(cell.value()) + " reads " + Source.quote(name) + fault);
    }
    int literal =
        new Formula(
                function.value(),
                Formula.Dialect.LIBERTY,
                cause -> source.error(function.line(), cause))
            .build(builder, pin -> literal(pin, function.line(), indirection + 1));
    literals.put(name, literal);
    return literal;
  }

  /** Older libraries have no {@code pg_pin}, and give their supplies as {@code inout} pins. */
  private Set<String> ignoredPins() {
    var ignored = new HashSet<>(pinsGoing("inout"));
    cell.all("pg_pin").forEach(supply -> ignored.addAll(supply.arguments()));
    return ignored;
  }

  /** An output with an arc from another output comes after it, and all else keeps its order. */
  private List<String> inTimingOrder(List<String> names) {
    if (names.size() < 2 || names.size() > MAX_INDIRECTION) {
      return names;
    }
    var waiting = new ArrayList<>(names);
    var ordered = new ArrayList<String>();
    while (!waiting.isEmpty()) {
      String next =
          waiting.stream()
              .filter(name -> !hasArcFromAny(name, waiting))
              .findFirst()
              .orElse(waiting.get(0));
      waiting.remove(next);
      ordered.add(next);
    }
    return ordered;
  }

  private boolean hasArcFromAny(String output, List<String> others) {
    return pin(output).all("timing").stream()
        .anyMatch(arc -> others.contains(arc.text("related_pin")));
  }

  private List<String> pinsGoing(String direction) {
    return pins.keySet().stream()
        .filter(name -> pin(name).text("direction").equals(direction))
        .toList();
  }

  private LibertyGroup pin(String name) {
    return Objects.requireNonNull(pins.get(name));
  }
}
