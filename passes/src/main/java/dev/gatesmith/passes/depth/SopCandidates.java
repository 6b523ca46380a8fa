package dev.gatesmith.passes.depth;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Hashing;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.cut.CutEnumerator;
import dev.gatesmith.circuit.cut.CutRanking;
import dev.gatesmith.circuit.truth.TruthTables;

/**
 * The ways to build each gate: its own two fanins, and its earliest cuts, each in both polarities.
 * A candidate is a number: twice its cut, plus one for the negated form.
 */
final class SopCandidates implements CutRanking {
  /** The gate as it is in the source. Cuts' numbers are never this low. */
  static final int OWN_FANINS = 0;

  private static final int CACHE_SIZE = 1 << 14;

  /** A cut's rank packs its level above this many bits of area. */
  private static final int AREA_BITS = 36;

  private static final double AREA_UNIT = 16;
  private static final double MAX_AREA = 0x1p35;

  private final Aig graph;
  private final int[] levels;
  private final double[] areaFlows;
  private final CutEnumerator cuts;
  private final long[] cachedFunctions = new long[CACHE_SIZE];
  private final SopForm[] cachedForms = new SopForm[2 * CACHE_SIZE];
  private final long[] weights = new long[TruthTables.WORD_VARIABLES];
  private int latest;
  private int leastLevel;

  /** Reads the two arrays as the caller fills them. */
  SopCandidates(Aig graph, int maxCuts, int[] levels, double[] areaFlows) {
    this.graph = graph;
    this.levels = levels;
    this.areaFlows = areaFlows;
    cuts =
        new CutEnumerator(
            new CutEnumerator.Options(TruthTables.WORD_VARIABLES, maxCuts, true), this);
  }

  void enumerate(int gate) {
    cuts.enumerate(gate, graph.fanin0(gate), graph.fanin1(gate));
  }

  /** The first candidate after {@link #OWN_FANINS}. */
  int first(int gate) {
    return 2 * cuts.firstCut(gate);
  }

  int end(int gate) {
    return 2 * cuts.endCut(gate);
  }

  int size(int candidate) {
    return candidate == OWN_FANINS ? 2 : cuts.size(candidate / 2);
  }

  int leaf(int gate, int candidate, int index) {
    if (candidate == OWN_FANINS) {
      return Literal.node(index == 0 ? graph.fanin0(gate) : graph.fanin1(gate));
    }
    return cuts.leaf(candidate / 2, index);
  }

  SopForm form(int gate, int candidate) {
    if (candidate == OWN_FANINS) {
      long a = TruthTables.variable(0, 0) ^ Literal.negationMask(graph.fanin0(gate));
      long b = TruthTables.variable(1, 0) ^ Literal.negationMask(graph.fanin1(gate));
      return form(a & b, false);
    }
    return form(cuts.function(candidate / 2), candidate % 2 == 1);
  }

  /** The level of a gate that is built this way, given its leaves' present levels. */
  int level(int gate, int candidate, SopForm form) {
    int size = size(candidate);
    int top = 0;
    for (int i = 0; i < size; i++) {
      top = Math.max(top, levels[leaf(gate, candidate, i)]);
    }
    for (int i = 0; i < size; i++) {
      weights[i] = SopForm.weight(levels[leaf(gate, candidate, i)], top);
    }
    return SopForm.level(form.weight(weights), top);
  }

  /**
   * A lower bound that treats the cut as one AND of its leaves. Stores their weights for the call
   * of {@link #penalty} that follows.
   */
  @Override
  public long rank(int[] leaves, int from, int size) {
    latest = 0;
    double flow = 0;
    for (int i = from; i < from + size; i++) {
      latest = Math.max(latest, levels[leaves[i]]);
      flow += areaFlows[leaves[i]];
    }
    long sum = 0;
    for (int i = 0; i < size; i++) {
      weights[i] = SopForm.weight(levels[leaves[from + i]], latest);
      sum += weights[i];
    }
    leastLevel = SopForm.level(sum, latest);
    return ((long) leastLevel << AREA_BITS) + (long) Math.min(AREA_UNIT * flow, MAX_AREA);
  }

  @Override
  public long penalty(long function, int size) {
    return Math.min(penalty(form(function, false)), penalty(form(function, true)));
  }

  private long penalty(SopForm form) {
    long delay = Math.max(0, SopForm.level(form.weight(weights), latest) - leastLevel);
    return (delay << AREA_BITS) + (long) (AREA_UNIT * form.gates());
  }

  private SopForm form(long function, boolean negated) {
    int place = Hashing.place(function, CACHE_SIZE);
    if (cachedFunctions[place] != function || cachedForms[2 * place] == null) {
      cachedFunctions[place] = function;
      cachedForms[2 * place] = new SopForm(function, false);
      cachedForms[2 * place + 1] = new SopForm(function, true);
    }
    return cachedForms[2 * place + (negated ? 1 : 0)];
  }
}
