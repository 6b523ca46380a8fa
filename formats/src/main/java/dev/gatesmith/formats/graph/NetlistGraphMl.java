package dev.gatesmith.formats.graph;

import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.truth.TruthTables;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.graph.DirectedMultigraph;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.AttributeType;
import org.jgrapht.nio.DefaultAttribute;
import org.jgrapht.nio.graphml.GraphMLExporter;
import org.jgrapht.nio.graphml.GraphMLExporter.AttributeCategory;
import org.jspecify.annotations.Nullable;

/**
 * Writes a netlist in the GraphML dialect of OpenLS-DGF. Each input, gate and output is a node with
 * a {@code type} and a truth table {@code func}, and edges have no attributes.
 *
 * <p>An edge names no pin, and NetworkX lists edges by their source. So variable {@code i} of a
 * node's table is its {@code i}-th distinct fanin in the order of the nodes, whichever pin that is.
 */
public final class NetlistGraphMl {
  private static final String PORT_FUNCTION = "64'hxxxxxxxxxxxxxxxx";

  private final Design design;
  private final GateNetlist netlist;
  private final double @Nullable [] probabilities;
  private final int firstOutput;
  private final IdentityHashMap<Cell, Simulation> cellTables = new IdentityHashMap<>();

  private NetlistGraphMl(Design design, GateNetlist netlist, double @Nullable [] probabilities) {
    this.design = design;
    this.netlist = netlist;
    this.probabilities = probabilities;
    firstOutput = netlist.inputCount() + netlist.gates().size();
  }

  /**
   * A node's id is its signal, and the outputs come last.
   *
   * @param design gives the ports their names
   * @param probabilities for each signal, how often it is 1; null leaves the attribute out
   */
  public static String text(Design design, GateNetlist netlist, double @Nullable [] probabilities) {
    var writer = new NetlistGraphMl(design, netlist, probabilities);
    var exporter = new GraphMLExporter<Integer, Integer>(Object::toString);
    for (String name : List.of("type", "func", "name")) {
      exporter.registerAttribute(name, AttributeCategory.NODE, AttributeType.STRING);
    }
    if (probabilities != null) {
      exporter.registerAttribute("probability", AttributeCategory.NODE, AttributeType.DOUBLE);
    }
    exporter.setVertexAttributeProvider(writer::attributes);
    var text = new TextWriter();
    exporter.exportGraph(writer.graph(), text);
    // The exporter ends lines as the operating system does.
    return text.characters.toString().replace("\r\n", "\n");
  }

  private Graph<Integer, Integer> graph() {
    var graph = new DirectedMultigraph<Integer, Integer>(null, null, false);
    int edges = 0;
    for (int node = 0; node < firstOutput + netlist.outputs().size(); node++) {
      graph.addVertex(node);
      for (int fanin : fanins(node)) {
        graph.addEdge(fanin, node, edges++);
      }
    }
    return graph;
  }

  /** Distinct and ascending. */
  private int[] fanins(int node) {
    if (node < netlist.inputCount()) {
      return new int[0];
    }
    if (node >= firstOutput) {
      return new int[] {netlist.outputs().get(node - firstOutput)};
    }
    int[] sorted = gate(node).fanins().clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int fanin : sorted) {
      if (count == 0 || sorted[count - 1] != fanin) {
        sorted[count++] = fanin;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private Map<String, Attribute> attributes(int node) {
    var attributes = new HashMap<String, Attribute>();
    boolean isInput = node < netlist.inputCount();
    boolean isOutput = node >= firstOutput;
    if (isInput || isOutput) {
      String name =
          isInput
              ? design.logicInputNames().get(node)
              : design.logicOutputNames().get(node - firstOutput);
      attributes.put("type", text(isInput ? "GTECH_PI" : "GTECH_PO"));
      attributes.put("func", text(PORT_FUNCTION));
      attributes.put("name", text(GraphWriter.printable(name)));
    } else {
      attributes.put("type", text(type(gate(node))));
      attributes.put("func", text(function(gate(node), fanins(node))));
    }
    if (probabilities != null) {
      int signal = isOutput ? netlist.outputs().get(node - firstOutput) : node;
      // Double.toString prints some values differently in other releases of Java.
      String exact = new BigDecimal(probabilities[signal]).toPlainString();
      attributes.put("probability", new DefaultAttribute<>(exact, AttributeType.DOUBLE));
    }
    return attributes;
  }

  private static Attribute text(String value) {
    return DefaultAttribute.createAttribute(value);
  }

  private GateNetlist.Gate gate(int node) {
    return netlist.gates().get(node - netlist.inputCount());
  }

  private static String type(GateNetlist.Gate gate) {
    if (gate instanceof GateNetlist.Lut lut) {
      int size = lut.fanins().length;
      return size == 0 ? "GTECH_CONST" + (lut.table()[0] & 1) : "LUT" + size;
    }
    return GraphWriter.printable(((GateNetlist.Instance) gate).cell().name());
  }

  /** The table over {@code variables} as a Verilog number, repeated to at least 64 bits. */
  private String function(GateNetlist.Gate gate, int[] variables) {
    int[] pins = gate.fanins();
    int[] variableOfPin = new int[pins.length];
    Arrays.setAll(variableOfPin, pin -> Arrays.binarySearch(variables, pins[pin]));
    long[] byPin = table(gate);
    long[] table = new long[TruthTables.words(variables.length)];
    for (int minterm = 0; minterm < 1 << variables.length; minterm++) {
      int row = 0;
      for (int pin = 0; pin < pins.length; pin++) {
        row |= (minterm >> variableOfPin[pin] & 1) << pin;
      }
      table[minterm / Long.SIZE] |=
          (byPin[row / Long.SIZE] >>> (row % Long.SIZE) & 1) << (minterm % Long.SIZE);
    }
    for (int width = 1 << variables.length; width < Long.SIZE; width *= 2) {
      table[0] |= table[0] << width;
    }
    var number = new StringBuilder().append(Long.SIZE * table.length).append("'h");
    for (int word = table.length - 1; word >= 0; word--) {
      number.append(HexFormat.of().toHexDigits(table[word]));
    }
    return number.toString();
  }

  private long[] table(GateNetlist.Gate gate) {
    if (!(gate instanceof GateNetlist.Instance instance)) {
      return ((GateNetlist.Lut) gate).table();
    }
    Simulation values =
        cellTables.computeIfAbsent(instance.cell(), cell -> Simulation.exhaustive(cell.function()));
    int output = instance.cell().function().output(instance.output());
    long[] table = new long[values.words()];
    Arrays.setAll(table, word -> values.word(output, word));
    return table;
  }

  /** The exporter writes a character or a word at a time, and a StringWriter locks for each. */
  private static final class TextWriter extends Writer {
    private final StringBuilder characters = new StringBuilder();

    @Override
    public void write(int character) {
      characters.append((char) character);
    }

    @Override
    public void write(char[] text, int from, int length) {
      characters.append(text, from, length);
    }

    @Override
    public void write(String text, int from, int length) {
      characters.append(text, from, from + length);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
