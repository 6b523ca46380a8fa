package dev.gatesmith.mapper.predict;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.cell.MatchDelays;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.match.Match;
import dev.gatesmith.mapper.timed.SizingLibrary;
import java.util.Arrays;
import java.util.IdentityHashMap;

/**
 * The features of a gate's matches, after AiMap's of the node, the cut and the cell. Each is scaled
 * to about 1. See Liu et al., "AiMap: Learning to Improve Technology Mapping for ASICs via Delay
 * Prediction".
 */
public final class MatchFeatures {
  /** Rises when the meaning of a row changes, since stored models depend on it. */
  public static final int VERSION = 1;

  /** The columns of a row. A term that is a delay is in stage delays. */
  public enum Column {
    /**
     * The delay of driving the root's fanouts, as far as no buffer would, over a typical load's.
     */
    FANOUT_LOAD,
    /** The levels of a buffer tree for the root's fanouts. */
    BUFFER_LEVELS,
    /** The delay of one more typical load, which also stands for the slew that the cell makes. */
    RESISTANCE,
    /** The capacitance of all the cell's pins. */
    PIN_LOAD,
    /** 1 for any cell but an inverter. */
    GATE,
    INVERTER,
    /** An inverter on a net with many sinks takes the place of a buffer. */
    INVERTER_FANOUT,
    LEAF_FANOUT,
    SHARED_GATES,
    CELL_AREA,
    CELL_DELAY,
    ROOT_FANOUT,
    ROOT_LEVEL,
    ROOT_CRITICALITY,
    LEAVES,
    VOLUME
  }

  public static final int WIDTH = Column.values().length;

  /**
   * The textbook's estimate: each fanout is a typical pin, and past four they need a buffer tree.
   */
  public static final WeightedSum FANOUT_ESTIMATE =
      WeightedSum.over(WIDTH).term(Column.FANOUT_LOAD, 1, 0).term(Column.BUFFER_LEVELS, 1, 0);

  /**
   * The parameterized estimate, which takes the place of the paper's two formulas. Its weights are
   * the mean of those that the search found for SkyWater 130 and for ASAP7, on pieces of IWLS 2005
   * designs that the benchmarks do not report and on generated datapaths.
   */
  public static final WeightedSum SEARCH_START =
      WeightedSum.over(WIDTH)
          .term(Column.FANOUT_LOAD, 0, 0.25)
          .term(Column.BUFFER_LEVELS, -0.15, 0.3)
          .term(Column.RESISTANCE, 0.25, 0.25)
          .term(Column.PIN_LOAD, 0, 0.12)
          .term(Column.GATE, -0.28, 0.2)
          .term(Column.INVERTER, -0.3, 0.25)
          .term(Column.INVERTER_FANOUT, 0.3, 0.4)
          .term(Column.LEAF_FANOUT, 0.08, 0.12)
          .term(Column.SHARED_GATES, 0.16, 0.12)
          .term(Column.CELL_AREA, 0.17, 0.12);

  /** A cell drives this many sinks itself, and a buffer tree branches as widely. */
  private static final int DIRECT_FANOUT = 4;

  /** The covering library's delays are read at the load of this many typical pins. */
  private static final float TYPICAL_FANOUT = 2.2f;

  private static final float LOG_DIRECT_FANOUT = (float) StrictMath.log(DIRECT_FANOUT);

  private final MatchedCuts cuts;
  private final SizingLibrary sizes;
  private final NodeFeatures nodes;
  private final IdentityHashMap<Match, SizingLibrary.Drive> drives = new IdentityHashMap<>();
  private float[] rows = new float[WIDTH];
  private int count;
  private int measuredCut = -1;

  /**
   * The cuts are matched on the library's {@linkplain SizingLibrary#coveringLibrary covering
   * sizes}.
   */
  public MatchFeatures(MatchedCuts cuts, SizingLibrary sizes) {
    this.cuts = cuts;
    this.sizes = sizes;
    nodes = new NodeFeatures(cuts);
  }

  /** The scorer gives what a match adds to its fixed delays, in stage delays. */
  public MatchDelays delays(RowScorer scorer) {
    float[] extras = new float[MatchDelays.count(cuts)];
    int scored = 0;
    for (int node = 1; node < cuts.graph().nodeCount(); node++) {
      int matches = describe(node);
      scorer.score(rows, matches, extras, scored);
      scored += matches;
    }
    float stage = (float) (sizes.stageDelay() / cuts.matcher().units().delay());
    for (int i = 0; i < extras.length; i++) {
      extras[i] *= stage;
    }
    return MatchDelays.of(cuts, extras);
  }

  /** Makes {@link #rows} those of a node's matches, inverters included. Returns how many. */
  public int describe(int node) {
    count = 0;
    MatchDelays.forEach(cuts, node, this::add);
    return count;
  }

  /** Valid until the next node is described. */
  public float[] rows() {
    return rows;
  }

  private void add(int literal, int cut, Match match) {
    if ((count + 1) * WIDTH > rows.length) {
      rows = Arrays.copyOf(rows, 2 * rows.length);
    }
    Arrays.fill(rows, count * WIDTH, (count + 1) * WIDTH, 0);
    int node = Literal.node(literal);
    SizingLibrary.Drive drive =
        drives.computeIfAbsent(match, any -> sizes.drive(any.cell().cell()));
    set(Column.RESISTANCE, drive.resistance());
    set(Column.ROOT_FANOUT, nodes.logFanouts[node] / 2);
    set(Column.ROOT_LEVEL, nodes.relativeLevel(node));
    set(Column.ROOT_CRITICALITY, nodes.criticality(node));
    set(
        Column.FANOUT_LOAD,
        drive.resistance() * (Math.min(DIRECT_FANOUT, nodes.fanouts[node]) / TYPICAL_FANOUT - 1));
    if (cut == cuts.inverterCut(literal)) {
      set(Column.INVERTER, 1);
      set(Column.INVERTER_FANOUT, Math.min(1, nodes.logFanouts[node] / 2));
    } else {
      describeGate(node, cut, match, drive);
    }
    count++;
  }

  private void describeGate(int node, int cut, Match match, SizingLibrary.Drive drive) {
    if (cut != measuredCut) {
      nodes.measureCone(node, cut);
      measuredCut = cut;
    }
    float leafFanouts = 0;
    for (int i = 0; i < cuts.size(cut); i++) {
      leafFanouts += nodes.logFanouts[Literal.node(cuts.literals()[cut + i])];
    }
    set(Column.GATE, 1);
    set(Column.BUFFER_LEVELS, Math.max(0, nodes.logFanouts[node] / LOG_DIRECT_FANOUT - 1));
    set(Column.PIN_LOAD, drive.pinLoad() * match.slotCount() - 1);
    set(Column.LEAF_FANOUT, leafFanouts / Math.max(1, cuts.size(cut)) - 1);
    set(Column.SHARED_GATES, Math.min(4, nodes.sharedGates));
    set(Column.CELL_AREA, match.area() / 2 - 1);
    set(Column.CELL_DELAY, match.greatestDelay() / 2 - 1);
    set(Column.LEAVES, cuts.size(cut) / 2f - 1);
    set(Column.VOLUME, nodes.volume / 4f);
  }

  @SuppressWarnings("EnumOrdinal") // The order of the columns is the layout of a row.
  private void set(Column column, double value) {
    rows[count * WIDTH + column.ordinal()] = (float) value;
  }
}
