package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes an {@link Entry} of each cell of a Liberty file. */
final class LibertyReader {
  private static final int MAX_INDIRECTION = 16;
  private static final List<String> SPECIAL_PURPOSES =
      List.of("is_level_shifter", "is_isolation_cell", "always_on", "pad_cell");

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

  private LibertyReader(Source source, LibertyTiming timing, LibertyGroup cell) {
    this.source = source;
    this.timing = timing;
    this.cell = cell;
    for (LibertyGroup pin : cell.all("pin")) {
      pin.arguments().forEach(name -> pins.putIfAbsent(name, pin));
    }
    inputs = pinsGoing("input");
    outputs = pinsGoing("output");
    builder = new AigBuilder(inputs.size());
  }

  static List<Entry> read(Source source) {
    List<LibertyGroup> libraries = LibertyParser.parse(source).all("library");
    if (libraries.isEmpty()) {
      throw source.error(1, "not a cell library: expected Liberty's 'library' or genlib's 'GATE'");
    }
    var entries = new ArrayList<Entry>();
    for (LibertyGroup library : libraries) {
      var timing = new LibertyTiming(source, library);
      for (LibertyGroup cell : library.all("cell")) {
        entries.add(new LibertyReader(source, timing, cell).entry());
      }
    }
    return entries;
  }

  private Entry entry() {
    if (cell.value().isBlank()) {
      throw source.error(cell.line(), "a cell has no name");
    }
    LeftOut withoutLogic = whyWithoutLogic();
    if (withoutLogic != null) {
      return Entry.withoutLogic(cell.value(), withoutLogic);
    }
    var arcs = new ArrayList<List<Entry.Arc>>();
    var capacitances = new ArrayList<Double>();
    for (String input : inputs) {
      literals.put(input, builder.input(arcs.size()));
      arcs.add(outputs.stream().flatMap(to -> timing.arcs(input, pin(to)).stream()).toList());
      timing.capacitance(pin(input)).ifPresent(capacitances::add);
    }
    outputs.forEach(output -> builder.addOutput(literal(output, cell.line(), 0)));
    if (readsUnknownPin) {
      return Entry.withoutLogic(cell.value(), LeftOut.NO_FUNCTION);
    }
    double area =
        cell.first("area")
            .map(at -> Numbers.parseNonNegative(at.value(), "a cell's area", source, at.line()))
            .orElse(0.0);
    var logic = new Cell(cell.value(), inputs, outputs, builder.build(), ignoredPins());
    return new Entry(cell.value(), area, logic, arcs, capacitances, whyUnused());
  }

  private @Nullable LeftOut whyWithoutLogic() {
    if (cell.hasAny(
        "ff", "latch", "ff_bank", "latch_bank", "statetable", "clock_gating_integrated_cell")) {
      return LeftOut.SEQUENTIAL;
    }
    if (pins.values().stream().anyMatch(pin -> pin.hasAny("three_state"))) {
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
    return SPECIAL_PURPOSES.stream().anyMatch(cell::isSet) ? LeftOut.SPECIAL_PURPOSE : null;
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

  private List<String> pinsGoing(String direction) {
    return pins.keySet().stream()
        .filter(name -> pin(name).text("direction").equals(direction))
        .toList();
  }

  private LibertyGroup pin(String name) {
    return Objects.requireNonNull(pins.get(name));
  }
}
