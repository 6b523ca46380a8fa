package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Match;
import java.util.Arrays;

/** A cover in progress: for each literal its cell, arrival time, required time and area flow. */
final class CoverState {
  /** The share of its old value that an expected reference count keeps in each round. */
  private static final double MEMORY = 0.6;

  /** Cuts that reach past shared nodes count them repeatedly, so flow would grow exponentially. */
  private static final double MAX_SHARED_FLOW = 100;

  private static final double MAX_FLOW = 10_000;

  final SubjectGraph graph;
  final MatchedCuts cuts;
  final MatchDelays delays;
  final Selection selection;
  final References references;
  final int[] fanouts;
  final double[] arrivals;
  final double[] earliestArrivals;
  final double[] required;
  final double[] expectedRequired;

  /** What {@link #delays} adds to the cell of each literal. */
  final double[] extraDelays;

  /** Area flow, already divided among the expected fanouts. */
  final double[] flows;

  final double[] expectedReferences;

  /** By node: the expected fanouts of both phases together. */
  private final double[] expectedFanouts;

  private final double[] slacks;

  CoverState(SubjectGraph graph, MatchedCuts cuts, MatchDelays delays) {
    this.delays = delays;
    this.graph = graph;
    this.cuts = cuts;
    int literals = 2 * graph.nodeCount();
    fanouts = graph.fanoutCounts();
    arrivals = new double[literals];
    earliestArrivals = new double[literals];
    required = new double[literals];
    expectedRequired = new double[literals];
    extraDelays = new double[literals];
    flows = new double[literals];
    expectedReferences = new double[literals];
    expectedFanouts = new double[graph.nodeCount()];
    slacks = new double[graph.nodeCount()];
    selection = new Selection(cuts, graph.nodeCount());
    references = new References(selection, cuts.literals(), flows);
    Arrays.fill(required, Double.POSITIVE_INFINITY);
    Arrays.fill(expectedRequired, Double.POSITIVE_INFINITY);
    for (int literal = 0; literal < literals; literal++) {
      expectedReferences[literal] = fanouts[Literal.node(literal)];
      expectedFanouts[Literal.node(literal)] = fanouts[Literal.node(literal)];
    }
  }

  /** Divides the flow of a literal's own cell among the node's fanouts. */
  void setFlow(int literal, double flow) {
    int node = Literal.node(literal);
    double most = fanouts[node] > 1 ? MAX_SHARED_FLOW : MAX_FLOW;
    double share = flow / expectedFanouts[node];
    flows[literal] = share < most ? share : most;
  }

  double delay() {
    double delay = 0;
    for (int i = 0; i < graph.outputCount(); i++) {
      delay = Math.max(delay, arrivals[graph.output(i)]);
    }
    return delay;
  }

  void rememberEarliestArrivals() {
    System.arraycopy(arrivals, 0, earliestArrivals, 0, arrivals.length);
  }

  /** Recounts the cover's references, assigns its cells' pins, and returns its area. */
  double finishRound() {
    double area = references.recount(graph);
    for (int literal = 0; literal < arrivals.length; literal++) {
      if (isCovered(literal)) {
        selection.wire(literal, arrivals);
      }
    }
    return area;
  }

  /** Derives the next round's required times and fanout estimates from the present cover. */
  void prepareRound(double delayTarget) {
    Arrays.fill(required, Double.POSITIVE_INFINITY);
    Arrays.fill(slacks, Double.POSITIVE_INFINITY);
    for (int i = 0; i < graph.outputCount(); i++) {
      required[graph.output(i)] = delayTarget;
    }
    for (int node = graph.nodeCount() - 1; node > 0; node--) {
      int first = selection.firstMade(node);
      requireLeaves(Literal.not(first));
      requireLeaves(first);
      expectRequired(node);
      expectReferences(node);
    }
  }

  private boolean isCovered(int literal) {
    return references.count(literal) > 0 && selection.hasCell(literal);
  }

  private void requireLeaves(int literal) {
    if (isCovered(literal)) {
      Match match = selection.match(literal);
      double latest = required[literal] - extraDelays[literal];
      for (int slot = 0; slot < match.slotCount(); slot++) {
        int source = selection.source(literal, slot);
        required[source] = Math.min(required[source], latest - match.delay(slot));
      }
    }
  }

  /** A node outside the cover inherits the least slack of its fanouts in the graph. */
  private void expectRequired(int node) {
    int positive = Literal.of(node);
    int negative = Literal.not(positive);
    double slack = Math.min(slackOf(positive), slackOf(negative));
    if (references.count(positive) + references.count(negative) == 0) {
      slack = slacks[node];
    }
    for (int literal = positive; literal <= negative; literal++) {
      expectedRequired[literal] =
          references.count(literal) > 0 ? required[literal] : earliestArrivals[literal] + slack;
    }
    for (int choice = graph.firstChoice(node); choice < graph.endChoice(node); choice++) {
      int fanin0 = Literal.node(graph.fanin0(choice));
      int fanin1 = Literal.node(graph.fanin1(choice));
      slacks[fanin0] = Math.min(slacks[fanin0], slack);
      slacks[fanin1] = Math.min(slacks[fanin1], slack);
    }
  }

  private double slackOf(int literal) {
    return required[literal] - earliestArrivals[literal];
  }

  private void expectReferences(int node) {
    int both = 0;
    for (int literal = Literal.of(node); Literal.node(literal) == node; literal++) {
      int count = references.fanoutCount(literal);
      expectedReferences[literal] = blend(expectedReferences[literal], count);
      both += count;
    }
    expectedFanouts[node] = blend(expectedFanouts[node], both);
  }

  private static double blend(double expected, int actual) {
    return MEMORY * expected + (1 - MEMORY) * Math.max(1, actual);
  }
}
