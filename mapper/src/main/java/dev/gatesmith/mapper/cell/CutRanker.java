package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.cut.CutRanking;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Matcher;
import dev.gatesmith.mapper.match.Matches;
import java.util.Arrays;

/**
 * Ranks cuts by a first estimate of area flow and arrival time, which ignores phases. It is the
 * plain operator's ranking, without the calls.
 */
final class CutRanker implements CutRanking {
  static final long RANKS_PER_AREA = 4096;
  static final long UNMATCHED = 1L << 60;
  private static final long RANKS_PER_LEAF = RANKS_PER_AREA / 2;
  private static final double AREA_PER_TIME = 1;

  /** Caps the flow of a multi-fanout node, whose cone is likely to be mapped anyway. */
  private static final long MAX_SHARED_FLOW = 2 * RANKS_PER_AREA;

  private static final long MAX_FLOW = 10_000 * RANKS_PER_AREA;

  private final Matcher matcher;
  private final int[] fanouts;
  private final double ranksPerTime;

  /** Area flows and arrival times, both in units of rank. */
  private final long[] flows;

  private final long[] arrivals;

  CutRanker(SubjectGraph graph, Matcher matcher, boolean timed) {
    this.matcher = matcher;
    fanouts = graph.fanoutCounts();
    ranksPerTime = timed ? RANKS_PER_AREA * AREA_PER_TIME : 0;
    flows = new long[graph.nodeCount()];
    arrivals = new long[graph.nodeCount()];
    Arrays.fill(flows, graph.firstGate(), flows.length, UNMATCHED);
    Arrays.fill(arrivals, graph.firstGate(), flows.length, UNMATCHED);
  }

  /** Lets a matched cut, whose leaves are literals, improve a gate's estimates. */
  void consider(int gate, Matches matches, int[] literals, int from, int size) {
    long flow = area(matches);
    long arrival = 0;
    for (int i = from; i < from + size; i++) {
      flow += flows[Literal.node(literals[i])];
      arrival = Math.max(arrival, arrivals[Literal.node(literals[i])]);
    }
    long share = Math.min(fanouts[gate] > 1 ? MAX_SHARED_FLOW : MAX_FLOW, flow / fanouts[gate]);
    flows[gate] = Math.min(flows[gate], share);
    arrivals[gate] = Math.min(arrivals[gate], arrival + delay(matches));
  }

  /** The rank of a cut whose leaves are literals. */
  long rank(Matches matches, int[] literals, int size) {
    long flow = 0;
    long arrival = 0;
    for (int i = 0; i < size; i++) {
      flow += flows[Literal.node(literals[i])];
      arrival = Math.max(arrival, arrivals[Literal.node(literals[i])]);
    }
    return flow + arrival + penalty(matches);
  }

  @Override
  public long rank(int[] leaves, int from, int size) {
    long flow = size * RANKS_PER_LEAF;
    long arrival = 0;
    for (int i = from; i < from + size; i++) {
      flow += flows[leaves[i]];
      arrival = Math.max(arrival, arrivals[leaves[i]]);
    }
    return flow + arrival;
  }

  @Override
  public long penalty(long function, int size) {
    return penalty(matcher.get(matcher.ofFunction(function, size)));
  }

  private long penalty(Matches matches) {
    return matches.isEmpty() ? UNMATCHED : area(matches) + delay(matches);
  }

  long flow(int node) {
    return flows[node];
  }

  long arrival(int node) {
    return arrivals[node];
  }

  static long area(Matches matches) {
    return (long) (RANKS_PER_AREA * matches.leastArea());
  }

  long delay(Matches matches) {
    return (long) (ranksPerTime * matches.leastDelay());
  }
}
