package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;

/**
 * A cell that needs no library: one of Yosys's internal gates, flip-flops and LUTs, or one of the
 * constants that ABC puts in a netlist mapped with Liberty.
 */
public final class BuiltInCell {
  /** The one cell with parameters, which its reader must give to {@link #lut}. */
  public static final String LUT = "$lut";

  private final String name;
  private final List<String> inputPins;
  private final String outputPin;
  private final Driver driver;

  /** Adds the gates or the latch that drive a cell's output. */
  @FunctionalInterface
  interface Driver {
    void drive(NetGraph graph, int[] inputs, int outputWire);
  }

  BuiltInCell(String name, List<String> inputPins, String outputPin, Driver driver) {
    this.name = name;
    this.inputPins = inputPins;
    this.outputPin = outputPin;
    this.driver = driver;
  }

  static Optional<BuiltInCell> named(String name) {
    return switch (name) {
      case "_const0_" -> constant(name, Literal.FALSE);
      case "_const1_" -> constant(name, Literal.TRUE);
      case "$_BUF_" -> gate(name, "A", (g, in) -> in[0]);
      case "$_NOT_" -> gate(name, "A", (g, in) -> Literal.not(in[0]));
      case "$_AND_" -> gate(name, "AB", (g, in) -> g.and(in[0], in[1]));
      case "$_NAND_" -> gate(name, "AB", (g, in) -> Literal.not(g.and(in[0], in[1])));
      case "$_OR_" -> gate(name, "AB", (g, in) -> g.or(in[0], in[1]));
      case "$_NOR_" -> gate(name, "AB", (g, in) -> Literal.not(g.or(in[0], in[1])));
      case "$_XOR_" -> gate(name, "AB", (g, in) -> g.xor(in[0], in[1]));
      case "$_XNOR_" -> gate(name, "AB", (g, in) -> Literal.not(g.xor(in[0], in[1])));
      case "$_ANDNOT_" -> gate(name, "AB", (g, in) -> g.and(in[0], Literal.not(in[1])));
      case "$_ORNOT_" -> gate(name, "AB", (g, in) -> g.or(in[0], Literal.not(in[1])));
      case "$_AOI3_" -> gate(name, "ABC", (g, in) -> Literal.not(g.or(g.and(in[0], in[1]), in[2])));
      case "$_OAI3_" -> gate(name, "ABC", (g, in) -> Literal.not(g.and(g.or(in[0], in[1]), in[2])));
      case "$_AOI4_" ->
          gate(
              name, "ABCD", (g, in) -> Literal.not(g.or(g.and(in[0], in[1]), g.and(in[2], in[3]))));
      case "$_OAI4_" ->
          gate(name, "ABCD", (g, in) -> Literal.not(g.and(g.or(in[0], in[1]), g.or(in[2], in[3]))));
      case "$_MUX_" -> gate(name, "ABS", (g, in) -> muxTree(g, in, 1));
      case "$_NMUX_" -> gate(name, "ABS", (g, in) -> Literal.not(muxTree(g, in, 1)));
      case "$_MUX4_" -> gate(name, "ABCDST", (g, in) -> muxTree(g, in, 2));
      case "$_MUX8_" -> gate(name, "ABCDEFGHSTU", (g, in) -> muxTree(g, in, 3));
      case "$_MUX16_" -> gate(name, "ABCDEFGHIJKLMNOPSTUV", (g, in) -> muxTree(g, in, 4));
      default -> name.startsWith("$_") ? YosysFlipFlop.named(name) : Optional.empty();
    };
  }

  /** Its inputs are {@code A[0]} and up. Bit {@code m} of the table is its value at minterm m. */
  public static BuiltInCell lut(int width, BitSet table, SmallFunctions functions) {
    List<String> pins = IntStream.range(0, width).mapToObj(bit -> "A[" + bit + "]").toList();
    BitSet entries = table.get(0, 1 << width);
    return new BuiltInCell(
        LUT,
        pins,
        "Y",
        (graph, inputs, wire) ->
            graph.drive(wire, graph.append(functions.ofTable(entries, width), inputs)[0]));
  }

  public List<String> inputPins() {
    return inputPins;
  }

  public String outputPin() {
    return outputPin;
  }

  /** Adds an instance. An input that is left open is given as {@link Literal#NONE}. */
  public void addTo(NetGraph graph, int[] inputs, int outputWire) {
    driver.drive(graph, graph.withOpenPins(name, inputPins, inputs), outputWire);
  }

  /** Yosys's pins have names of one letter. */
  static List<String> pins(String letters) {
    return letters.chars().mapToObj(Character::toString).toList();
  }

  private static Optional<BuiltInCell> constant(String name, int literal) {
    return Optional.of(
        new BuiltInCell(name, List.of(), "z", (graph, inputs, wire) -> graph.drive(wire, literal)));
  }

  private static Optional<BuiltInCell> gate(
      String name, String letters, ToIntBiFunction<AndGates, int[]> function) {
    Driver driver = (graph, inputs, wire) -> graph.drive(wire, function.applyAsInt(graph, inputs));
    return Optional.of(new BuiltInCell(name, pins(letters), "Y", driver));
  }

  /** The data inputs come first, and then the selects from the least significant up. */
  private static int muxTree(AndGates gates, int[] inputs, int selects) {
    int[] level = Arrays.copyOf(inputs, 1 << selects);
    for (int stage = 0; stage < selects; stage++) {
      for (int i = 0; i < level.length >> (stage + 1); i++) {
        level[i] = gates.mux(inputs[level.length + stage], level[2 * i + 1], level[2 * i]);
      }
    }
    return level[0];
  }
}
