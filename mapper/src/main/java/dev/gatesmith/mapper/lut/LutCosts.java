package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.cut.CutRanking;
import dev.gatesmith.mapper.graph.SubjectGraph;

/**
 * The area flow of a cover, and the ranking of cuts: by area flow if they meet the required time,
 * and otherwise by arrival time. Each edge adds a small share of a LUT to the area, so that one
 * number recovers area first and edges second.
 */
final class LutCosts implements CutRanking {
  /** The area of the smallest LUT. */
  static final long LUT = 1 << 12;

  private static final long EDGE = LUT / 200;

  /** Ranks from here up are of cuts that miss the required time. */
  static final long LATE = 1L << 62;

  /** The share of its old value that an estimated fanout keeps in each round. */
  private static final float MEMORY = 0.1f;

  /** Reconvergent paths count a shared node repeatedly, so uncapped flow grows exponentially. */
  private static final long MAX_SHARED_FLOW = 1000 * LUT;

  private static final long MAX_FLOW = 100 * MAX_SHARED_FLOW;

  // A late cut's rank packs its arrival time, its size and its flow, in that order of weight.
  private static final int FLOW_BITS = 32;
  private static final int SIZE_BITS = 4;
  private static final int ARRIVAL_BITS = 26;

  private final LutCover cover;
  private final SubjectGraph graph;
  private final CoverTiming timing;

  /** By the number of inputs, edges included. */
  private final long[] areas;

  /** Each node's area flow, already divided by its estimated fanout. */
  private final long[] flows;

  private final float[] estimatedFanouts;
  private final int[] fanouts;
  private int requiredTime;

  /** Until {@link #prepareRound}, every cut counts as late, and so is ranked by arrival time. */
  LutCosts(LutCover cover, LutTarget target) {
    this.cover = cover;
    graph = cover.graph;
    timing = new CoverTiming(cover, target);
    areas = scaledAreas(target.library());
    flows = new long[graph.nodeCount()];
    estimatedFanouts = new float[graph.nodeCount()];
    fanouts = graph.fanoutCounts();
    for (int node = 0; node < fanouts.length; node++) {
      estimatedFanouts[node] = Math.max(1, fanouts[node]);
    }
  }

  private static long[] scaledAreas(LutLibrary library) {
    double unit = Double.MAX_VALUE;
    for (int size = 1; size <= library.maxInputs(); size++) {
      unit = library.area(size) > 0 ? Math.min(unit, library.area(size)) : unit;
    }
    long[] areas = new long[library.maxInputs() + 1];
    for (int size = 1; size < areas.length; size++) {
      areas[size] =
          Math.min(Math.round(LUT * library.area(size) / unit), MAX_SHARED_FLOW) + size * EDGE;
    }
    return areas;
  }

  /** Ranks cuts for this gate from now on. A pass calls this for each gate in order. */
  void focusOn(int gate) {
    timing.advanceTo(gate);
    requiredTime = timing.required(gate);
  }

  @Override
  public long rank(int[] leaves, int from, int size) {
    int arrival = timing.arrival(leaves, from, size);
    long flow = flow(leaves, from, size);
    if (arrival <= requiredTime) {
      return flow;
    }
    long order = (long) Math.min(arrival, (1 << ARRIVAL_BITS) - 1) << SIZE_BITS | size;
    return LATE | order << FLOW_BITS | Math.min(flow, (1L << FLOW_BITS) - 1);
  }

  /** Recomputes a gate's arrival time and area flow from the cut that the cover now has for it. */
  void update(int gate) {
    timing.update(gate);
    long flow = flow(cover.leaves, cover.firstLeaf(gate), cover.size(gate));
    long share = (long) (flow / (double) estimatedFanouts[gate]);
    flows[gate] = Math.min(share, fanouts[gate] > 1 ? MAX_SHARED_FLOW : MAX_FLOW);
  }

  long area(int size) {
    return areas[size];
  }

  long flow(int node) {
    return flows[node];
  }

  private long flow(int[] leaves, int from, int size) {
    long flow = areas[size];
    for (int i = from; i < from + size; i++) {
      flow += flows[leaves[i]];
    }
    return flow;
  }

  int delay() {
    return timing.delay();
  }

  /** Sets the required times and the estimated fanouts from the present cover. */
  void prepareRound(int requiredAtOutputs, int[] references) {
    timing.require(requiredAtOutputs, references);
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      estimatedFanouts[gate] =
          MEMORY * estimatedFanouts[gate] + (1 - MEMORY) * Math.max(1, references[gate]);
    }
  }
}
