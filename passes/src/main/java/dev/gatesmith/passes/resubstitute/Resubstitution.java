package dev.gatesmith.passes.resubstitute;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.PassOptions;
import dev.gatesmith.passes.Ranges;
import dev.gatesmith.passes.local.ReconvergenceCut;
import dev.gatesmith.passes.local.ReplacementBuilder;
import dev.gatesmith.passes.local.Traversal;

/**
 * Re-expresses a gate with nodes that already exist, when that frees more gates than it adds. Each
 * replacement agrees with the gate on the full truth table of a window, wherever the gate is
 * observed.
 *
 * <pre>{@code
 * var options = new Resubstitution.Options(8, 3, PassOptions.SIZE);
 * Aig smaller = new Resubstitution(options).apply(graph, Budget.unlimited());
 * }</pre>
 */
public final class Resubstitution implements Pass {
  /**
   * How far the search looks.
   *
   * @param maxLeaves inputs of a window; the cost of simulating it doubles with each
   * @param maxGates new gates in a replacement
   */
  public record Options(int maxLeaves, int maxGates, PassOptions common) {
    public Options {
      Ranges.require("maxLeaves", maxLeaves, 2, ReconvergenceCut.MAX_LEAVES);
      Ranges.require("maxGates", maxGates, 0, ReplacementBuilder.MAX_GATES);
    }
  }

  private static final int MAX_DIVISORS = 150;
  private static final int MAX_FANOUT_CONE = 16;
  private static final int BRANCHES = 4;

  private final Options options;

  public Resubstitution(Options options) {
    this.options = options;
  }

  @Override
  public Aig apply(Aig source, Budget budget) {
    return Traversal.run(
        source, options.common(), budget, traversal -> new Run(traversal, options));
  }

  private static final class Run implements Traversal.Visitor {
    private final ReplacementBuilder replacements;
    private final ReconvergenceCut window;
    private final FanoutCone fanoutCone;
    private final DivisorSearch search;

    Run(Traversal traversal, Options options) {
      int words = TruthTables.words(options.maxLeaves());
      replacements = new ReplacementBuilder(traversal, options.common());
      window = new ReconvergenceCut(traversal, options.maxLeaves(), MAX_DIVISORS);
      fanoutCone = new FanoutCone(traversal.graph(), MAX_FANOUT_CONE, words);
      search = new DivisorSearch(replacements, MAX_DIVISORS, words, options.maxGates(), BRANCHES);
    }

    @Override
    public void visit(int gate) {
      replacements.open(gate);
      window.open(gate);
      window.addSideGates(gate);
      search.clear();
      for (int i = 0; i < window.size(); i++) {
        search.addDivisor(window.node(i));
      }
      fanoutCone.collect(gate, window);
      search.run(gate, window, fanoutCone.careSet(window));
      replacements.commit();
    }
  }
}
