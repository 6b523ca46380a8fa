package dev.gatesmith.passes;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.Factoring;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Optional;

/**
 * Collapses the logic above one large cut of each gate into a truth table, and factors a sum of
 * products of that table, or of its negation, back into gates.
 */
public final class Refactor implements Pass {
  /**
   * How large a cut is collapsed.
   *
   * @param maxLeaves inputs of the cut; the cost of its truth table doubles with each
   */
  public record Options(int maxLeaves, Moves moves) {
    public Options {
      Ranges.require("maxLeaves", maxLeaves, 2, CutWindow.MAX_LEAVES);
    }
  }

  /** Rewriting already covers the replacements that free fewer gates. */
  private static final int MIN_FREED = 3;

  /** A cover with more cubes for each freed gate seldom factors into fewer gates. */
  private static final int CUBES_PER_GATE = 2;

  private final Options options;

  public Refactor(Options options) {
    this.options = options;
  }

  @Override
  public Aig apply(Aig source, Budget budget) {
    return Traversal.run(source, options.moves(), budget, traversal -> new Run(traversal, options));
  }

  private static final class Run implements Traversal.Visitor {
    private final Draft draft;
    private final CutWindow window;
    private final int[] leaves;
    private final long[] table;

    Run(Traversal traversal, Options options) {
      draft = new Draft(traversal, options.moves());
      window = new CutWindow(traversal, options.maxLeaves(), 0);
      leaves = new int[options.maxLeaves()];
      table = new long[TruthTables.words(options.maxLeaves())];
    }

    @Override
    public void visit(int gate) {
      draft.open(gate);
      if (draft.freed(0) < MIN_FREED) {
        return;
      }
      window.open(gate);
      long kept = 0;
      for (int i = 0; i < window.leafCount(); i++) {
        leaves[i] = Literal.of(window.node(i));
        kept |= draft.keptBy(leaves[i]);
      }
      if (draft.freed(kept) >= MIN_FREED) {
        offer(Literal.of(gate), CUBES_PER_GATE * draft.freed(kept));
        offer(Literal.of(gate, true), CUBES_PER_GATE * draft.freed(kept));
        draft.commit();
      }
    }

    private void offer(int literal, int maxCubes) {
      int offset = window.offset(Literal.node(literal));
      for (int word = 0; word < window.words(); word++) {
        table[word] = window.tables()[offset + word] ^ Literal.negationMask(literal);
      }
      Optional<Cover> cover = Isop.cover(table, table, window.leafCount(), maxCubes);
      if (cover.isPresent()) {
        draft.clear();
        int root = Factoring.build(cover.get(), draft, leaves);
        draft.offer(Literal.negateIf(root, Literal.isNegated(literal)));
      }
    }
  }
}
