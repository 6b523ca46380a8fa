package dev.gatesmith.formats.bench;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.NamedNets;
import dev.gatesmith.formats.nets.NetGraph;
import dev.gatesmith.formats.nets.Netlist;
import dev.gatesmith.formats.nets.SmallFunctions;
import dev.gatesmith.formats.nets.Undriven;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Locale;

/** Reads BENCH. Keywords may be in any case; names are taken as they are. */
public final class BenchReader {
  static final String PUNCTUATION = "(),=";

  private final Source source;
  private final Lines lines;
  private final NamedNets nets;
  private final NetGraph graph;
  private final SmallFunctions functions = new SmallFunctions();
  private final IntList inputs = new IntList();
  private final IntList outputs = new IntList();

  private BenchReader(Source source) {
    this.source = source;
    lines = new Lines(source, PUNCTUATION);
    nets = new NamedNets(source);
    graph = nets.graph();
  }

  public static Netlist read(Source source, Undriven undriven) {
    return new BenchReader(source).read(undriven);
  }

  private Netlist read(Undriven undriven) {
    while (lines.next()) {
      graph.setLine(lines.line());
      if (lines.is(1, "=") && lines.count() > 2 && isName(0)) {
        readGate();
      } else {
        readPort();
      }
    }
    if (outputs.isEmpty()) {
      throw lines.error("the file is empty or cut short: it has no OUTPUT");
    }
    tieUndrivenConstants();
    return nets.toNetlist(source.stem(), inputs, outputs, undriven);
  }

  private void readPort() {
    String keyword = keyword(0);
    if (!keyword.equals("INPUT") && !keyword.equals("OUTPUT")) {
      throw lines.expected("INPUT(net), OUTPUT(net) or net = GATE(nets)");
    }
    for (int literal : arguments(1)) {
      if (keyword.equals("INPUT")) {
        graph.claim(Literal.node(literal));
        inputs.add(Literal.node(literal));
      } else {
        outputs.add(Literal.node(literal));
      }
    }
  }

  private void readGate() {
    int wire = nets.wire(lines, 0);
    String type = keyword(2);
    switch (type) {
      case "DFF", "DFF0", "DFF1", "DFFRSE" -> readLatch(wire, type);
      case "LUT" -> graph.drive(wire, lut());
      default -> graph.drive(wire, gate(type, arguments(3)));
    }
  }

  private int gate(String type, int[] fanins) {
    return switch (type) {
      case "AND", "NAND" ->
          Literal.negateIf(graph.andAll(fanins, some(fanins)), type.equals("NAND"));
      case "OR", "NOR" -> Literal.negateIf(graph.orAll(fanins, some(fanins)), type.equals("NOR"));
      case "XOR", "XNOR", "NXOR" ->
          Literal.negateIf(graph.xorAll(fanins, some(fanins)), !type.equals("XOR"));
      case "BUF", "BUFF" -> exactly(1, fanins)[0];
      case "NOT", "INV" -> Literal.not(exactly(1, fanins)[0]);
      case "MUX" -> graph.mux(exactly(3, fanins)[0], fanins[1], fanins[2]);
      case "GND", "VDD" -> {
        exactly(0, fanins);
        yield type.equals("VDD") ? Literal.TRUE : Literal.FALSE;
      }
      default -> throw lines.error("unknown gate " + Source.quote(lines.word(2)));
    };
  }

  /** ABC writes {@code DFFRSE(d, gnd, gnd, gnd, gnd)} for a plain latch. */
  private void readLatch(int wire, String type) {
    int[] fanins = exactly(type.equals("DFFRSE") ? 5 : 1, arguments(3));
    for (int i = 1; i < fanins.length; i++) {
      if (!nets.name(Literal.node(fanins[i])).equalsIgnoreCase("gnd")) {
        throw lines.error("DFFRSE is supported only with gnd on its last four pins");
      }
    }
    Latch.Reset reset =
        switch (type) {
          case "DFF0" -> Latch.Reset.ZERO;
          case "DFF1" -> Latch.Reset.ONE;
          default -> Latch.Reset.DONT_CARE;
        };
    graph.addLatch(Latch.of(lines.word(0), reset), wire, fanins[0], Literal.FALSE);
  }

  private int lut() {
    String digits = lines.count() > 3 ? keyword(3) : "";
    if (!digits.startsWith("0X")
        || digits.length() == 2
        || !digits.chars().skip(2).allMatch(HexFormat::isHexDigit)) {
      throw lines.expected("net = LUT 0xTABLE (nets)");
    }
    int[] fanins = arguments(4);
    source.requireWithin(fanins.length, source.limits().tableInputs(), "inputs", lines.line());
    var bits = new BitSet();
    for (int at = digits.length() - 1, bit = 0; at >= 2; at--, bit += 4) {
      for (int rest = HexFormat.fromHexDigit(digits.charAt(at)); rest != 0; rest &= rest - 1) {
        if (bit + Integer.numberOfTrailingZeros(rest) >= 1 << fanins.length) {
          throw lines.error("the table is out of range for " + fanins.length + " inputs");
        }
        bits.set(bit + Integer.numberOfTrailingZeros(rest));
      }
    }
    return graph.append(functions.ofTable(bits, fanins.length), fanins)[0];
  }

  /** The literals of the nets in the brackets that start at a word and end the line. */
  private int[] arguments(int open) {
    int close = lines.count() - 1;
    if (open > close) {
      return new int[0];
    }
    boolean bracketed = lines.is(open, "(") && lines.is(close, ")");
    if (!bracketed || (close - open > 1 && (close - open) % 2 != 0)) {
      throw lines.expected("nets in brackets, with commas between them");
    }
    int[] literals = new int[(close - open) / 2];
    for (int i = 0; i < literals.length; i++) {
      int word = open + 1 + 2 * i;
      if (!isName(word) || (word + 1 < close && !lines.is(word + 1, ","))) {
        throw lines.expected("nets in brackets, with commas between them");
      }
      literals[i] = Literal.of(nets.wire(lines, word));
    }
    return literals;
  }

  private void tieUndrivenConstants() {
    for (int i = 0; i < nets.wires().size(); i++) {
      int wire = nets.wires().get(i);
      String name = graph.isDriven(wire) ? "" : nets.name(wire);
      if (name.equalsIgnoreCase("gnd") || name.equalsIgnoreCase("vdd")) {
        graph.drive(wire, name.equalsIgnoreCase("vdd") ? Literal.TRUE : Literal.FALSE);
      }
    }
  }

  private int some(int[] fanins) {
    if (fanins.length == 0) {
      throw lines.error(keyword(2) + " needs inputs");
    }
    return fanins.length;
  }

  private int[] exactly(int count, int[] fanins) {
    if (fanins.length != count) {
      throw lines.error(keyword(2) + " has " + fanins.length + " inputs but takes " + count);
    }
    return fanins;
  }

  private boolean isName(int word) {
    return PUNCTUATION.indexOf(lines.first(word)) < 0;
  }

  private String keyword(int word) {
    return lines.word(word).toUpperCase(Locale.ROOT);
  }
}
