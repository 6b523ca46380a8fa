package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.sat.CircuitSolver;
import java.util.Arrays;

/**
 * SAT sweeping (fraiging) of one graph: finds the nodes that are equal up to negation. It reports
 * only what it proves.
 *
 * <pre>{@code
 * Aig merged = Sweeper.merge(graph, DepthLimit.NONE, Sweeper.Options.forGraph(graph), budget);
 * }</pre>
 */
public final class Sweeper {
  private static final long SEED = 1;

  /**
   * How much work a sweep may do.
   *
   * @param conflictsPerPair a pair of nodes that needs more is not merged
   * @param maxConflicts bounds the whole sweep, as in {@link Equivalence.Options}
   */
  public record Options(long conflictsPerPair, long maxConflicts) {
    /** Bounds the work in proportion to the graph's size. */
    public static Options forGraph(Aig graph) {
      return new Options(100, 10_000L + graph.gateCount());
    }
  }

  private static final int UNION_CONFLICTS_PER_PAIR = 100;
  private static final long UNION_CONFLICTS_AT_START = 2000;

  private Sweeper() {}

  /**
   * For each node, the equal literal of the earliest node proved equal to it: its own literal if
   * there is none. To relate several structures of one circuit, append them all to one builder and
   * keep the outputs of each.
   */
  public static int[] representatives(Aig graph, Options options, Budget budget) {
    var work = new ProofWork(options.maxConflicts(), budget);
    var merges = new Merges(graph);
    if (work.remains()) {
      var classes = new CandidateClasses(graph, SEED, simulation -> {});
      classes.simulateRandomly(work);
      classes.simulateUntilStable(work, options.maxConflicts());
      boolean[] all = new boolean[graph.nodeCount()];
      Arrays.fill(all, true);
      var limits = PairLimits.forOneGraph(options.conflictsPerPair());
      new SweepRound(graph, classes, merges, limits, CircuitSolver::new, work)
          .sweep(all, () -> false);
    }
    int[] representatives = new int[graph.nodeCount()];
    Arrays.setAll(representatives, node -> merges.find(Literal.of(node)));
    return representatives;
  }

  /**
   * The same for every node of a builder that has no outputs yet, with little effort.
   *
   * @param gates of one of the structures that the builder holds
   */
  public static int[] representativesOfAll(AigBuilder union, int gates, Budget budget) {
    // With every gate as an output, the builder drops none, and so keeps their numbers.
    for (int gate = union.inputs().length + 1; gate < union.nodeCount(); gate++) {
      union.addOutput(Literal.of(gate));
    }
    var effort = new Options(UNION_CONFLICTS_PER_PAIR, UNION_CONFLICTS_AT_START + gates);
    return representatives(union.build(), effort, budget);
  }

  /**
   * The graph with its equal nodes merged; never larger.
   *
   * @param limit leaves out the merges that would not keep to it
   */
  public static Aig merge(Aig graph, DepthLimit limit, Options options, Budget budget) {
    int[] representatives = representatives(graph, options, budget);
    int[] required = limit.latestLevels(graph);
    var builder = new AigBuilder(graph.inputCount(), graph.gateCount());
    int[] levels = limit.levels(graph);
    int[] copies = new int[graph.nodeCount()];
    Arrays.setAll(copies, Literal::of);
    // By representative: the shallowest copy of its class so far.
    int[] shallowest = copies.clone();
    for (int gate = graph.firstGate(); gate < copies.length; gate++) {
      int representative = representatives[gate];
      int copy = Literal.translate(representative, shallowest);
      if (Literal.node(representative) == gate || levels[Literal.node(copy)] > required[gate]) {
        int a = Literal.translate(graph.fanin0(gate), copies);
        int b = Literal.translate(graph.fanin1(gate), copies);
        int known = builder.nodeCount();
        copy = builder.and(a, b);
        if (builder.nodeCount() > known) {
          levels[known] = 1 + Math.max(levels[Literal.node(a)], levels[Literal.node(b)]);
        }
        shallowest[Literal.node(representative)] =
            Literal.negateIf(copy, Literal.isNegated(representative));
      }
      copies[gate] = copy;
    }
    for (int i = 0; i < graph.outputCount(); i++) {
      builder.addOutput(Literal.translate(graph.output(i), copies));
    }
    return builder.build();
  }
}
