package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordLayout;
import dev.gatesmith.circuit.word.WordOperator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Writes a word-level design as Verilog-2001, with one statement for each sum, multiplexer,
 * comparison, variable shift and bitwise operation. The operands of a statement are all signed or
 * all unsigned, so Verilog's rules of sign never change a value.
 */
public final class WordWriter {
  private static final int LINE_LENGTH = 90;

  private final WordDesign design;
  private final WordGraph graph;
  private final WordLayout layout;
  private final WordSignals signals = new WordSignals();
  private final int[][] bits;
  private final Set<String> names = new HashSet<>();
  private final StringBuilder text = new StringBuilder();

  /** The output ports that a statement drives directly. */
  private final BitSet driven = new BitSet();

  private int wires;

  private WordWriter(WordDesign design) {
    this.design = design;
    graph = design.graph();
    layout = new WordLayout(design);
    bits = new int[graph.size()][];
    design.ports().forEach(port -> names.add(port.name()));
  }

  public static String write(WordDesign design) {
    return new WordWriter(design).module();
  }

  private String module() {
    text.append("module ").append(Identifiers.escape(design.name())).append(" (\n");
    text.append(
        design.ports().stream()
            .map(port -> (port.output() ? "  output " : "  input ") + WordSignals.declaration(port))
            .collect(Collectors.joining(",\n")));
    text.append("\n);\n");
    for (int node = 0; node < bits.length; node++) {
      bits[node] =
          switch (layout.kind(node)) {
            case UNUSED, MERGED -> new int[0];
            case INPUT ->
                Arrays.copyOf(
                    signals.add(design.ports().get(graph.value(node).intValue())),
                    layout.width(node));
            case WIRING -> layout.wire(bits, node);
            case SUM -> statement(node, sum(node));
            case LOGIC -> statement(node, logic(node));
          };
    }
    for (int index : design.outputs()) {
      if (!driven.get(index)) {
        Port port = design.ports().get(index);
        int[] value = layout.resized(bits, design.nodes().get(index), port.width());
        line("assign " + Identifiers.escape(port.name()), signals.spell(value, false));
      }
    }
    return text.append("endmodule\n").toString();
  }

  /** Assigns to an output that is just this node, or else to a new wire. Returns its literals. */
  private int[] statement(int node, String expression) {
    int width = layout.width(node);
    for (int index : design.outputs()) {
      Port port = design.ports().get(index);
      if (design.nodes().get(index) == node && port.width() == width) {
        driven.set(index);
        line("assign " + Identifiers.escape(port.name()), expression);
        return signals.add(port);
      }
    }
    String name;
    do {
      name = "t" + ++wires;
    } while (names.contains(name));
    var wire = new Port(name, false, width > 1, layout.isSigned(node), width - 1, 0);
    line("wire " + WordSignals.declaration(wire), expression);
    return signals.add(wire);
  }

  private void line(String target, String expression) {
    text.append("  ").append(target).append(" = ").append(expression).append(";\n");
  }

  private String sum(int node) {
    int width = layout.width(node);
    var addends = new ArrayList<>(layout.addends(node));
    addends.sort(Comparator.comparing(WordLayout.Addend::negated));
    boolean signed =
        addends.stream()
            .flatMap(addend -> addend.factors().stream())
            .anyMatch(factor -> !graph.isConstant(factor) && extendsSign(factor, width));
    var sum = new StringBuilder();
    for (WordLayout.Addend addend : addends) {
      String term =
          addend.factors().stream()
              .map(factor -> operand(factor, width, signed))
              .collect(Collectors.joining(" * "));
      if (sum.isEmpty()) {
        sum.append(
            !addend.negated()
                ? term
                : addend.factors().size() > 1 ? "-(" + term + ")" : "-" + term);
      } else {
        boolean breaks = sum.length() - sum.lastIndexOf("\n") + term.length() > LINE_LENGTH;
        sum.append(breaks ? "\n      " : " ").append(addend.negated() ? "- " : "+ ").append(term);
      }
    }
    return sum.toString();
  }

  private String logic(int node) {
    int width = layout.width(node);
    int a = graph.operand(node, 0);
    int b = graph.operand(node, 1);
    WordOperator operator = graph.operator(node);
    String symbol = " " + operator.symbol() + " ";
    return switch (operator) {
      case MUX ->
          signals.spell(bits[a], false) + " ? " + pair(b, " : ", graph.operand(node, 2), width);
      case SHIFT_LEFT ->
          operand(a, width, extendsSign(a, width)) + symbol + signals.spell(bits[b], false);
      case SHIFT_RIGHT ->
          signals.spell(bits[a], layout.isSigned(a))
              + (layout.isSigned(a) ? " >>> " : symbol)
              + signals.spell(bits[b], false);
      case LESS, EQUAL -> pair(a, symbol, b, Integer.MAX_VALUE);
      default ->
          signals.spell(layout.resized(bits, a, width), false)
              + symbol
              + signals.spell(layout.resized(bits, b, width), false);
    };
  }

  private String pair(int a, String between, int b, int width) {
    boolean signed = extendsSign(a, width) || extendsSign(b, width);
    return operand(a, width, signed) + between + operand(b, width, signed);
  }

  private boolean extendsSign(int node, int width) {
    return layout.isSigned(node) && bits[node].length < width;
  }

  /**
   * An operand of a statement of this width. Among signed ones, an unsigned one gets a 0 on top.
   */
  private String operand(int node, int width, boolean signed) {
    if (!signed && extendsSign(node, width)) {
      return signals.spell(layout.resized(bits, node, width), false);
    }
    int length = bits[node].length + (signed && !layout.isSigned(node) ? 1 : 0);
    return signals.spell(layout.resized(bits, node, Math.min(length, width)), signed);
  }
}
