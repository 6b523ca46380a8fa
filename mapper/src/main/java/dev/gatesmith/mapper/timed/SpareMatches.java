package dev.gatesmith.mapper.timed;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.match.Match;
import dev.gatesmith.mapper.match.Matches;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * For each literal, the match that would make it if a new fanout needed it, with estimates of its
 * arrival and area. Estimates use the covering library's fixed delays, in the matcher's units.
 */
final class SpareMatches {
  /** A proposal has at most this many new gates below its root. */
  private static final int MAX_NEW_GATES = 8;

  /** What remains of a fanout's criticality one level nearer the inputs. */
  private static final double CRITICALITY_DECAY = 0.8;

  /** The least price of time, in inverter areas for each inverter delay; it breaks ties. */
  private static final double LEAST_PRICE = 0.02;

  /** How many of a literal's nets are compared as a leaf. */
  private static final int NETS_COMPARED = 6;

  final MatchedCuts cuts;
  final int[] cutLiterals;
  final double timeUnit;
  final double areaUnit;

  /** By literal: of its earliest live net, or else of its spare match. */
  final double[] arrivals;

  /** By literal: the area of the gates that its spare match would add. */
  final double[] spareAreas;

  private final GateEdit edit;
  private final GateGraph graph;
  private final SplittableRandom random;
  private final Match inverter;
  private final @Nullable Match[] matches;
  private final int[] cutOfLiteral;
  private final boolean[] prefersInverter;
  private final double[] criticalities;
  private final double[] leafArrivals = new double[Match.SOURCES];
  private final double[] directCosts = new double[2];
  private final List<Gate> built = new ArrayList<>();
  private int depth;

  SpareMatches(GateEdit edit, MatchedCuts cuts, SplittableRandom random) {
    this.edit = edit;
    this.cuts = cuts;
    this.random = random;
    graph = edit.graph;
    cutLiterals = cuts.literals();
    timeUnit = cuts.matcher().units().delay();
    areaUnit = cuts.matcher().units().area();
    inverter = cuts.matcher().inverters().get(0);
    int literals = 2 * graph.subject.nodeCount();
    arrivals = new double[literals];
    spareAreas = new double[literals];
    matches = new Match[literals];
    cutOfLiteral = new int[literals];
    prefersInverter = new boolean[literals];
    criticalities = new double[literals / 2];
  }

  /** A node outside the netlist takes its criticality from its fanouts in the subject graph. */
  void beginSweep() {
    SubjectGraph subject = graph.subject;
    Arrays.fill(criticalities, 0);
    for (int node = subject.nodeCount() - 1; subject.isGate(node); node--) {
      Gate live = anyGate(Literal.of(node));
      live = live == null ? anyGate(Literal.of(node, true)) : live;
      criticalities[node] = live == null ? criticalities[node] : Math.min(1, live.criticality);
      double inherited = CRITICALITY_DECAY * criticalities[node];
      for (int choice = subject.firstChoice(node); choice < subject.endChoice(node); choice++) {
        int fanin0 = Literal.node(subject.fanin0(choice));
        int fanin1 = Literal.node(subject.fanin1(choice));
        criticalities[fanin0] = Math.max(criticalities[fanin0], inherited);
        criticalities[fanin1] = Math.max(criticalities[fanin1], inherited);
      }
    }
  }

  /** Chooses a node's spare matches, once its live gates are final for this sweep. */
  void update(int node) {
    double price = edit.trial.timePrice * criticalities[node] * timeUnit / areaUnit;
    price = LEAST_PRICE + 2 * random.nextDouble() * price;
    int positive = Literal.of(node);
    for (int phase = 0; phase < 2; phase++) {
      directCosts[phase] = chooseMatch(positive + phase, price);
      if (graph.count(positive + phase) > 0) {
        arrivals[positive + phase] = arrivalOf(earliestNet(positive + phase));
        directCosts[phase] = price * arrivals[positive + phase];
      }
    }
    for (int phase = 0; phase < 2; phase++) {
      int literal = positive + phase;
      int other = Literal.not(literal);
      double cost = directCosts[1 - phase] + inverter.area() + price * inverter.greatestDelay();
      prefersInverter[literal] =
          matches[literal] == null || (graph.count(literal) == 0 && cost < directCosts[phase]);
      if (prefersInverter[literal]) {
        spareAreas[literal] = inverter.area() + (graph.count(other) > 0 ? 0 : spareAreas[other]);
        if (graph.count(literal) == 0) {
          arrivals[literal] = arrivals[other] + inverter.greatestDelay();
        }
      }
    }
  }

  /** When a match's output would be ready. */
  double arrival(Match match, int cut) {
    for (int i = 0; i < match.leafCount(); i++) {
      leafArrivals[i] = arrivals[match.leaf(i, cutLiterals, cut)];
    }
    return match.arrival(leafArrivals);
  }

  /** A net's arrival, with what its slew will cost the next gate. */
  double arrivalOf(Gate gate) {
    double typical = edit.library.typicalSlew;
    double rise = gate.rise.arrival + LinearDelay.SLEW_SHARE * (gate.rise.slew - typical);
    double fall = gate.fall.arrival + LinearDelay.SLEW_SHARE * (gate.fall.slew - typical);
    return Math.max(0, (rise + fall) / 2) / timeUnit;
  }

  /** Proposes a match with the gates that its leaves lack; null if those are too many. */
  @Nullable Gate build(int literal, Match match, int cut) {
    built.clear();
    return instantiate(literal, match, cut);
  }

  /** Returns the cost of the best match that is no inverter. */
  private double chooseMatch(int literal, double price) {
    int node = Literal.node(literal);
    double bestCost = Trial.IMPOSSIBLE;
    matches[literal] = null;
    for (int cut = cuts.firstCut(node), end = cuts.endCut(node);
        cut < end;
        cut = cuts.nextCut(cut)) {
      Matches found = cuts.matches(cut);
      for (int i = 0; i < found.count(literal & 1); i++) {
        Match match = found.get(literal & 1, i);
        double area = match.area();
        double latest = 0;
        for (int leaf = 0; leaf < match.leafCount(); leaf++) {
          int source = match.leaf(leaf, cutLiterals, cut);
          if (graph.count(source) == 0) {
            area += spareAreas[source];
          }
          latest = latest > arrivals[source] ? latest : arrivals[source];
        }
        if (area + price * (latest + match.leastDelay()) < bestCost) {
          double arrival = arrival(match, cut);
          if (area + price * arrival < bestCost) {
            bestCost = area + price * arrival;
            matches[literal] = match;
            cutOfLiteral[literal] = cut;
            spareAreas[literal] = area;
            arrivals[literal] = arrival;
          }
        }
      }
    }
    return bestCost;
  }

  private @Nullable Gate instantiate(int literal, Match match, int cut) {
    Gate[] leaves = new Gate[match.leafCount()];
    for (int i = 0; i < leaves.length; i++) {
      leaves[i] = supply(match.leaf(i, cutLiterals, cut), true);
      if (leaves[i] == null) {
        return null;
      }
    }
    return wire(literal, match, leaves);
  }

  private @Nullable Gate wire(int literal, Match match, Gate[] leaves) {
    for (int i = 0; i < leaves.length; i++) {
      leafArrivals[i] = arrivals[leaves[i].literal];
    }
    long wiring = match.wire(leafArrivals);
    Gate[] drivers = new Gate[match.slotCount()];
    for (int slot = 0; slot < drivers.length; slot++) {
      int source = Match.source(wiring, slot);
      Gate driver = source < Match.TIED_LOW ? leaves[source] : anyGate(source - Match.TIED_LOW);
      if (driver == null) {
        return null;
      }
      drivers[match.pin(slot)] = driver;
    }
    return new Gate(literal, edit.library.sizeOf(match.cell().cell()), drivers);
  }

  /** Recurses at most {@link #MAX_NEW_GATES} deep. */
  private @Nullable Gate supply(int literal, boolean mayInvert) {
    if (graph.count(literal) > 0) {
      return bestNet(literal);
    }
    for (int i = 0; i < built.size(); i++) {
      if (built.get(i).literal == literal) {
        return built.get(i);
      }
    }
    if (built.size() + depth >= MAX_NEW_GATES) {
      return null;
    }
    depth++;
    Match match = matches[literal];
    Gate gate = null;
    if (mayInvert && prefersInverter[literal]) {
      Gate source = supply(Literal.not(literal), false);
      gate = source == null ? null : wire(literal, inverter, new Gate[] {source});
    } else if (match != null) {
      gate = instantiate(literal, match, cutOfLiteral[literal]);
    }
    depth--;
    if (gate != null) {
      built.add(gate);
    }
    return gate;
  }

  /** The net that the gate on trial reads already, or else the cheapest for it to read. */
  private Gate bestNet(int literal) {
    Gate best = graph.gate(literal, 0);
    int count = graph.count(literal);
    if (count == 1) {
      return best;
    }
    for (Gate driver : edit.gate.drivers) {
      if (driver.literal == literal) {
        return driver;
      }
    }
    double bestCost = Trial.IMPOSSIBLE;
    int start = count > NETS_COMPARED ? random.nextInt(count) : 0;
    for (int i = 0; i < Math.min(count, NETS_COMPARED); i++) {
      Gate net = graph.gate(literal, (start + i) % count);
      double loading =
          (net.criticality + edit.gate.criticality)
              * net.delayPerLoad
              * edit.library.unit.capacitance;
      double cost = loading + edit.gate.criticality * arrivalOf(net) * timeUnit;
      if (cost < bestCost) {
        best = net;
        bestCost = cost;
      }
    }
    return best;
  }

  private Gate earliestNet(int literal) {
    Gate earliest = graph.gate(literal, 0);
    for (int i = 1; i < graph.count(literal); i++) {
      Gate net = graph.gate(literal, i);
      earliest = arrivalOf(net) < arrivalOf(earliest) ? net : earliest;
    }
    return earliest;
  }

  private @Nullable Gate anyGate(int literal) {
    return graph.count(literal) == 0 ? null : graph.gate(literal, 0);
  }
}
