package dev.gatesmith.passes.rewrite;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.cut.CutEnumerator;
import dev.gatesmith.circuit.cut.CutRanking;
import dev.gatesmith.circuit.edit.EditableAig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.Npn;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.PassOptions;
import dev.gatesmith.passes.local.ReplacementBuilder;
import dev.gatesmith.passes.local.Traversal;

/**
 * For each 4-input cut of a gate, tries the library's circuits for the cut function's NPN class,
 * and takes the one that saves the most gates. Gates that the graph already has are free. After
 * "DAG-aware AIG rewriting: a fresh look at combinational logic synthesis".
 *
 * <pre>{@code
 * Aig smaller = new Rewrite(PassOptions.KEEP_DEPTH).apply(graph, Budget.unlimited());
 * }</pre>
 */
public final class Rewrite implements Pass {
  private static final int MAX_CUTS = 12;

  private final PassOptions options;

  public Rewrite(PassOptions options) {
    this.options = options;
  }

  @Override
  public Aig apply(Aig source, Budget budget) {
    return Traversal.run(source, options, budget, traversal -> new Run(traversal, options));
  }

  private static final class Run implements Traversal.Visitor {
    private final RewriteLibrary library = RewriteLibrary.SHIPPED;
    private final EditableAig graph;
    private final ReplacementBuilder replacements;
    private final CutEnumerator cuts =
        new CutEnumerator(
            new CutEnumerator.Options(Npn.INPUTS, MAX_CUTS, true), CutRanking.FEWEST_LEAVES);

    /**
     * For each node of a class's circuits, the graph's literal, or a negative number if it has
     * none.
     */
    private final int[] existing = new int[NpnClassStructures.MAX_NODES];

    private final long[] keptBy = new long[NpnClassStructures.MAX_NODES];
    private final int[] drafted = new int[NpnClassStructures.MAX_NODES];

    Run(Traversal traversal, PassOptions options) {
      graph = traversal.graph();
      replacements = new ReplacementBuilder(traversal, options);
    }

    @Override
    public void visit(int gate) {
      replacements.open(gate);
      cuts.enumerate(gate, graph.fanin0(gate), graph.fanin1(gate));
      for (int cut = cuts.firstCut(gate); cut < cuts.endCut(gate); cut++) {
        tryCut(cut);
      }
      if (replacements.hasReplacement()) {
        cuts.release(gate);
        replacements.commit();
      }
    }

    @Override
    public void settled(int gate) {
      if (!cuts.holds(gate)) {
        cuts.enumerate(gate, graph.fanin0(gate), graph.fanin1(gate));
      }
    }

    private void tryCut(int cut) {
      int match = Npn.match(cuts.function(cut));
      long kept = 0;
      for (int input = 0; input < Npn.INPUTS; input++) {
        int driver = Npn.driver(match, input);
        int variable = Literal.node(driver);
        int leaf = variable < cuts.size(cut) ? cuts.leaf(cut, variable) : 0;
        if (leaf >= graph.firstGate() && !graph.isLive(leaf)) {
          return;
        }
        existing[input + 1] = Literal.of(leaf, Literal.isNegated(driver));
        drafted[input + 1] = existing[input + 1];
        kept |= replacements.keptBy(existing[input + 1]);
      }
      if (replacements.allowance(kept) >= 0) {
        NpnClassStructures structures = library.structures(match);
        lookUp(structures);
        for (int circuit = 0; circuit < structures.outputs.length; circuit++) {
          if (isPromising(structures.circuits[circuit], kept)) {
            offer(structures, circuit, Npn.negatesOutput(match));
          }
        }
      }
    }

    private void lookUp(NpnClassStructures structures) {
      for (int gate = NpnClassStructures.FIRST_GATE; gate < structures.nodeCount(); gate++) {
        int a = Literal.translate(structures.fanins[2 * gate], existing);
        int b = Literal.translate(structures.fanins[2 * gate + 1], existing);
        int found = (a | b) < 0 ? Literal.NONE : graph.find(a, b);
        existing[gate] = found;
        keptBy[gate] = found < 0 ? 0 : replacements.keptBy(found);
      }
    }

    private boolean isPromising(int[] gates, long keptByLeaves) {
      long kept = keptByLeaves;
      int added = 0;
      for (int gate : gates) {
        added += existing[gate] >>> 31;
        kept |= keptBy[gate];
      }
      return added <= replacements.allowance(kept);
    }

    private void offer(NpnClassStructures structures, int circuit, boolean negated) {
      replacements.clear();
      for (int gate : structures.circuits[circuit]) {
        drafted[gate] =
            replacements.and(
                Literal.translate(structures.fanins[2 * gate], drafted),
                Literal.translate(structures.fanins[2 * gate + 1], drafted));
      }
      replacements.offer(
          Literal.negateIf(Literal.translate(structures.outputs[circuit], drafted), negated));
    }
  }
}
