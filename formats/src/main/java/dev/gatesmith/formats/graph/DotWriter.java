package dev.gatesmith.formats.graph;

import dev.gatesmith.circuit.text.Sink;

/** Graphviz's language: inputs at the bottom, and inverted edges dashed. */
final class DotWriter extends GraphWriter {
  DotWriter(Sink out) {
    super(out);
  }

  @Override
  void begin(String name) {
    out.put("digraph ").put(quoted(name)).put(" {\n  rankdir=BT;\n");
  }

  @Override
  void vertex(int id, String kind, String label) {
    String shape =
        switch (kind) {
          case "and" -> "ellipse";
          case "input" -> "triangle";
          case "output", "property" -> "invtriangle";
          default -> "box";
        };
    out.put("  n").number(id).put(" [shape=").put(shape).put(", label=");
    out.put(quoted(label)).put("];\n");
  }

  @Override
  void edge(int from, int to, boolean inverted) {
    out.put("  n")
        .number(from)
        .put(" -> n")
        .number(to)
        .put(inverted ? " [style=dashed];\n" : ";\n");
  }

  @Override
  void end() {
    out.put("}\n");
  }

  private static String quoted(String text) {
    return '"' + escape(text).replace("\\", "\\\\") + '"';
  }
}
