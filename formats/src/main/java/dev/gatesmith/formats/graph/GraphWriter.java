package dev.gatesmith.formats.graph;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.text.Sink;

/**
 * Streams a design's logic as a directed graph: a vertex for each input, latch, gate and output,
 * and an edge, plain or inverted, from each fanin.
 */
public abstract sealed class GraphWriter permits DotWriter, GraphMlWriter {
  final Sink out;

  GraphWriter(Sink out) {
    this.out = out;
  }

  public static void writeDot(Design design, Sink out) {
    GraphWriter writer = new DotWriter(out);
    writer.write(design);
  }

  public static void writeGraphMl(Design design, Sink out) {
    GraphWriter writer = new GraphMlWriter(out);
    writer.write(design);
  }

  abstract void begin(String name);

  abstract void vertex(int id, String kind, String label);

  abstract void edge(int from, int to, boolean inverted);

  abstract void end();

  private void write(Design design) {
    Aig logic = design.logic();
    begin(design.name());
    if (logic.referenceCounts()[0] > 0) {
      vertex(0, "constant", "0");
    }
    for (int input = 0; input < logic.inputCount(); input++) {
      String kind = input < design.inputCount() ? "input" : "latch";
      vertex(input + 1, kind, design.logicInputNames().get(input));
    }
    for (int gate = logic.firstGate(); gate < logic.nodeCount(); gate++) {
      vertex(gate, "and", Integer.toString(gate));
      edge(logic.fanin0(gate), gate);
      edge(logic.fanin1(gate), gate);
    }
    for (int output = 0; output < logic.outputCount(); output++) {
      int id = logic.nodeCount() + output;
      vertex(id, outputKind(design, output), design.logicOutputNames().get(output));
      edge(logic.output(output), id);
    }
    end();
  }

  private void edge(int literal, int to) {
    edge(Literal.node(literal), to, Literal.isNegated(literal));
  }

  private static String outputKind(Design design, int output) {
    if (output < design.firstNextState()) {
      return output < design.outputCount() ? "output" : "property";
    }
    return output < design.firstClock() ? "next" : "clock";
  }

  /** Escapes markup, and replaces what XML cannot hold. Graphviz reads the same entities. */
  static String escape(String text) {
    return printable(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Replaces the characters that XML cannot hold. */
  static String printable(String text) {
    var plain = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      plain.appendCodePoint(Character.isISOControl(c) || c == 0xfffe || c == 0xffff ? '?' : c);
    }
    return plain.toString();
  }
}
