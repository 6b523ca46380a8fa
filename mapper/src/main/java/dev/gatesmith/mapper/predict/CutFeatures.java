package dev.gatesmith.mapper.predict;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Match;
import dev.gatesmith.mapper.match.Matcher;
import dev.gatesmith.mapper.match.Matches;
import java.util.Arrays;
import java.util.IntSummaryStatistics;

/**
 * The features of a gate's cuts: SLAP's, and what the best cell for each cut would cost. Each is
 * scaled to about 1. Cuts too wide for a truth table have none, and are never filtered.
 */
public final class CutFeatures {
  /** Rises when the meaning of a row changes, since stored models depend on it. */
  public static final int VERSION = 1;

  /** The columns of a row. */
  public enum Column {
    ROOT_FANOUT,
    ROOT_INVERTED_FANOUTS,
    ROOT_INVERTED_FANINS,
    ROOT_LEVEL,
    ROOT_CRITICALITY,
    LEAVES,
    VOLUME,
    SHARED_GATES,
    LEAST_LEAF_DISTANCE,
    GREATEST_LEAF_DISTANCE,
    MEAN_LEAF_DISTANCE,
    LEAST_LEAF_FANOUT,
    GREATEST_LEAF_FANOUT,
    MEAN_LEAF_FANOUT,
    UNSHARED_LEAVES,
    AREA_FLOW,
    ARRIVAL,
    CELL_AREA,
    CELL_DELAY,
    CELL_PINS,
    PHASE_AREA,
    HEURISTIC_RANK,
    FANIN_CUT
  }

  public static final int WIDTH = Column.values().length;

  /** The ranking around which cuts are shuffled. Tuned as {@link MatchFeatures#SEARCH_START} is. */
  public static final WeightedSum SEARCH_START =
      WeightedSum.over(WIDTH)
          .term(Column.AREA_FLOW, -0.9, 0.7)
          .term(Column.ARRIVAL, -1.5, 0.5)
          .term(Column.SHARED_GATES, 0.5, 0.8)
          .term(Column.LEAVES, 0, 0.6)
          .term(Column.MEAN_LEAF_FANOUT, 0, 0.6)
          .term(Column.CELL_PINS, 0, 0.5)
          .term(Column.CELL_DELAY, -1.3, 0.5)
          .term(Column.CELL_AREA, -0.8, 0.5)
          .term(Column.PHASE_AREA, -1.2, 0.8);

  /** Caps how much worse than the gate's best a cut's area flow or arrival can look. */
  private static final float MAX_EXCESS = 6;

  private static final int MAX_DISTANCE = 16;

  /** Flow that is counted through many shared nodes would grow without bound. */
  private static final float MAX_FLOW = 100;

  private final MatchedCuts cuts;
  private final NodeFeatures nodes;
  private final float[] flows;
  private final float[] arrivals;
  private float[] rows = new float[0];
  private int[] listed = new int[0];
  private int count;

  public CutFeatures(MatchedCuts cuts) {
    this.cuts = cuts;
    nodes = new NodeFeatures(cuts);
    SubjectGraph graph = cuts.graph();
    flows = new float[graph.nodeCount()];
    arrivals = new float[graph.nodeCount()];
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      float flow = Float.MAX_VALUE;
      arrivals[gate] = Float.MAX_VALUE;
      for (int cut = cuts.firstCut(gate); cut < cuts.endCut(gate); cut = cuts.nextCut(cut)) {
        flow = Math.min(flow, flow(cut));
        arrivals[gate] = Math.min(arrivals[gate], arrival(cut));
      }
      flows[gate] = Math.min(MAX_FLOW, flow / nodes.fanouts[gate]);
    }
  }

  /** Makes {@link #rows} those of a gate's cuts, in the heuristic's order. Returns how many. */
  public int describe(int gate) {
    count = 0;
    float leastFlow = Float.MAX_VALUE;
    for (int cut = cuts.firstCut(gate); cut < cuts.endCut(gate); cut = cuts.nextCut(cut)) {
      if (cuts.size(cut) <= Matcher.MAX_LEAVES) {
        if (count == listed.length) {
          listed = Arrays.copyOf(listed, 2 * count + 1);
          rows = new float[listed.length * WIDTH];
        }
        listed[count++] = cut;
        leastFlow = Math.min(leastFlow, flow(cut));
      }
    }
    for (int row = 0; row < count; row++) {
      describeRoot(row, gate);
      describeLeaves(row, gate);
      describeCells(row, gate);
      set(row, Column.AREA_FLOW, Math.min(MAX_EXCESS, flow(listed[row]) - leastFlow) / 2);
      set(row, Column.ARRIVAL, Math.min(MAX_EXCESS, arrival(listed[row]) - arrivals[gate]));
    }
    return count;
  }

  /** Valid until the next gate is described. */
  public float[] rows() {
    return rows;
  }

  public int cut(int row) {
    return listed[row];
  }

  private void describeRoot(int row, int gate) {
    set(row, Column.ROOT_FANOUT, nodes.logFanouts[gate]);
    set(row, Column.ROOT_INVERTED_FANOUTS, nodes.invertedShare(gate));
    set(row, Column.ROOT_INVERTED_FANINS, nodes.invertedFanins(gate) - 1);
    set(row, Column.ROOT_LEVEL, nodes.relativeLevel(gate));
    set(row, Column.ROOT_CRITICALITY, 4 * nodes.criticality(gate) - 3);
    nodes.measureCone(gate, listed[row]);
    set(row, Column.VOLUME, nodes.volume / 4f);
    set(row, Column.SHARED_GATES, nodes.sharedGates / 2f);
    set(row, Column.HEURISTIC_RANK, row / 4f);
    set(row, Column.FANIN_CUT, cuts.isFaninCut(gate, listed[row]) ? 1 : 0);
  }

  /** A leaf's distance is the levels from it to the root. */
  private void describeLeaves(int row, int gate) {
    int size = cuts.size(listed[row]);
    var distances = new IntSummaryStatistics();
    float leastFanout = size == 0 ? 0 : Float.MAX_VALUE;
    float greatestFanout = 0;
    float fanoutSum = 0;
    int unshared = 0;
    for (int i = 0; i < size; i++) {
      int leaf = leaf(listed[row], i);
      distances.accept(Math.min(MAX_DISTANCE, nodes.levels[gate] - nodes.levels[leaf]));
      leastFanout = Math.min(leastFanout, nodes.logFanouts[leaf]);
      greatestFanout = Math.max(greatestFanout, nodes.logFanouts[leaf]);
      fanoutSum += nodes.logFanouts[leaf];
      unshared += nodes.fanouts[leaf] == 1 && cuts.graph().isGate(leaf) ? 1 : 0;
    }
    set(row, Column.LEAVES, size / 2f - 1);
    set(row, Column.LEAST_LEAF_DISTANCE, size == 0 ? 0 : distances.getMin() / 2f);
    set(row, Column.GREATEST_LEAF_DISTANCE, size == 0 ? 0 : distances.getMax() / 8f);
    set(row, Column.MEAN_LEAF_DISTANCE, distances.getAverage() / 4);
    set(row, Column.LEAST_LEAF_FANOUT, leastFanout);
    set(row, Column.GREATEST_LEAF_FANOUT, greatestFanout / 2);
    set(row, Column.MEAN_LEAF_FANOUT, fanoutSum / Math.max(1, size));
    set(row, Column.UNSHARED_LEAVES, unshared / 2f);
  }

  private void describeCells(int row, int gate) {
    Matches matches = cuts.matches(listed[row]);
    double[] excessAreas = {MAX_EXCESS, MAX_EXCESS};
    int pins = Integer.MAX_VALUE;
    for (int phase = 0; phase < 2; phase++) {
      for (int i = 0; i < matches.count(phase); i++) {
        Match match = matches.get(phase, i);
        excessAreas[phase] = Math.min(excessAreas[phase], match.area() - matches.leastArea());
        pins = Math.min(pins, match.slotCount());
      }
    }
    double inverted = nodes.invertedShare(gate);
    set(row, Column.CELL_AREA, matches.leastArea() / 2 - 1);
    set(row, Column.CELL_DELAY, matches.leastDelay() - 2);
    set(row, Column.CELL_PINS, pins - cuts.size(listed[row]));
    set(row, Column.PHASE_AREA, ((1 - inverted) * excessAreas[0] + inverted * excessAreas[1]) / 2);
  }

  private float flow(int cut) {
    float flow = (float) cuts.matches(cut).leastArea();
    for (int i = 0; i < cuts.size(cut); i++) {
      flow += flows[leaf(cut, i)];
    }
    return flow;
  }

  private float arrival(int cut) {
    float latest = 0;
    for (int i = 0; i < cuts.size(cut); i++) {
      latest = Math.max(latest, arrivals[leaf(cut, i)]);
    }
    return latest + (float) cuts.matches(cut).leastDelay();
  }

  private int leaf(int cut, int index) {
    return Literal.node(cuts.literals()[cut + index]);
  }

  @SuppressWarnings("EnumOrdinal") // The order of the columns is the layout of a row.
  private void set(int row, Column column, double value) {
    rows[row * WIDTH + column.ordinal()] = (float) value;
  }
}
