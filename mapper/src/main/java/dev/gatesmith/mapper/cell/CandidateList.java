package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.match.Match;
import dev.gatesmith.mapper.match.Matches;
import dev.gatesmith.mapper.operators.ExactCandidates;
import java.util.Arrays;
import java.util.Objects;

/** The matches for one phase of the current node. Arrival times and areas are computed lazily. */
final class CandidateList extends NodeView implements ExactCandidates {
  private static final double UNKNOWN = -1;

  private final int phase;
  private final int[] cutLiterals;
  private final double[] leafArrivals = new double[Match.SOURCES];
  private Match[] matches = new Match[16];
  private int[] cuts = new int[16];
  private double[] arrivals = new double[16];
  private double[] extraDelays = new double[16];
  private double[] exactAreas = new double[16];
  private int count;
  private int current;
  private double deadline;
  private double expectedDeadline;

  CandidateList(CoverState state, Round round, int phase) {
    super(state, round);
    this.phase = phase;
    cutLiterals = state.cuts.literals();
  }

  void collect(int gate) {
    node = gate;
    count = 0;
    current = -1;
    MatchedCuts all = state.cuts;
    int currentCut = state.selection.cut(literal(phase));
    for (int cut = all.firstCut(gate), end = all.endCut(gate); cut < end; cut = all.nextCut(cut)) {
      Matches found = all.matches(cut);
      reserve(count + found.count(phase));
      for (int i = 0; i < found.count(phase); i++) {
        matches[count] = found.get(phase, i);
        if (cut == currentCut && matches[count] == state.selection.match(literal(phase))) {
          current = count;
        }
        cuts[count] = cut;
        extraDelays[count] = state.delays.extra(cut, phase * found.count(0) + i);
        arrivals[count] = UNKNOWN;
        exactAreas[count++] = UNKNOWN;
      }
    }
    deadline = required(phase);
    expectedDeadline = expectedRequired(phase);
  }

  /** Tightens the required times so that an inverter with this delay can make the other phase. */
  void leaveTimeFor(double inverterDelay) {
    deadline = Math.min(deadline, required(1 - phase) - inverterDelay);
    expectedDeadline = Math.min(expectedDeadline, expectedRequired(1 - phase) - inverterDelay);
  }

  /** Makes a candidate the cell of its literal. */
  void select(int candidate) {
    state.arrivals[literal(phase)] = arrival(candidate);
    state.extraDelays[literal(phase)] = extraDelays[candidate];
    state.selection.set(literal(phase), matches[candidate], cuts[candidate]);
  }

  /** Adds a candidate to the count that the references have under way, and returns the total. */
  double countExactArea(int candidate) {
    return state.references.countCell(matches[candidate], cuts[candidate]);
  }

  @Override
  public int phase() {
    return phase;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int current() {
    return current;
  }

  @Override
  public double deadline() {
    return deadline;
  }

  @Override
  public double expectedDeadline() {
    return expectedDeadline;
  }

  @Override
  public double cellArea(int candidate) {
    return match(candidate).area();
  }

  @Override
  public double arrival(int candidate) {
    Match match = match(candidate);
    if (arrivals[candidate] == UNKNOWN) {
      gatherArrivals(candidate);
      arrivals[candidate] = match.arrival(leafArrivals) + extraDelays[candidate];
    }
    return arrivals[candidate];
  }

  @Override
  public double areaFlow(int candidate) {
    Match match = match(candidate);
    double flow = match.area();
    for (int i = 0; i < match.leafCount(); i++) {
      flow += state.flows[match.leaf(i, cutLiterals, cuts[candidate])];
    }
    return flow;
  }

  @Override
  public double exactArea(int candidate, double limit) {
    if (exactAreas[Objects.checkIndex(candidate, count)] != UNKNOWN) {
      return exactAreas[candidate];
    }
    state.references.startCount(limit);
    double area = countExactArea(candidate);
    exactAreas[candidate] = area <= limit ? area : UNKNOWN;
    return area;
  }

  @Override
  public int leafCount(int candidate) {
    return match(candidate).leafCount();
  }

  @Override
  public int pinCount(int candidate) {
    return match(candidate).cell().inputCount();
  }

  @Override
  public int leafFanouts(int candidate, int leaf) {
    return state.fanouts[Literal.node(leaf(candidate, leaf))];
  }

  @Override
  public double leafArrival(int candidate, int leaf) {
    return state.arrivals[leaf(candidate, leaf)];
  }

  @Override
  public double leafAreaFlow(int candidate, int leaf) {
    return state.flows[leaf(candidate, leaf)];
  }

  @Override
  public double leafCellArea(int candidate, int leaf) {
    return state.selection.area(leaf(candidate, leaf));
  }

  @Override
  public int leafReferences(int candidate, int leaf) {
    return state.references.count(leaf(candidate, leaf));
  }

  private Match match(int candidate) {
    return matches[Objects.checkIndex(candidate, count)];
  }

  private int leaf(int candidate, int index) {
    return match(candidate).leaf(index, cutLiterals, cuts[candidate]);
  }

  private void gatherArrivals(int candidate) {
    Match match = matches[candidate];
    for (int i = 0; i < match.leafCount(); i++) {
      leafArrivals[i] = state.arrivals[match.leaf(i, cutLiterals, cuts[candidate])];
    }
  }

  private void reserve(int size) {
    if (size > cuts.length) {
      matches = Arrays.copyOf(matches, 2 * size);
      cuts = Arrays.copyOf(cuts, 2 * size);
      arrivals = Arrays.copyOf(arrivals, 2 * size);
      extraDelays = Arrays.copyOf(extraDelays, 2 * size);
      exactAreas = Arrays.copyOf(exactAreas, 2 * size);
    }
  }
}
