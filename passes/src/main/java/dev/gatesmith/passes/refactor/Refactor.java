package dev.gatesmith.passes.refactor;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.Factoring;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.PassOptions;
import dev.gatesmith.passes.Ranges;
import dev.gatesmith.passes.local.ReconvergenceCut;
import dev.gatesmith.passes.local.ReplacementBuilder;
import dev.gatesmith.passes.local.Traversal;
import java.util.Optional;

/**
 * Computes the truth table of each gate over one reconvergence-driven cut, and factors an
 * irredundant sum of products of that table, or of its complement, back into gates.
 *
 * <pre>{@code
 * Pass pass = new Refactor(new Refactor.Options(10, PassOptions.SIZE));
 * Aig smaller = pass.apply(graph, Budget.unlimited());
 * }</pre>
 */
public final class Refactor implements Pass {
  /**
   * How large a cut is collapsed.
   *
   * @param maxLeaves inputs of the cut; the cost of its truth table doubles with each
   */
  public record Options(int maxLeaves, PassOptions common) {
    public Options {
      Ranges.require("maxLeaves", maxLeaves, 2, ReconvergenceCut.MAX_LEAVES);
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
    return Traversal.run(
        source, options.common(), budget, traversal -> new Run(traversal, options));
  }

  private static final class Run implements Traversal.Visitor {
    private final ReplacementBuilder replacements;
    private final ReconvergenceCut window;
    private final int[] leaves;
    private final long[] table;

    Run(Traversal traversal, Options options) {
      replacements = new ReplacementBuilder(traversal, options.common());
      window = new ReconvergenceCut(traversal, options.maxLeaves(), 0);
      leaves = new int[options.maxLeaves()];
      table = new long[TruthTables.words(options.maxLeaves())];
    }

    @Override
    public void visit(int gate) {
      replacements.open(gate);
      if (replacements.freed(0) < MIN_FREED) {
        return;
      }
      window.open(gate);
      long kept = 0;
      for (int i = 0; i < window.leafCount(); i++) {
        leaves[i] = Literal.of(window.node(i));
        kept |= replacements.keptBy(leaves[i]);
      }
      if (replacements.freed(kept) >= MIN_FREED) {
        offer(Literal.of(gate), CUBES_PER_GATE * replacements.freed(kept));
        offer(Literal.of(gate, true), CUBES_PER_GATE * replacements.freed(kept));
        replacements.commit();
      }
    }

    private void offer(int literal, int maxCubes) {
      int offset = window.offset(Literal.node(literal));
      for (int word = 0; word < window.words(); word++) {
        table[word] = window.tables()[offset + word] ^ Literal.negationMask(literal);
      }
      Optional<Cover> cover = Isop.cover(table, table, window.leafCount(), maxCubes);
      if (cover.isPresent()) {
        replacements.clear();
        int root = Factoring.build(cover.get(), replacements, leaves);
        replacements.offer(Literal.negateIf(root, Literal.isNegated(literal)));
      }
    }
  }
}
