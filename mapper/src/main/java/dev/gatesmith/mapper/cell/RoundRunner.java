package dev.gatesmith.mapper.cell;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.match.Match;
import dev.gatesmith.mapper.operators.Plans;
import java.util.List;
import java.util.Objects;

/** Runs one round: asks the operators about each node in turn, and carries out what they choose. */
final class RoundRunner extends NodeView implements Plans {
  private static final int NONE = -1;
  private static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

  private final Operators operators;
  private final Match[] inverters;
  private final CandidateList[] lists;

  /** By phase: the candidate chosen for it alone, and the one chosen to feed an inverter too. */
  private final int[] alone = new int[2];

  private final int[] feeding = new int[2];

  RoundRunner(CoverState state, Round round, Operators operators, List<Match> inverters) {
    super(state, round);
    this.operators = operators;
    this.inverters = inverters.toArray(new Match[0]);
    lists =
        new CandidateList[] {
          new CandidateList(state, round, 0), new CandidateList(state, round, 1)
        };
  }

  void run() {
    for (node = 1; node < state.graph.firstGate(); node++) {
      selectInverter(1);
    }
    for (; node < state.graph.nodeCount(); node++) {
      mapGate();
    }
  }

  private void mapGate() {
    References references = state.references;
    boolean inCover =
        isExactRound() && references.count(literal(0)) + references.count(literal(1)) > 0;
    if (inCover) {
      references.release(node);
    }
    matchPhase(0);
    matchPhase(1);
    int plan = Objects.checkIndex(operators.matchDropPhase().choose(this), COUNT);
    if (alone[0] == NONE || alone[1] == NONE) {
      plan = alone[0] == NONE ? FROM_PHASE_1 : FROM_PHASE_0;
    }
    if (inCover) {
      references.restore();
      references.detach(node);
    }
    select(plan);
    if (inCover) {
      references.attach(node);
    }
  }

  private void matchPhase(int phase) {
    CandidateList list = lists[phase];
    list.collect(node);
    if (list.count() == 0) {
      alone[phase] = NONE;
      feeding[phase] = NONE;
      return;
    }
    alone[phase] = choose(list);
    list.leaveTimeFor(inverterDelay(1 - phase));
    boolean inTime = list.arrival(alone[phase]) <= list.deadline();
    feeding[phase] = inTime ? alone[phase] : choose(list);
  }

  private int choose(CandidateList list) {
    int chosen =
        isExactRound()
            ? operators.matchPhaseExact().choose(list)
            : operators.matchPhase().choose(list);
    return Objects.checkIndex(chosen, list.count());
  }

  private void select(int plan) {
    if (plan == SEPARATE) {
      for (int phase = 0; phase < 2; phase++) {
        lists[phase].select(alone[phase]);
        state.setFlow(literal(phase), lists[phase].areaFlow(alone[phase]));
      }
    } else {
      lists[plan].select(feeding[plan]);
      state.setFlow(literal(plan), lists[plan].areaFlow(feeding[plan]));
      selectInverter(1 - plan);
    }
  }

  private void selectInverter(int phase) {
    int literal = literal(phase);
    int source = Literal.not(literal);
    Match inverter = inverters[inverterFor(phase, state.arrivals[source])];
    state.selection.set(literal, inverter, state.cuts.inverterCut(literal));
    state.extraDelays[literal] = extraOfInverter(phase);
    state.arrivals[literal] = state.arrivals[source] + delayOf(inverter, phase);
    state.flows[literal] =
        state.flows[source] + inverter.area() / Math.max(1, expectedReferences(phase));
  }

  /** The smallest inverter that is in time, or else the fastest. */
  private int inverterFor(int phase, double start) {
    int index = 0;
    while (index + 1 < inverters.length
        && (isDelayRound() || start + delayOf(inverters[index], phase) > expectedRequired(phase))) {
      index++;
    }
    return index;
  }

  /** The delay of the inverter that makes a phase now, or else of the smallest. */
  private double inverterDelay(int phase) {
    boolean isInverted = state.selection.isInverted(literal(phase));
    return delayOf(isInverted ? state.selection.match(literal(phase)) : inverters[0], phase);
  }

  private double delayOf(Match inverter, int phase) {
    return inverter.greatestDelay() + extraOfInverter(phase);
  }

  private double extraOfInverter(int phase) {
    return state.delays.extra(state.cuts.inverterCut(literal(phase)), 0);
  }

  @Override
  public int current() {
    Selection selection = state.selection;
    if (!selection.hasCell(literal(0))) {
      return NONE;
    }
    int first = selection.firstMade(node);
    return selection.isInverted(Literal.not(first)) ? first & 1 : SEPARATE;
  }

  @Override
  public double arrival(int plan, int phase) {
    if (!isPossible(plan)) {
      return IMPOSSIBLE;
    }
    if (plan == SEPARATE) {
      return lists[phase].arrival(alone[phase]);
    }
    double arrival = lists[plan].arrival(feeding[plan]);
    return plan == phase ? arrival : arrival + delayOf(inverterAfter(plan), phase);
  }

  @Override
  public double area(int plan, int phase) {
    if (!isPossible(plan)) {
      return IMPOSSIBLE;
    }
    if (plan == SEPARATE) {
      return areaOf(phase, alone[phase]);
    }
    return areaOf(plan, feeding[plan]) + (plan == phase ? 0 : inverterAfter(plan).area());
  }

  @Override
  public double areaOfBoth(int plan) {
    if (plan != SEPARATE) {
      return area(plan, 1 - plan);
    }
    if (!isExactRound() || !isPossible(plan)) {
      return area(plan, 0) + area(plan, 1);
    }
    state.references.startCount(IMPOSSIBLE);
    lists[0].countExactArea(alone[0]);
    return lists[1].countExactArea(alone[1]);
  }

  private boolean isPossible(int plan) {
    return plan == SEPARATE ? alone[0] != NONE && alone[1] != NONE : feeding[plan] != NONE;
  }

  private Match inverterAfter(int phase) {
    return inverters[inverterFor(1 - phase, lists[phase].arrival(feeding[phase]))];
  }

  private double areaOf(int phase, int candidate) {
    return isExactRound()
        ? lists[phase].exactArea(candidate, IMPOSSIBLE)
        : lists[phase].areaFlow(candidate);
  }
}
