package dev.gatesmith.datapath.rules;

import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordOperator;
import java.util.Arrays;

/**
 * Writes a design in the syntax of rules, one operator a line. It holds none of the user's text.
 */
public final class TermText {
  private TermText() {}

  public static String of(WordDesign design) {
    WordGraph graph = design.graph();
    var text = new StringBuilder();
    var names = new String[graph.size()];
    int count = 0;
    for (int node : design.liveNodes().stream().toArray()) {
      if (graph.isConstant(node)) {
        names[node] = graph.value(node).toString();
        continue;
      }
      Interval range = graph.range(node);
      if (graph.operator(node) == WordOperator.INPUT) {
        names[node] = "in" + graph.value(node);
        text.append(names[node]).append(range.isSigned() ? " is a signed" : " is an unsigned");
        text.append(" input of width ").append(range.width()).append('\n');
      } else {
        names[node] = "n" + ++count;
        text.append(names[node]).append(" = (").append(graph.operator(node).symbol());
        Arrays.stream(graph.operands(node))
            .forEach(operand -> text.append(' ').append(names[operand]));
        text.append(")\n");
      }
    }
    for (int port : design.outputs()) {
      text.append("out")
          .append(port)
          .append(" = the low ")
          .append(design.ports().get(port).width());
      text.append(" bits of ").append(names[design.nodes().get(port)]).append('\n');
    }
    return text.toString();
  }
}
