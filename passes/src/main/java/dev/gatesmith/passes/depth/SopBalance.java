package dev.gatesmith.passes.depth;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Brings a graph's outputs down to their required levels, or as near as one cover by cuts can, with
 * few added gates. Each cut is built as a sum of products (SOP) with its late leaves factored out,
 * whose trees join the earliest operands first. After "Delay optimization using SOP balancing".
 *
 * <pre>{@code
 * Aig shallow =
 *     SopBalance.toward(graph, DepthLimit.atMost(20), SopBalance.Options.quick(1), budget);
 * }</pre>
 */
public final class SopBalance {
  /**
   * How widely to look.
   *
   * @param maxCuts the cuts kept for each gate; time and memory grow with them
   * @param seed varies the cover among those of like size
   */
  public record Options(int maxCuts, long seed) {
    public static final int FEW_CUTS = 8;

    public static Options quick(long seed) {
      return new Options(FEW_CUTS, seed);
    }
  }

  private enum Round {
    EARLIEST,
    AREA_FLOW,
    EXACT_AREA
  }

  private static final Round[] RECOVERY = {Round.AREA_FLOW, Round.EXACT_AREA, Round.EXACT_AREA};

  /** The most random noise that is added to a gate's area flow. */
  private static final double NOISE = 0.5;

  private final Aig source;
  private final SplittableRandom random;
  private final int[] levels;
  private final int[] required;
  private final int[] requiredAtOutputs;
  private final double[] areaFlows;
  private final int[] fanouts;
  private final SopCandidates candidates;
  private final SopSelection selection;
  private final SopTree tree = new SopTree();

  private SopBalance(Aig source, DepthLimit goal, Options options) {
    this.source = source;
    random = new SplittableRandom(options.seed());
    levels = goal.levels(source);
    requiredAtOutputs = goal.requiredAtOutputs(source);
    required = new int[source.nodeCount()];
    areaFlows = new double[source.nodeCount()];
    fanouts = source.referenceCounts();
    candidates = new SopCandidates(source, options.maxCuts(), levels, areaFlows);
    selection = new SopSelection(source, candidates);
  }

  /** Builds every gate as early as it can be. Returns the source if the budget ends. */
  public static Aig earliest(Aig source, Options options, Budget budget) {
    var balance = new SopBalance(source, DepthLimit.NONE, options);
    return balance.choose(Round.EARLIEST, budget) ? balance.build() : source;
  }

  /**
   * Speeds up only the gates that the goal needs, and recovers area elsewhere. Returns the source
   * if the budget ends.
   *
   * @param goal if it is out of reach, all its required levels are relaxed by the same amount
   */
  public static Aig toward(Aig source, DepthLimit goal, Options options, Budget budget) {
    var balance = new SopBalance(source, goal, options);
    if (!balance.choose(Round.EARLIEST, budget)) {
      return source;
    }
    balance.relaxRequiredLevels();
    for (Round round : RECOVERY) {
      balance.findRequiredLevels();
      if (!balance.choose(round, budget)) {
        return source;
      }
    }
    return balance.build();
  }

  private boolean choose(Round round, Budget budget) {
    for (int gate = source.firstGate(); gate < levels.length; gate++) {
      if (!budget.remains()) {
        return false;
      }
      if (round == Round.EARLIEST) {
        candidates.enumerate(gate);
      }
      int best = bestCandidate(gate, round);
      SopForm form = candidates.form(gate, best);
      levels[gate] = candidates.level(gate, best, form);
      if (round == Round.EXACT_AREA) {
        selection.exchange(gate, best);
      } else {
        selection.set(gate, best);
        double flow = form.gates() + flowBelow(gate, best) + NOISE * random.nextDouble();
        areaFlows[gate] = flow / expectedFanouts(gate);
      }
    }
    return true;
  }

  /**
   * The candidate that misses its required level by the least, then the smallest, then the
   * earliest.
   */
  private int bestCandidate(int gate, Round round) {
    int best = SopCandidates.OWN_FANINS;
    int bestLevel = Integer.MAX_VALUE;
    double bestArea = Double.POSITIVE_INFINITY;
    int first = candidates.first(gate);
    for (int i = first - 1; i < candidates.end(gate); i++) {
      int candidate = i < first ? SopCandidates.OWN_FANINS : i;
      SopForm form = candidates.form(gate, candidate);
      int level = candidates.level(gate, candidate, form);
      int order =
          Integer.compare(Math.max(level, required[gate]), Math.max(bestLevel, required[gate]));
      if (order <= 0) {
        double area = form.gates() + areaBelow(gate, candidate, round);
        if (order < 0 || area < bestArea || (area == bestArea && level < bestLevel)) {
          best = candidate;
          bestLevel = level;
          bestArea = area;
        }
      }
    }
    return best;
  }

  private double areaBelow(int gate, int candidate, Round round) {
    return round == Round.EXACT_AREA
        ? selection.growthBelow(gate, candidate)
        : flowBelow(gate, candidate);
  }

  private double flowBelow(int gate, int candidate) {
    double flow = 0;
    for (int i = 0; i < candidates.size(candidate); i++) {
      flow += areaFlows[candidates.leaf(gate, candidate, i)];
    }
    return flow;
  }

  private double expectedFanouts(int gate) {
    return Math.max(1, (fanouts[gate] + selection.references(gate)) / 2.0);
  }

  private void relaxRequiredLevels() {
    int lateness = 0;
    for (int i = 0; i < requiredAtOutputs.length; i++) {
      lateness = Math.max(lateness, levels[Literal.node(source.output(i))] - requiredAtOutputs[i]);
    }
    for (int i = 0; i < requiredAtOutputs.length; i++) {
      requiredAtOutputs[i] += lateness;
    }
  }

  private void findRequiredLevels() {
    selection.recount();
    Arrays.fill(required, Integer.MAX_VALUE);
    for (int i = 0; i < requiredAtOutputs.length; i++) {
      require(Literal.node(source.output(i)), requiredAtOutputs[i]);
    }
    for (int gate = levels.length - 1; source.isGate(gate); gate--) {
      if (selection.references(gate) > 0) {
        int chosen = selection.chosen(gate);
        arrange(gate);
        for (int i = 0; i < candidates.size(chosen); i++) {
          require(candidates.leaf(gate, chosen, i), required[gate] - tree.distance(i));
        }
      }
    }
  }

  private void require(int node, int level) {
    required[node] = Math.min(required[node], level);
  }

  private void arrange(int gate) {
    int chosen = selection.chosen(gate);
    for (int i = 0; i < candidates.size(chosen); i++) {
      tree.setLevel(i, levels[candidates.leaf(gate, chosen, i)]);
    }
    tree.arrange(candidates.form(gate, chosen), candidates.size(chosen));
  }

  private Aig build() {
    selection.recount();
    var builder = new AigBuilder(source.inputCount(), source.gateCount());
    int[] copies = new int[source.nodeCount()];
    System.arraycopy(builder.inputs(), 0, copies, 1, source.inputCount());
    for (int gate = source.firstGate(); gate < copies.length; gate++) {
      if (selection.references(gate) > 0) {
        arrange(gate);
        int chosen = selection.chosen(gate);
        for (int i = 0; i < candidates.size(chosen); i++) {
          tree.setLiteral(i, copies[candidates.leaf(gate, chosen, i)]);
        }
        copies[gate] = tree.build(builder);
      }
    }
    for (int i = 0; i < source.outputCount(); i++) {
      builder.addOutput(Literal.translate(source.output(i), copies));
    }
    return builder.build();
  }
}
