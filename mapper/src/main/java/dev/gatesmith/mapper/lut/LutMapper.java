package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.cut.CutEnumerator;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Pipeline;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.graph.CutSweep;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.util.BitSet;

/** Covers a graph with LUTs: least depth first, then fewer LUTs and edges at that depth. */
public final class LutMapper {
  public static final int MIN_INPUTS = 2;
  public static final int MAX_INPUTS = 8;

  private static final int USUAL_CUTS = 8;
  private static final int GATE_CYCLES = 40_000;
  private static final int HUGE_GRAPH = 100_000;
  private static final int FLOW_STEPS = 1000;
  private static final int NOISY_ROUNDS = 2;

  /**
   * Less than a LUT, so that noise only wanders among covers of one size until a smaller is near.
   */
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
   * @param allowedDepth the depth that may be used to save LUTs; the least depth is always allowed
   * @param maxCuts the priority cuts of a node
   * @param cycles how often cuts are enumerated afresh to recover area
   */
  public record Options(int maxInputs, Method method, int allowedDepth, int maxCuts, int cycles) {
    public Options {
      if (maxInputs < MIN_INPUTS || maxInputs > MAX_INPUTS) {
        throw new IllegalArgumentException("a LUT has 2 to 8 inputs, not " + maxInputs);
      }
    }

    /** Small graphs get more cycles, for about the same work. */
    public static Options usual(int maxInputs, Method method, int allowedDepth, int gates) {
      int cycles =
          Math.max(gates < HUGE_GRAPH ? 2 : 1, Math.min(6, GATE_CYCLES / Math.max(1, gates)));
      return new Options(maxInputs, method, allowedDepth, USUAL_CUTS, cycles);
    }
  }

  private final SubjectGraph graph;
  private final LutCover cover;
  private final LutCosts costs;
  private final CutSweep sweep;
  private final CutEnumerator enumerator;
  private final KeptCuts cuts;
  private int targetDepth;

  private LutMapper(LutCover cover, int maxCuts) {
    this.cover = cover;
    graph = cover.graph;
    costs = new LutCosts(cover);
    sweep = new CutSweep(graph, false);
    enumerator =
        new CutEnumerator(new CutEnumerator.Options(cover.maxLeaves, maxCuts, false), costs);
    cuts = new KeptCuts(graph.nodeCount());
  }

  /**
   * Covers a graph with LUTs.
   *
   * @param bufferedOutputs the outputs that may share their signal with no input and no other such
   *     output
   * @param budget once it ends, area is recovered no further
   */
  public static MappedNetlist map(
      SubjectGraph graph, Options options, BitSet bufferedOutputs, Budget budget, Workers workers) {
    if (options.method() == Method.TREE) {
      return new LutExtraction(TreeCover.of(graph, options.maxInputs())).netlist(bufferedOutputs);
    }
    var cover = new LutCover(graph, options.maxInputs());
    var mapper = new LutMapper(cover, options.maxCuts());
    int steps = options.method() == Method.FLOW_MAP ? Integer.MAX_VALUE : FLOW_STEPS;
    var flowMap = new FlowMap(cover, steps, budget);
    Pipeline.run(workers, graph.firstGate(), graph.nodeCount(), flowMap::label, mapper::enumerate);
    mapper.recoverArea(options, budget);
    return new LutExtraction(cover).netlist(bufferedOutputs);
  }

  private void recoverArea(Options options, Budget budget) {
    targetDepth = Math.max(options.allowedDepth(), costs.depth());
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
    costs.prepareRound(targetDepth, references);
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
