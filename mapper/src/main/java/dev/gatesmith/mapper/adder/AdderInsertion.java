package dev.gatesmith.mapper.adder;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.timing.StaticTiming;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.timed.TimingGoal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;

/**
 * Replaces sum and carry logic in a sized netlist by the library's adder cells.
 *
 * <p>It first chooses adders for the least area. Each round then times the whole netlist and gives
 * up adders: those beside a net that breaks a design rule, or else the more critical half of those
 * on paths that got too slow. The result is the netlist of least cost, which may be the given one.
 *
 * <pre>{@code
 * var sized = new AdderInsertion.Timed(netlist, Timing.underLoad(netlist.gates(), library, limits));
 * AdderInsertion.Timed result = AdderInsertion.apply(graph, sized, library, goal, budget);
 * NetlistProof.check(graph, result.netlist(), budget);
 * }</pre>
 */
public final class AdderInsertion {
  /** A netlist with its timing under load. */
  public record Timed(MappedNetlist netlist, Timing timing) {
    private StaticTiming timer() {
      return timing.staticTiming().orElseThrow();
    }
  }

  /** The rounds that give up half of the late adders. Later ones give up all of them. */
  private static final int HALVING_ROUNDS = 6;

  private static final int MAX_ROUNDS = 9;

  /** A round is not worth its timing if it would save less than this share of the area. */
  private static final double LEAST_SAVING = 5e-4;

  /** Bounds the search where each trial frees a long chain of gates. Multipliers take far fewer. */
  private static final long STEPS_PER_NODE = 5_000;

  private final SubjectGraph graph;
  private final Timed start;
  private final CellLibrary library;
  private final TimingGoal goal;
  private final BitSet presentNodes;
  private final double[] startSlacks;

  private AdderInsertion(SubjectGraph graph, Timed start, CellLibrary library, TimingGoal goal) {
    this.graph = graph;
    this.start = start;
    this.library = library;
    this.goal = goal;
    presentNodes = LiteralSources.nodes(start.netlist);
    startSlacks = nodeSlacks(start);
  }

  /**
   * Returns a netlist for the caller to prove.
   *
   * @param sized a cover of the graph by cells of one output, none of which reads a node later than
   *     its own
   */
  public static Timed apply(
      SubjectGraph graph, Timed sized, CellLibrary library, TimingGoal goal, Budget budget) {
    var adders = new AdderLibrary(library);
    List<AdderPair> pairs =
        adders.isUsable() && budget.remains() ? candidates(graph, sized.netlist) : List.of();
    return pairs.isEmpty()
        ? sized
        : new AdderInsertion(graph, sized, library, goal).run(adders, pairs, budget);
  }

  /**
   * Every XOR holds the carry of a half adder, so that counts only if the netlist has it. A root of
   * several outputs is left alone, since they may need nets of their own.
   */
  private static List<AdderPair> candidates(SubjectGraph graph, MappedNetlist netlist) {
    BitSet present = LiteralSources.nodes(netlist);
    var outputs = new BitSet();
    var shared = new BitSet();
    for (int i = 0; i < graph.outputCount(); i++) {
      int node = Literal.node(graph.output(i));
      (outputs.get(node) ? shared : outputs).set(node);
    }
    return AdderPair.findAll(graph).stream()
        .filter(pair -> pair.isFull() || (present.get(pair.sum()) && present.get(pair.carry())))
        .filter(pair -> !shared.get(pair.sum()) && !shared.get(pair.carry()))
        .toList();
  }

  private Timed run(AdderLibrary adders, List<AdderPair> pairs, Budget budget) {
    var netlist = new CountedNetlist(start.netlist, library);
    double worthwhileArea = (1 - LEAST_SAVING) * netlist.area();
    var sources = new LiteralSources(netlist, start.netlist, graph, adders, pairs);
    var selection =
        new AdderSelection(netlist, sources, adders, STEPS_PER_NODE * graph.nodeCount());
    pairs.forEach(pair -> selection.offer(pair, adders.bindings(pair, startSlacks)));
    selection.choose();
    Timed best = start;
    for (int round = 0;
        round < MAX_ROUNDS && netlist.area() < worthwhileArea && budget.remains();
        round++) {
      MappedNetlist mapped = netlist.build();
      var trial =
          new Timed(mapped, Timing.underLoad(mapped.gates(), library, start.timer().constraints()));
      boolean breaksRules = trial.timer().violations().size() > start.timer().violations().size();
      best = !breaksRules && goal.cost(trial.timing) < goal.cost(best.timing) ? trial : best;
      List<AdderPair> chosen = selection.chosen();
      List<AdderPair> dropped =
          breaksRules ? overloading(chosen, trial) : late(chosen, trial, round < HALVING_ROUNDS);
      if (dropped.isEmpty()) {
        break;
      }
      var kept = new HashSet<>(chosen);
      dropped.forEach(kept::remove);
      selection.keepOnly(kept);
    }
    return best;
  }

  /** A new gate in front of an adder passes on the blame for the nets that it loads. */
  private List<AdderPair> overloading(List<AdderPair> chosen, Timed trial) {
    var nodes = new BitSet();
    trial.timer().violations().forEach(net -> nodes.set(node(trial, net.signal())));
    var blamed = (BitSet) nodes.clone();
    for (int node = graph.firstGate(); node < graph.nodeCount(); node++) {
      int choice = graph.firstChoice(node);
      if (nodes.get(Literal.node(graph.fanin0(choice)))
          || nodes.get(Literal.node(graph.fanin1(choice)))) {
        blamed.set(node);
        nodes.set(node, nodes.get(node) || !presentNodes.get(node));
      }
    }
    return chosen.stream().filter(pair -> pair.touches(blamed)).toList();
  }

  /** The adders on or beside paths that got too slow, those with the least slack before first. */
  private List<AdderPair> late(List<AdderPair> chosen, Timed trial, boolean onlyHalf) {
    double before = start.timer().worstSlack();
    double allowed = goal.meetsRequiredTimes() ? Math.min(0, before) : before;
    if (trial.timer().worstSlack() >= allowed) {
      return List.of();
    }
    double[] slacks = nodeSlacks(trial);
    var nodes = new BitSet();
    for (int node = 0; node < slacks.length; node++) {
      nodes.set(node, slacks[node] < allowed);
    }
    List<AdderPair> late =
        chosen.stream()
            .filter(pair -> pair.touches(nodes))
            .sorted(Comparator.comparingDouble(this::startSlack))
            .toList();
    return onlyHalf ? late.subList(0, (late.size() + 1) / 2) : late;
  }

  private double startSlack(AdderPair pair) {
    return Math.min(startSlacks[pair.sum()], startSlacks[pair.carry()]);
  }

  /** The least of each node's signals; infinite if it has none. */
  private double[] nodeSlacks(Timed timed) {
    double[] signalSlacks = timed.timer().signalSlacks();
    double[] slacks = new double[graph.nodeCount()];
    Arrays.fill(slacks, Double.POSITIVE_INFINITY);
    for (int signal = 0; signal < signalSlacks.length; signal++) {
      int node = node(timed, signal);
      slacks[node] = Math.min(slacks[node], signalSlacks[signal]);
    }
    return slacks;
  }

  private static int node(Timed timed, int signal) {
    return Literal.node(timed.netlist.literal(signal));
  }
}
