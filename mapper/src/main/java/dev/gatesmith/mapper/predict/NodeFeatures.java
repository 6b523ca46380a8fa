package dev.gatesmith.mapper.predict;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.graph.SubjectGraph;

/** What is known of each node before it is mapped: SLAP's node features. */
final class NodeFeatures {
  /** A cut's cone is measured up to this many gates. */
  private static final int MAX_VOLUME = 24;

  final int[] fanouts;
  final int[] levels;

  /** The natural logarithm of the fanouts. */
  final float[] logFanouts;

  /** Of the last cut that was {@linkplain #measureCone measured}: the gates that it covers. */
  int volume;

  /** Those of them, the root aside, that have other fanouts too and so may be duplicated. */
  int sharedGates;

  private final MatchedCuts cuts;
  private final SubjectGraph graph;
  private final int[] reverseLevels;
  private final int[] invertedFanouts;
  private final int[] stamps;
  private final int[] cone = new int[MAX_VOLUME + 2];
  private int stamp;
  private int depth = 1;

  NodeFeatures(MatchedCuts cuts) {
    this.cuts = cuts;
    graph = cuts.graph();
    fanouts = graph.fanoutCounts();
    levels = new int[graph.nodeCount()];
    logFanouts = new float[levels.length];
    reverseLevels = new int[levels.length];
    invertedFanouts = new int[levels.length];
    stamps = new int[levels.length];
    for (int node = 0; node < levels.length; node++) {
      fanouts[node] = Math.max(1, fanouts[node]);
      logFanouts[node] = fanouts[node] == 1 ? 0 : (float) StrictMath.log(fanouts[node]);
      if (graph.isGate(node)) {
        levels[node] =
            1
                + Math.max(
                    levels[Literal.node(fanin(node, 0))], levels[Literal.node(fanin(node, 1))]);
        depth = Math.max(depth, levels[node]);
      }
    }
    for (int i = 0; i < graph.outputCount(); i++) {
      invertedFanouts[Literal.node(graph.output(i))] += graph.output(i) & 1;
    }
    for (int gate = levels.length - 1; graph.isGate(gate); gate--) {
      for (int side = 0; side < 2; side++) {
        int node = Literal.node(fanin(gate, side));
        reverseLevels[node] = Math.max(reverseLevels[node], reverseLevels[gate] + 1);
        invertedFanouts[node] += fanin(gate, side) & 1;
      }
    }
  }

  float relativeLevel(int node) {
    return (float) levels[node] / depth;
  }

  /** The longest path through a node, over the graph's depth. */
  float criticality(int node) {
    return (float) (levels[node] + reverseLevels[node]) / depth;
  }

  /** The share of a node's fanouts that read its negation. */
  float invertedShare(int node) {
    return Math.min(1, (float) invertedFanouts[node] / fanouts[node]);
  }

  int invertedFanins(int gate) {
    return (fanin(gate, 0) & 1) + (fanin(gate, 1) & 1);
  }

  /** Follows the main choices, so for a cut of another choice the figures are only a guess. */
  void measureCone(int root, int cut) {
    stamp++;
    int lowest = root;
    for (int i = 0; i < cuts.size(cut); i++) {
      int leaf = Literal.node(cuts.literals()[cut + i]);
      stamps[leaf] = stamp;
      lowest = Math.min(lowest, leaf);
    }
    cone[0] = root;
    volume = 1;
    sharedGates = 0;
    for (int i = 0; i < volume && volume < MAX_VOLUME; i++) {
      for (int side = 0; side < 2; side++) {
        int node = Literal.node(fanin(cone[i], side));
        if (stamps[node] != stamp && node > lowest && graph.isGate(node)) {
          stamps[node] = stamp;
          cone[volume++] = node;
          sharedGates += fanouts[node] > 1 ? 1 : 0;
        }
      }
    }
  }

  private int fanin(int gate, int side) {
    int choice = graph.firstChoice(gate);
    return side == 0 ? graph.fanin0(choice) : graph.fanin1(choice);
  }
}
