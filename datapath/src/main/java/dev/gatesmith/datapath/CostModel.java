package dev.gatesmith.datapath;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.Lowering;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordOperator;
import dev.gatesmith.datapath.rules.Symbol;
import dev.gatesmith.egraph.EGraph;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Predicts a form's mapped figures from its gates and levels. Each kind of node, by operator and
 * width, has a correction of area and one of delay. The mapper's figures adjust them: a
 * prediction's error goes to the nodes by their shares of the gates, as in a normalized LMS filter.
 */
final class CostModel {
  /** The share of an error that one measurement corrects. */
  private static final double LEARNING_RATE = 0.3;

  /** The levels that each doubling of a gate's fanout adds. */
  private static final double FANOUT_LEVELS = 0.4;

  /** The gates for each bit of a full adder and of a multiplexer. */
  private static final int ADDER_GATES = 7;

  private static final int MUX_GATES = 3;

  /** Natural logarithms of factors. */
  private final Map<NodeKind, Double> areaCorrections = new HashMap<>();

  private final Map<NodeKind, Double> delayCorrections = new HashMap<>();

  private record NodeKind(WordOperator operator, int width) {}

  /** A form in gates, with the share of them that each kind of node made. */
  static final class Lowered {
    final Aig logic;

    /** Gates and levels. Forms that agree in both are taken to be one. */
    final Figures counted;

    private final Map<NodeKind, Double> shares = new LinkedHashMap<>();

    Lowered(WordDesign design) {
      var lowering = new Lowering(design, Lowering.Style.ROWS);
      logic = lowering.logic();
      counted = new Figures(1 + logic.gateCount(), 1 + loadedDepth(logic));
      WordGraph graph = design.graph();
      double total = IntStream.range(0, graph.size()).map(lowering::gatesOf).sum();
      for (int node = 0; node < graph.size(); node++) {
        if (lowering.gatesOf(node) > 0) {
          shares.merge(
              new NodeKind(graph.operator(node), graph.range(node).width()),
              lowering.gatesOf(node) / total,
              Double::sum);
        }
      }
    }
  }

  /** In gates and levels. */
  Figures predict(Lowered form) {
    return new Figures(
        form.counted.area() * factor(areaCorrections, form),
        form.counted.delay() * factor(delayCorrections, form));
  }

  /** Learns from a form's figures, of which one gate and one level are worth {@code unit}. */
  void learn(Lowered form, Figures measured, Figures unit) {
    Figures predicted = predict(form);
    adjust(areaCorrections, form, measured.area() / (unit.area() * predicted.area()));
    adjust(delayCorrections, form, measured.delay() / (unit.delay() * predicted.delay()));
  }

  /** The rough gates of one e-node by itself, for extraction by tree cost. */
  double ofNode(EGraph<Interval> graph, int node) {
    WordOperator operator = ((Symbol) graph.operator(node)).operator();
    if (operator.arity() < 2) {
      return operator == WordOperator.NEGATE ? MUX_GATES * graph.fact(node).width() : 0;
    }
    int width = graph.fact(node).width();
    Interval a = graph.fact(graph.child(node, 0));
    Interval b = graph.fact(graph.child(node, 1));
    double gates =
        switch (operator) {
          case MULTIPLY -> (ADDER_GATES + 1.0) * a.width() * b.width();
          case ADD, SUBTRACT, LESS -> ADDER_GATES * a.hull(b).width();
          case SHIFT_LEFT, SHIFT_RIGHT -> b.isConstant() ? 0 : MUX_GATES * width * b.width();
          case WRAP_SIGNED, WRAP_UNSIGNED -> 0;
          default -> MUX_GATES * width;
        };
    return 1
        + gates * StrictMath.exp(areaCorrections.getOrDefault(new NodeKind(operator, width), 0.0));
  }

  private static double factor(Map<NodeKind, Double> corrections, Lowered form) {
    double logarithm = 0;
    for (Map.Entry<NodeKind, Double> share : form.shares.entrySet()) {
      logarithm += share.getValue() * corrections.getOrDefault(share.getKey(), 0.0);
    }
    return StrictMath.exp(logarithm);
  }

  private static void adjust(Map<NodeKind, Double> corrections, Lowered form, double ratio) {
    if (ratio > 0 && Double.isFinite(ratio)) {
      double norm = form.shares.values().stream().mapToDouble(share -> share * share).sum();
      double step = LEARNING_RATE * StrictMath.log(ratio) / norm;
      form.shares.forEach((kind, share) -> corrections.merge(kind, step * share, Double::sum));
    }
  }

  private static double loadedDepth(Aig logic) {
    int[] fanouts = logic.referenceCounts();
    double[] arrivals = new double[logic.nodeCount()];
    double latest = 0;
    for (int node = 1; node < arrivals.length; node++) {
      int doublings = Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, fanouts[node] - 1));
      arrivals[node] = FANOUT_LEVELS * doublings;
      if (logic.isGate(node)) {
        arrivals[node] +=
            1
                + Math.max(
                    arrivals[Literal.node(logic.fanin0(node))],
                    arrivals[Literal.node(logic.fanin1(node))]);
      }
      latest = Math.max(latest, arrivals[node]);
    }
    return latest;
  }
}
