package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.cut.CutEnumerator;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Pipeline;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.graph.CutSweep;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.util.BitSet;

/**
 * Covers a graph with LUTs by priority cuts: first for the least delay, then for less area and
 * fewer edges at that delay, by area flow and exact area.
 *
 * <pre>{@code
 * var options = LutMapper.Options.usual(LutTarget.uniform(6), Method.PRIORITY_CUTS, 0, gates);
 * MappedNetlist luts = LutMapper.map(SubjectGraph.of(aig), options, new BitSet(), budget, workers);
 * }</pre>
 */
public final class LutMapper {
  public static final int MIN_INPUTS = 2;
  public static final int MAX_INPUTS = 8;

  private static final int USUAL_CUTS = 8;
  private static final int GATE_CYCLES = 40_000;
  private static final int HUGE_GRAPH = 100_000;
  private static final int FLOW_STEPS = 1000;
  private static final int NOISY_ROUNDS = 2;

  /** Random noise in exact area. It is less than a LUT, so it only breaks ties in LUT count. */
  private static final int NOISE = (int) (LutCosts.LUT / 3);

  /** How the first cover is found. */
  public enum Method {
    /** Priority cuts, seeded by a max-flow search of bounded length at each gate. */
    PRIORITY_CUTS,
    /**
     * The search is not bounded, so the depth is the least that any cover of the main choices has.
     */
    FLOW_MAP,
    /** The fewest LUTs for each tree, whatever the depth. Nothing is recovered afterwards. */
    TREE
  }

  /**
   * How to map.
   *
   * @param requiredTime the delay that may be used to save area; the least delay is always allowed
   * @param maxCuts the priority cuts of a node
   * @param cycles how often cuts are enumerated afresh to recover area
   */
  public record Options(
      LutTarget target, Method method, int requiredTime, int maxCuts, int cycles) {
    /** Small graphs get more cycles, for about the same work. */
    public static Options usual(LutTarget target, Method method, int requiredTime, int gates) {
      int cycles =
          Math.max(gates < HUGE_GRAPH ? 2 : 1, Math.min(6, GATE_CYCLES / Math.max(1, gates)));
      return new Options(target, method, requiredTime, USUAL_CUTS, cycles);
    }
  }

  private final SubjectGraph graph;
  private final LutCover cover;
  private final LutCosts costs;
  private final CutSweep sweep;
  private final CutEnumerator enumerator;
  private final KeptCuts cuts;
  private int requiredTime;

  private LutMapper(LutCover cover, Options options) {
    this.cover = cover;
    graph = cover.graph;
    costs = new LutCosts(cover, options.target());
    sweep = new CutSweep(graph, false);
    enumerator =
        new CutEnumerator(
            new CutEnumerator.Options(cover.maxLeaves, options.maxCuts(), false), costs);
    cuts = new KeptCuts(graph.nodeCount());
  }

  /**
   * Covers a graph with LUTs. If the target has boxes, the graph must be in {@link BoxOrder}.
   *
   * @param bufferedOutputs the outputs that may share their signal with no input and no other such
   *     output
   * @param budget once it ends, area is recovered no further
   */
  public static MappedNetlist map(
      SubjectGraph graph, Options options, BitSet bufferedOutputs, Budget budget, Workers workers) {
    return new LutExtraction(cover(graph, options, budget, workers)).netlist(bufferedOutputs);
  }

  /** Only chooses the cuts, by the graph's structure and without a look at its functions. */
  public static LutCover cover(
      SubjectGraph graph, Options options, Budget budget, Workers workers) {
    int maxInputs = options.target().library().maxInputs();
    if (options.method() == Method.TREE) {
      return TreeCover.of(graph, maxInputs);
    }
    var cover = new LutCover(graph, maxInputs);
    var mapper = new LutMapper(cover, options);
    int steps = options.method() == Method.FLOW_MAP ? Integer.MAX_VALUE : FLOW_STEPS;
    var flowMap = new FlowMap(cover, steps, budget);
    Pipeline.run(workers, graph.firstGate(), graph.nodeCount(), flowMap::label, mapper::enumerate);
    mapper.recoverArea(options, budget);
    return cover;
  }

  private void recoverArea(Options options, Budget budget) {
    requiredTime = Math.max(options.requiredTime(), costs.delay());
    for (int cycle = 0; cycle < options.cycles() && budget.remains(); cycle++) {
      prepareRound();
      for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
        enumerate(gate);
      }
      for (int i = 0; i < NOISY_ROUNDS; i++) {
        exactAreaRound(NOISE, (long) cycle * NOISY_ROUNDS + i);
      }
    }
    exactAreaRound(0, 0);
  }

  private void exactAreaRound(int noise, long seed) {
    new ExactAreaRound(cover, costs, cuts, prepareRound(), noise, seed).run();
  }

  private int[] prepareRound() {
    int[] references = cover.references();
    costs.prepareRound(requiredTime, references);
    return references;
  }

  /** Finds a gate's cuts afresh, and takes the best. Its present cut competes with them. */
  private void enumerate(int gate) {
    costs.focusOn(gate);
    enumerator.offer(cover.leaves, cover.firstLeaf(gate), cover.size(gate), 0);
    sweep.enumerate(enumerator, gate);
    cuts.keep(gate, enumerator);
    sweep.leave(enumerator, gate);
    int best = cuts.start(gate);
    cover.set(gate, cuts.packed(), best + 1, cuts.packed()[best]);
    costs.update(gate);
  }
}
