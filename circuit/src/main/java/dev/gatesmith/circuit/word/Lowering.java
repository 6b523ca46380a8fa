package dev.gatesmith.circuit.word;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Accumulator;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.BitHeap;
import dev.gatesmith.circuit.arithmetic.PrefixAdder;
import dev.gatesmith.circuit.arithmetic.RowTree;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.netlist.Port;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Turns a word-level design into an AIG, whose ports are the design's bits, the lowest first. */
public final class Lowering {
  /** How sums and products are built. */
  public enum Style {
    /** By {@link BitHeap}, as Gatesmith's Verilog reader builds them. */
    COLUMNS,
    /** By {@link RowTree}, as a synthesis tool such as Yosys builds them from the written words. */
    ROWS
  }

  /** Builds the nodes of the kind {@link WordLayout.Kind#SUM}. */
  @FunctionalInterface
  public interface Sums {
    /** {@code bits} has the literals of the nodes before this one. */
    int[] build(AigBuilder gates, int node, int[][] bits);
  }

  private final WordGraph graph;
  private final WordLayout layout;
  private final AigBuilder gates;
  private final Arithmetic arithmetic;
  private final int[][] bits;
  private final int[] gatesMade;

  public Lowering(WordDesign design, Style style) {
    this(design, new WordLayout(design), style);
  }

  private Lowering(WordDesign design, WordLayout layout, Style style) {
    this(design, layout, (gates, node, bits) -> sum(layout, style, gates, node, bits));
  }

  public Lowering(WordDesign design, WordLayout layout, Sums sums) {
    this.layout = layout;
    graph = design.graph();
    bits = new int[graph.size()][];
    gatesMade = new int[graph.size()];
    List<Port> ports = design.ports();
    int[] firstInputs = new int[ports.size() + 1];
    for (int port = 0; port < ports.size(); port++) {
      firstInputs[port + 1] =
          firstInputs[port] + (ports.get(port).output() ? 0 : ports.get(port).width());
    }
    gates = new AigBuilder(firstInputs[ports.size()], 1 << 10);
    arithmetic = new Arithmetic(gates);
    for (int node = 0; node < bits.length; node++) {
      int before = gates.nodeCount();
      bits[node] =
          switch (layout.kind(node)) {
            case UNUSED, MERGED -> new int[0];
            case INPUT -> inputBits(firstInputs[graph.value(node).intValue()], layout.width(node));
            case WIRING -> layout.wire(bits, node);
            case SUM -> sums.build(gates, node, bits);
            case LOGIC -> logic(node);
          };
      gatesMade[node] = gates.nodeCount() - before;
    }
    for (int port : design.outputs()) {
      gates.addOutputs(layout.resized(bits, design.nodes().get(port), ports.get(port).width()));
    }
  }

  public Aig logic() {
    return gates.build();
  }

  /** The gates that were made for a node. A sum has those of its merged parts. */
  public int gatesOf(int node) {
    return gatesMade[node];
  }

  private int[] inputBits(int first, int width) {
    return IntStream.range(first, first + width).map(gates::input).toArray();
  }

  private static int[] sum(
      WordLayout layout, Style style, AigBuilder gates, int node, int[][] bits) {
    int width = layout.width(node);
    Accumulator sum = style == Style.ROWS ? new RowTree(gates, width) : new BitHeap(gates, width);
    for (WordLayout.Addend addend : layout.addends(node)) {
      int[] first = layout.resized(bits, addend.factors().get(0), width);
      if (addend.factors().size() == 1) {
        sum.add(first, addend.negated());
      } else {
        sum.addProduct(
            first, layout.resized(bits, addend.factors().get(1), width), addend.negated());
      }
    }
    return sum.total();
  }

  private int[] logic(int node) {
    int width = layout.width(node);
    int a = graph.operand(node, 0);
    int b = graph.operand(node, 1);
    return switch (graph.operator(node)) {
      case MUX ->
          arithmetic.mux(
              arithmetic.any(bits[a]),
              layout.resized(bits, b, width),
              layout.resized(bits, graph.operand(node, 2), width));
      case SHIFT_LEFT -> arithmetic.shiftLeft(layout.resized(bits, a, width), bits[b]);
      case SHIFT_RIGHT -> {
        int fill = layout.isSigned(a) ? bits[a][bits[a].length - 1] : Literal.FALSE;
        yield arithmetic.shiftRight(bits[a], bits[b], fill, width);
      }
      case AND -> bitwise(gates::and, a, b, width);
      case OR -> bitwise(gates::or, a, b, width);
      case XOR -> bitwise(gates::xor, a, b, width);
      default -> new int[] {compare(graph.operator(node), a, b)};
    };
  }

  private int compare(WordOperator operator, int a, int b) {
    int width = graph.range(a).hull(graph.range(b)).width() + 1;
    int[] left = layout.resized(bits, a, width);
    int[] right = layout.resized(bits, b, width);
    return operator == WordOperator.EQUAL
        ? arithmetic.equal(left, right)
        : PrefixAdder.add(gates, left, Words.not(right), Literal.TRUE)[width - 1];
  }

  private int[] bitwise(IntBinaryOperator gate, int a, int b, int width) {
    int[] left = layout.resized(bits, a, width);
    int[] right = layout.resized(bits, b, width);
    return IntStream.range(0, width).map(bit -> gate.applyAsInt(left[bit], right[bit])).toArray();
  }
}
