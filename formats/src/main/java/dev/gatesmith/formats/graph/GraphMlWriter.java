package dev.gatesmith.formats.graph;

import dev.gatesmith.circuit.text.Sink;

/** GraphML, with a kind and a label on each vertex and a flag on each inverted edge. */
final class GraphMlWriter extends GraphWriter {
  private static final String HEADER =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
      <key id="name" for="graph" attr.name="name" attr.type="string"/>
      <key id="kind" for="node" attr.name="kind" attr.type="string"/>
      <key id="label" for="node" attr.name="label" attr.type="string"/>
      <key id="inverted" for="edge" attr.name="inverted" attr.type="boolean"/>
      <graph edgedefault="directed">
      """;

  GraphMlWriter(Sink out) {
    super(out);
  }

  @Override
  void begin(String name) {
    out.put(HEADER);
    data("name", name).put('\n');
  }

  @Override
  void vertex(int id, String kind, String label) {
    out.put("<node id=\"n").number(id).put("\">");
    data("kind", kind);
    data("label", label).put("</node>\n");
  }

  @Override
  void edge(int from, int to, boolean inverted) {
    out.put("<edge source=\"n").number(from).put("\" target=\"n").number(to).put("\">");
    data("inverted", Boolean.toString(inverted)).put("</edge>\n");
  }

  @Override
  void end() {
    out.put("</graph>\n</graphml>\n");
  }

  private Sink data(String key, String value) {
    return out.put("<data key=\"").put(key).put("\">").put(escape(value)).put("</data>");
  }
}
