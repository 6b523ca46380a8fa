package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.cut.CutRanking;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Matcher;
import dev.gatesmith.mapper.match.Matches;
import dev.gatesmith.mapper.operators.MatchedCut;
import dev.gatesmith.mapper.operators.RankCut;
import java.util.Objects;

/** Ranks cuts by a {@link RankCut}, and shows it the estimates of a {@link CutRanker}. */
final class OperatorRanking implements CutRanking, MatchedCut {
  private static final double RANKS_PER_AREA = CutRanker.RANKS_PER_AREA;

  /** Keeps the sum of two costs below the rank of a cut that no cell fits. */
  private static final double MAX_COST = 1e12;

  private final RankCut operator;
  private final CutRanker estimates;
  private final Matcher matcher;
  private final int[] fanouts;

  /** By node: the levels of the longest path through it. */
  private final int[] pathLevels;

  private int depth = 1;
  private int node;
  private int[] leaves = {};
  private int from;
  private int size;
  private long flow;
  private long arrival;
  private long cellArea;
  private long cellDelay;

  OperatorRanking(RankCut operator, CutRanker estimates, SubjectGraph graph, Matcher matcher) {
    this.operator = operator;
    this.estimates = estimates;
    this.matcher = matcher;
    fanouts = graph.fanoutCounts();
    pathLevels = new int[graph.nodeCount()];
    measurePaths(graph);
  }

  /** The cuts that follow are this gate's. */
  void begin(int gate) {
    node = gate;
  }

  @Override
  public long rank(int[] cutLeaves, int first, int count) {
    leaves = cutLeaves;
    from = first;
    size = count;
    flow = 0;
    arrival = 0;
    for (int i = first; i < first + count; i++) {
      flow += estimates.flow(cutLeaves[i]);
      arrival = Math.max(arrival, estimates.arrival(cutLeaves[i]));
    }
    return rankOf(operator.costOfLeaves(this));
  }

  /** The enumerator asks for the penalty of the cut that it ranked last. */
  @Override
  public long penalty(long function, int count) {
    Matches matches = matcher.get(matcher.ofFunction(function, count));
    if (matches.isEmpty()) {
      return CutRanker.UNMATCHED;
    }
    cellArea = CutRanker.area(matches);
    cellDelay = estimates.delay(matches);
    return Math.max(0, rankOf(operator.costOfCell(this)));
  }

  @Override
  public int fanouts() {
    return fanouts[node];
  }

  @Override
  public double criticality() {
    return (double) pathLevels[node] / depth;
  }

  @Override
  public int leafCount() {
    return size;
  }

  @Override
  public double areaFlow() {
    return flow / RANKS_PER_AREA;
  }

  @Override
  public double arrival() {
    return arrival / RANKS_PER_AREA;
  }

  @Override
  public double leafAreaFlow(int leaf) {
    return estimates.flow(leaf(leaf)) / RANKS_PER_AREA;
  }

  @Override
  public double leafArrival(int leaf) {
    return estimates.arrival(leaf(leaf)) / RANKS_PER_AREA;
  }

  @Override
  public int leafFanouts(int leaf) {
    return fanouts[leaf(leaf)];
  }

  @Override
  public double cellArea() {
    return cellArea / RANKS_PER_AREA;
  }

  @Override
  public double cellDelay() {
    return cellDelay / RANKS_PER_AREA;
  }

  private int leaf(int index) {
    return leaves[from + Objects.checkIndex(index, size)];
  }

  /** A cost that is not a number counts as 0. */
  private static long rankOf(double cost) {
    return (long) (RANKS_PER_AREA * Math.max(-MAX_COST, Math.min(MAX_COST, cost)));
  }

  /** Adds each gate's levels above the inputs and below the outputs, along its first choice. */
  private void measurePaths(SubjectGraph graph) {
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      int choice = graph.firstChoice(gate);
      int level0 = pathLevels[Literal.node(graph.fanin0(choice))];
      int level1 = pathLevels[Literal.node(graph.fanin1(choice))];
      pathLevels[gate] = 1 + Math.max(level0, level1);
      depth = Math.max(depth, pathLevels[gate]);
    }
    int[] heights = new int[graph.nodeCount()];
    for (int gate = graph.nodeCount() - 1; gate >= graph.firstGate(); gate--) {
      int fanin0 = Literal.node(graph.fanin0(graph.firstChoice(gate)));
      int fanin1 = Literal.node(graph.fanin1(graph.firstChoice(gate)));
      heights[fanin0] = Math.max(heights[fanin0], heights[gate] + 1);
      heights[fanin1] = Math.max(heights[fanin1], heights[gate] + 1);
      pathLevels[gate] += heights[gate];
    }
  }
}
