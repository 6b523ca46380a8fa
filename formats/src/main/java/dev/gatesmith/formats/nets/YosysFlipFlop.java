package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.LatchPins;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Yosys's flip-flops and latches, whose names spell out their pins. {@code $_DFFE_PN0P_} has a
 * rising clock, an active-low asynchronous reset to 0, and an active-high enable.
 */
public final class YosysFlipFlop {
  private static final Pattern NAME = Pattern.compile("\\$_([A-Z]+)_([NP01]+)_");

  /** What each character of a family's suffix describes: a pin's polarity, or the reset value v. */
  private static final Map<String, List<String>> LAYOUTS =
      Map.of(
          "DFF", List.of("C", "CRv"),
          "DFFE", List.of("CE", "CRvE"),
          "SDFF", List.of("CRv"),
          "SDFFE", List.of("CRvE"),
          "SDFFCE", List.of("CRvE"),
          "DFFSR", List.of("CSR"),
          "DFFSRE", List.of("CSRE"),
          "DLATCH", List.of("E", "ERv"),
          "DLATCHSR", List.of("ESR"),
          "SR", List.of("SR"));

  private final String family;
  private final String layout;
  private final String suffix;

  /** The letters of the input pins. */
  private final String pins;

  private YosysFlipFlop(String family, String layout, String suffix) {
    this.family = family;
    this.layout = layout;
    this.suffix = suffix;
    pins = layout.replace("v", "") + (family.equals("SR") ? "" : "D");
  }

  /** The cell for a flip-flop with asynchronous controls. Its reset and set are active high. */
  public static String nameOf(Latch latch) {
    String edge = latch.trigger() == Latch.Trigger.FALLING_EDGE ? "N" : "P";
    return switch (latch.async()) {
      case NONE -> "$_DFF_" + edge + "_";
      case CLEAR -> "$_DFF_" + edge + "P0_";
      case PRESET -> "$_DFF_" + edge + "P1_";
      case CLEAR_AND_PRESET -> "$_DFFSR_" + edge + "PP_";
    };
  }

  static Optional<BuiltInCell> named(String name) {
    if (name.equals("$_FF_")) {
      return Optional.of(new BuiltInCell(name, List.of("D"), "Q", YosysFlipFlop::onImplicitClock));
    }
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String suffix = parts.group(2);
    return LAYOUTS.getOrDefault(parts.group(1), List.of()).stream()
        .filter(layout -> fits(layout, suffix))
        .map(layout -> new YosysFlipFlop(parts.group(1), layout, suffix))
        .map(cell -> new BuiltInCell(name, BuiltInCell.pins(cell.pins), "Q", cell::drive))
        .findFirst();
  }

  private static boolean fits(String layout, String suffix) {
    boolean fits = layout.length() == suffix.length();
    for (int i = 0; fits && i < layout.length(); i++) {
      fits = (layout.charAt(i) == 'v') == Character.isDigit(suffix.charAt(i));
    }
    return fits;
  }

  private static void onImplicitClock(NetGraph graph, int[] inputs, int wire) {
    graph.addLatch(
        Latch.of(graph.wireName(wire), Latch.Reset.UNKNOWN), wire, inputs[0], Literal.FALSE);
  }

  private void drive(NetGraph graph, int[] inputs, int wire) {
    boolean resetsToOne = suffix.contains("1");
    int clear = resetsToOne ? Literal.FALSE : asserted('R', inputs);
    int preset = asserted(resetsToOne ? 'R' : 'S', inputs);
    if (has('C')) {
      addFlipFlop(graph, inputs, wire, clear, preset);
    } else {
      addTransparentLatch(graph, inputs, wire, clear, preset);
    }
  }

  private void addFlipFlop(NetGraph graph, int[] inputs, int wire, int clear, int preset) {
    int enable = has('E') ? asserted('E', inputs) : Literal.TRUE;
    int data = inputs[pins.indexOf('D')];
    int state = Literal.of(wire);
    int next =
        switch (family) {
          case "SDFF", "SDFFE" -> forced(graph, graph.mux(enable, data, state), clear, preset);
          case "SDFFCE" -> graph.mux(enable, forced(graph, data, clear, preset), state);
          default -> graph.mux(enable, data, state);
        };
    Latch.AsyncControls controls =
        family.startsWith("SDFF")
            ? Latch.AsyncControls.NONE
            : Latch.AsyncControls.of(isResetTo('0'), isResetTo('1'));
    Latch.Trigger edge = isActiveLow('C') ? Latch.Trigger.FALLING_EDGE : Latch.Trigger.RISING_EDGE;
    graph.addLatch(
        new Latch(graph.wireName(wire), Latch.Reset.UNKNOWN, edge, true, controls),
        wire,
        new LatchPins(next, inputs[pins.indexOf('C')], clear, preset));
  }

  /** A reset opens the latch and forces its data. */
  private void addTransparentLatch(NetGraph graph, int[] inputs, int wire, int clear, int preset) {
    if (has('R')) {
      graph.source.note(
          "the set or reset of a transparent latch becomes logic on its enable and data");
    }
    int open = graph.or(asserted('E', inputs), graph.or(clear, preset));
    int data =
        has('D') ? forced(graph, inputs[pins.indexOf('D')], clear, preset) : Literal.not(clear);
    boolean activeLow = !has('R') && isActiveLow('E');
    Latch.Trigger level = activeLow ? Latch.Trigger.ACTIVE_LOW : Latch.Trigger.ACTIVE_HIGH;
    var latch = new Latch(graph.wireName(wire), Latch.Reset.UNKNOWN, level, true);
    graph.addLatch(latch, wire, data, Literal.negateIf(open, activeLow));
  }

  private static int forced(NetGraph graph, int value, int clear, int preset) {
    return graph.and(Literal.not(clear), graph.or(preset, value));
  }

  private boolean has(char pin) {
    return pins.indexOf(pin) >= 0;
  }

  /** Whether the cell has a pin that forces this value. */
  private boolean isResetTo(char value) {
    return has('S') || suffix.indexOf(value) >= 0;
  }

  private boolean isActiveLow(char pin) {
    return suffix.charAt(layout.indexOf(pin)) == 'N';
  }

  /** The literal that is true while a control pin is active; false if the cell lacks the pin. */
  private int asserted(char pin, int[] inputs) {
    return has(pin) ? Literal.negateIf(inputs[pins.indexOf(pin)], isActiveLow(pin)) : Literal.FALSE;
  }
}
