package dev.gatesmith.mapper.timed;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.match.Match;
import dev.gatesmith.mapper.match.Matches;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Proposals that cover a gate's node with another cut or cell. Fixed delays pick a few finalists
 * among the node's matches, and only those are timed under load.
 */
final class Rematching {
  private static final int FINALISTS = 5;

  /** A finalist may look this many inverter areas dearer than the gate, since estimates err. */
  private static final double MARGIN = 2;

  /** The most that chance adds to an estimate, so that the finalists vary from sweep to sweep. */
  private static final double NOISE = 1.5;

  /** Only this share of an estimated slowdown is believed. */
  private static final double OPTIMISM = 0.6;

  private final GateEdit edit;
  private final GateGraph graph;
  private final SpareMatches spares;
  private final MatchedCuts cuts;
  private final SplittableRandom random;
  private final Match[] finalists = new Match[FINALISTS];
  private final int[] finalistCuts = new int[FINALISTS];
  private final double[] finalistCosts = new double[FINALISTS];

  // Of the gate on trial, by the same estimates as the matches.
  private double presentArrival;

  private long presentLeaves;

  Rematching(GateEdit edit, SpareMatches spares, SplittableRandom random) {
    this.edit = edit;
    this.spares = spares;
    this.random = random;
    graph = edit.graph;
    cuts = spares.cuts;
  }

  void propose() {
    Gate gate = edit.gate;
    double limit = estimatePresent(gate) + MARGIN;
    Arrays.fill(finalistCosts, limit);
    collectFinalists(gate.literal);
    for (int i = 0; i < FINALISTS && finalistCosts[i] < limit; i++) {
      Gate proposal = spares.build(gate.literal, finalists[i], finalistCuts[i]);
      if (proposal != null) {
        offerSizes(proposal);
      }
    }
  }

  private void offerSizes(Gate proposal) {
    edit.offer(proposal);
    CellFamily family = edit.library.familyOf(proposal.cell);
    double price = edit.timePrice();
    SizedCell size =
        family.cheapest(
            edit.gate.demand.load(), price, price * edit.library.unit.delay.resistance());
    if (size != proposal.cell) {
      edit.offer(new Gate(proposal.literal, size, proposal.drivers.clone()));
    }
  }

  private double estimatePresent(Gate gate) {
    presentArrival = 0;
    presentLeaves = 0;
    SizedCell cell = edit.library.coveringSize(gate.cell);
    double cost = gate.coneArea / spares.areaUnit;
    for (int pin = 0; pin < gate.drivers.length; pin++) {
      Gate driver = gate.drivers[pin];
      double start =
          driver.node() == gate.node() ? spares.arrivalOf(driver) : spares.arrivals[driver.literal];
      presentArrival =
          Math.max(presentArrival, start + edit.library.coveringDelay(cell, pin) / spares.timeUnit);
      presentLeaves += signature(driver.literal);
      cost += loadCost(driver);
    }
    return cost + timeCost(presentArrival);
  }

  private void collectFinalists(int literal) {
    int node = Literal.node(literal);
    for (int cut = cuts.firstCut(node), end = cuts.endCut(node);
        cut < end;
        cut = cuts.nextCut(cut)) {
      Matches found = cuts.matches(cut);
      for (int i = 0; i < found.count(literal & 1); i++) {
        Match match = found.get(literal & 1, i);
        double cost = match.area();
        long leaves = 0;
        for (int leaf = 0;
            leaf < match.leafCount() && cost < finalistCosts[FINALISTS - 1];
            leaf++) {
          int source = match.leaf(leaf, spares.cutLiterals, cut);
          cost += leafCost(source);
          leaves += signature(source);
        }
        if (cost < finalistCosts[FINALISTS - 1] && !isPresent(match, leaves)) {
          cost += timeCost(spares.arrival(match, cut)) + NOISE * random.nextDouble();
          insert(match, cut, cost);
        }
      }
    }
  }

  private boolean isPresent(Match match, long leaves) {
    return leaves == presentLeaves
        && edit.library.sizeOf(match.cell().cell()) == edit.library.coveringSize(edit.gate.cell);
  }

  private double leafCost(int literal) {
    if (graph.count(literal) == 0) {
      return spares.spareAreas[literal];
    }
    Gate net = graph.gate(literal, 0);
    return edit.trial.areaOfUsing(net) / spares.areaUnit + loadCost(net);
  }

  /** What one more small pin costs the other paths through a net. */
  private double loadCost(Gate net) {
    if (graph.count(net.literal) > 1) {
      return 0;
    }
    double delay = net.delayPerLoad * edit.library.unit.capacitance;
    return edit.trial.timePrice * edit.trial.otherCriticality(net) * delay / spares.areaUnit;
  }

  private double timeCost(double arrival) {
    double change = (arrival - presentArrival) * spares.timeUnit;
    SoftMax softMax = edit.timer.softMax;
    double weight = softMax.weight(edit.gate.lateness + (change > 0 ? OPTIMISM * change : change));
    return edit.trial.timePrice * softMax.temperature * weight / spares.areaUnit;
  }

  private void insert(Match match, int cut, double cost) {
    int place = FINALISTS;
    while (place > 0 && cost < finalistCosts[place - 1]) {
      if (place < FINALISTS) {
        finalists[place] = finalists[place - 1];
        finalistCuts[place] = finalistCuts[place - 1];
        finalistCosts[place] = finalistCosts[place - 1];
      }
      place--;
    }
    if (place < FINALISTS) {
      finalists[place] = match;
      finalistCuts[place] = cut;
      finalistCosts[place] = cost;
    }
  }

  /** Summed over a set of literals, tells two sets apart nearly always. */
  private static long signature(int literal) {
    return (long) literal * literal * 1021 + literal;
  }
}
