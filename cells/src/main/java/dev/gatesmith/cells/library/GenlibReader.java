package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * Reads the genlib format of SIS and ABC. A pin's delay is the larger of its two block delays.
 * Entries of one name with different outputs are one multi-output cell.
 */
final class GenlibReader {
  private static final String ANY_PIN = "*";
  private static final Set<String> PHASES = Set.of("INV", "NONINV", "UNKNOWN");
  private static final Set<String> KEYWORDS = Set.of("GATE", "LATCH", "PIN");

  private record Gate(
      String name, double area, String output, Formula formula, Map<String, Double> delays) {}

  private final Source source;
  private final byte[] bytes;
  private int position;
  private int line = 1;

  private GenlibReader(Source source) {
    this.source = source;
    bytes = source.bytes();
  }

  static List<CellModel> read(Source source) {
    return new GenlibReader(source).cells();
  }

  /** Whether the first word is one that starts a genlib entry. */
  static boolean recognizes(Source source) {
    return KEYWORDS.contains(new GenlibReader(source).word());
  }

  private List<CellModel> cells() {
    var others = new ArrayList<CellModel>();
    var outputsOfCell = new LinkedHashMap<String, List<Gate>>();
    for (String keyword = word(); !keyword.isEmpty(); keyword = word()) {
      if (keyword.equals("LATCH")) {
        others.add(latch());
      } else if (keyword.equals("GATE")) {
        Gate gate = gate();
        List<Gate> outputs = outputsOfCell.computeIfAbsent(gate.name(), name -> new ArrayList<>());
        if (outputs.stream().anyMatch(other -> other.output().equals(gate.output()))) {
          others.add(CellModel.withoutLogic(gate.name(), LeftOut.REPEATED));
        } else {
          outputs.add(gate);
        }
      } else {
        throw source.error(line, "expected GATE or LATCH, not " + Source.quote(keyword));
      }
    }
    var cells = new ArrayList<CellModel>();
    for (List<Gate> outputs : outputsOfCell.values()) {
      cells.add(model(outputs));
    }
    cells.addAll(others);
    return cells;
  }

  private CellModel latch() {
    String name = word();
    while (!Set.of("", "GATE", "LATCH").contains(peek())) {
      word();
    }
    return CellModel.withoutLogic(name, LeftOut.SEQUENTIAL);
  }

  private Gate gate() {
    int start = line;
    String name = word();
    double area = Numbers.parseNonNegative(word(), "a gate's area", source, line);
    String equation = equation();
    int equals = equation.indexOf('=');
    if (equals <= 0) {
      throw source.error(start, "gate " + Source.quote(name) + " lacks 'OUTPUT = FUNCTION;'");
    }
    var formula =
        new Formula(
            equation.substring(equals + 1),
            Formula.Dialect.GENLIB,
            cause -> source.error(start, cause));
    Map<String, Double> delays = pins();
    Double anyDelay = delays.remove(ANY_PIN);
    for (String pin : formula.names()) {
      if (anyDelay != null) {
        delays.putIfAbsent(pin, anyDelay);
      } else if (!delays.containsKey(pin)) {
        throw source.error(
            start, "gate " + Source.quote(name) + " has no PIN entry for " + Source.quote(pin));
      }
    }
    return new Gate(name, area, equation.substring(0, equals).strip(), formula, delays);
  }

  /** Up to the semicolon, or where that is missing, up to the next entry. */
  private String equation() {
    var text = new StringBuilder();
    while (!peek().isEmpty() && !KEYWORDS.contains(peek())) {
      String word = word();
      if (word.equals(";")) {
        break;
      }
      text.append(word).append(' ');
    }
    return text.toString();
  }

  private Map<String, Double> pins() {
    var delays = new LinkedHashMap<String, Double>();
    while (peek().equals("PIN")) {
      word();
      String pin = word();
      String phase = word();
      if (!PHASES.contains(phase)) {
        throw source.error(
            line, "a pin's phase is INV, NONINV or UNKNOWN, not " + Source.quote(phase));
      }
      number("a pin's input load");
      number("a pin's maximum load");
      double rise = number("a pin's rise delay");
      number("a pin's rise delay per load");
      double fall = number("a pin's fall delay");
      number("a pin's fall delay per load");
      delays.put(pin, Math.max(0, Math.max(rise, fall)));
    }
    return delays;
  }

  private static CellModel model(List<Gate> outputs) {
    Gate first = outputs.get(0);
    var pinSet = new LinkedHashSet<String>();
    var outputPins = new ArrayList<String>();
    for (Gate gate : outputs) {
      pinSet.addAll(gate.delays().keySet());
      outputPins.add(gate.output());
    }
    if (pinSet.size() > LibraryCell.MAX_INPUTS) {
      return CellModel.withoutLogic(first.name(), LeftOut.TOO_WIDE);
    }
    List<String> pins = List.copyOf(pinSet);
    var builder = new AigBuilder(pins.size());
    for (Gate gate : outputs) {
      builder.addOutput(gate.formula().build(builder, pin -> builder.input(pins.indexOf(pin))));
    }
    var arcs = new ArrayList<TimingArc>();
    for (String pin : pins) {
      double delay = 0;
      for (Gate gate : outputs) {
        delay = Math.max(delay, gate.delays().getOrDefault(pin, 0.0));
      }
      for (Edge edge : Edge.BOTH) {
        arcs.add(
            new TimingArc(
                pin,
                first.output(),
                TimingArc.Kind.COMBINATIONAL,
                TimingArc.Sense.NON_UNATE,
                edge,
                "",
                LookupTable.constant(delay),
                null));
      }
    }
    var logic = new Cell(first.name(), pins, outputPins, builder.build(), Set.of());
    return new CellModel(
        first.name(),
        OptionalDouble.of(first.area()),
        List.of(),
        arcs,
        List.of(),
        logic,
        null,
        true,
        null);
  }

  private double number(String what) {
    return Numbers.parse(word(), what, source, line);
  }

  private String peek() {
    int savedPosition = position;
    int savedLine = line;
    String word = word();
    position = savedPosition;
    line = savedLine;
    return word;
  }

  /** The next word without its quotes, or a semicolon; empty at the end. */
  private String word() {
    boolean inComment = false;
    for (; position < bytes.length && (inComment || isGap(bytes[position])); position++) {
      inComment = bytes[position] == '#' || (inComment && bytes[position] != '\n');
      line += bytes[position] == '\n' && position + 1 < bytes.length ? 1 : 0;
    }
    int start = position;
    while (position < bytes.length && !isGap(bytes[position]) && bytes[position] != ';') {
      position++;
    }
    if (position == start && position < bytes.length) {
      position++;
    }
    boolean quoted = position - start > 2 && bytes[start] == '"' && bytes[position - 1] == '"';
    return quoted ? source.text(start + 1, position - 1) : source.text(start, position);
  }

  private static boolean isGap(byte c) {
    return (c >= 0 && c <= ' ') || c == '#';
  }
}
