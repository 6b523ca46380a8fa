package dev.gatesmith.passes;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.cut.CutEnumerator;
import dev.gatesmith.circuit.cut.CutRanking;
import dev.gatesmith.circuit.edit.EditableAig;
import dev.gatesmith.circuit.run.Budget;

/**
 * Replaces the logic above a cut of four leaves with the library's circuit for the cut's truth
 * table that adds the fewest gates, counting those that the graph already has as free. After
 * "DAG-aware AIG rewriting: a fresh look at combinational logic synthesis".
 */
public final class Rewrite implements Pass {
  private static final int MAX_CUTS = 12;

  private final Moves moves;

  public Rewrite(Moves moves) {
    this.moves = moves;
  }

  @Override
  public Aig apply(Aig source, Budget budget) {
    return Traversal.run(source, moves, budget, traversal -> new Run(traversal, moves));
  }

  private static final class Run implements Traversal.Visitor {
    private final RewriteLibrary library = RewriteLibrary.SHIPPED;
    private final EditableAig graph;
    private final Draft draft;
    private final CutEnumerator cuts =
        new CutEnumerator(
            new CutEnumerator.Options(RewriteLibrary.INPUTS, MAX_CUTS, true),
            CutRanking.FEWEST_LEAVES);

    /** For each node of a forest, the graph's literal, or a negative number if it has none. */
    private final int[] existing = new int[Forest.MAX_NODES];

    private final long[] keptBy = new long[Forest.MAX_NODES];
    private final int[] drafted = new int[Forest.MAX_NODES];

    Run(Traversal traversal, Moves moves) {
      graph = traversal.graph();
      draft = new Draft(traversal, moves);
    }

    @Override
    public void visit(int gate) {
      draft.open(gate);
      cuts.enumerate(gate, graph.fanin0(gate), graph.fanin1(gate));
      for (int cut = cuts.firstCut(gate); cut < cuts.endCut(gate); cut++) {
        tryCut(cut);
      }
      if (draft.hasReplacement()) {
        cuts.release(gate);
        draft.commit();
      }
    }

    @Override
    public void settled(int gate) {
      if (!cuts.holds(gate)) {
        cuts.enumerate(gate, graph.fanin0(gate), graph.fanin1(gate));
      }
    }

    private void tryCut(int cut) {
      int match = library.match(cuts.function(cut));
      long kept = 0;
      for (int input = 0; input < RewriteLibrary.INPUTS; input++) {
        int driver = RewriteLibrary.driver(match, input);
        int variable = Literal.node(driver);
        int leaf = variable < cuts.size(cut) ? cuts.leaf(cut, variable) : 0;
        if (leaf >= graph.firstGate() && !graph.isLive(leaf)) {
          return;
        }
        existing[input + 1] = Literal.of(leaf, Literal.isNegated(driver));
        drafted[input + 1] = existing[input + 1];
        kept |= draft.keptBy(existing[input + 1]);
      }
      if (draft.allowance(kept) >= 0) {
        Forest forest = library.forest(match);
        lookUp(forest);
        for (int circuit = 0; circuit < forest.outputs.length; circuit++) {
          if (isPromising(forest.circuits[circuit], kept)) {
            offer(forest, circuit, RewriteLibrary.negatesOutput(match));
          }
        }
      }
    }

    private void lookUp(Forest forest) {
      for (int gate = Forest.FIRST_GATE; gate < forest.nodeCount(); gate++) {
        int a = Literal.translate(forest.fanins[2 * gate], existing);
        int b = Literal.translate(forest.fanins[2 * gate + 1], existing);
        int found = (a | b) < 0 ? Literal.NONE : graph.find(a, b);
        existing[gate] = found;
        keptBy[gate] = found < 0 ? 0 : draft.keptBy(found);
      }
    }

    private boolean isPromising(int[] gates, long keptByLeaves) {
      long kept = keptByLeaves;
      int added = 0;
      for (int gate : gates) {
        added += existing[gate] >>> 31;
        kept |= keptBy[gate];
      }
      return added <= draft.allowance(kept);
    }

    private void offer(Forest forest, int circuit, boolean negated) {
      draft.clear();
      for (int gate : forest.circuits[circuit]) {
        drafted[gate] =
            draft.and(
                Literal.translate(forest.fanins[2 * gate], drafted),
                Literal.translate(forest.fanins[2 * gate + 1], drafted));
      }
      draft.offer(Literal.negateIf(Literal.translate(forest.outputs[circuit], drafted), negated));
    }
  }
}
