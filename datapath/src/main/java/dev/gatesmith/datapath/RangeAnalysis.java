package dev.gatesmith.datapath;

import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.WordOperator;
import dev.gatesmith.datapath.rules.Symbol;
import dev.gatesmith.egraph.Analysis;
import dev.gatesmith.egraph.EGraph;
import java.util.Arrays;
import java.util.List;

/**
 * Gives each e-class a range, and folds constants. A range is widened to whole bits, so that it
 * cannot shrink for ever around a cycle.
 */
final class RangeAnalysis implements Analysis<Interval> {
  /** No rule applies to a word with this range. */
  private static final Interval UNKNOWN = Interval.ofWidth(Interval.MAX_WIDTH + 1, true);

  private final List<Port> ports;

  RangeAnalysis(List<Port> ports) {
    this.ports = ports;
  }

  @Override
  public Interval make(EGraph<Interval> graph, int node) {
    var symbol = (Symbol) graph.operator(node);
    if (symbol.operator() == WordOperator.CONSTANT) {
      return Interval.of(symbol.value());
    }
    if (symbol.operator() == WordOperator.INPUT) {
      Port port = ports.get(symbol.value().intValue());
      return Interval.ofWidth(port.width(), port.signed());
    }
    Interval[] operands =
        Arrays.stream(graph.children(node)).mapToObj(graph::fact).toArray(Interval[]::new);
    try {
      Interval range = Interval.of(symbol.operator(), operands);
      return range.isConstant() ? range : Interval.ofWidth(range.width(), range.isSigned());
    } catch (ArithmeticException e) {
      return UNKNOWN;
    }
  }

  @Override
  public Interval merge(Interval a, Interval b) {
    Interval both = a.intersection(b);
    if (both.min().compareTo(both.max()) > 0) {
      throw new IllegalStateException("words in " + a + " and " + b + " were taken as equal");
    }
    return both;
  }

  @Override
  public void modify(EGraph<Interval> graph, int eclass) {
    Interval range = graph.fact(eclass);
    if (range.isConstant()) {
      graph.union(eclass, graph.add(new Symbol(WordOperator.CONSTANT, range.min()), 0));
    }
  }
}
