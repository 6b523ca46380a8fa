package dev.gatesmith.passes.recipe;

import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.passes.depth.SopBalance;
import dev.gatesmith.passes.local.ReconvergenceCut;
import dev.gatesmith.passes.local.ReplacementBuilder;
import java.util.List;

/** The passes that a recipe can name, each with its settings and their defaults. */
public enum PassKind {
  BALANCE("balance", Range.ZERO_GAIN, Range.SEED),
  SWEEP("sweep"),
  REWRITE("rewrite", Range.ZERO_GAIN, Range.UPHILL, Range.SEED, Range.ANY_DEPTH),
  REFACTOR(
      "refactor",
      new Range(Setting.LEAVES, 10, 2, ReconvergenceCut.MAX_LEAVES),
      Range.ZERO_GAIN,
      Range.SEED,
      Range.ANY_DEPTH),
  RESUB(
      "resub",
      new Range(Setting.LEAVES, 8, 2, ReconvergenceCut.MAX_LEAVES),
      Range.GATES,
      Range.ZERO_GAIN,
      Range.UPHILL,
      Range.SEED,
      Range.ANY_DEPTH),
  GUIDED_RESUB(
      "guided-resub",
      new Range(Setting.DIVISORS, 150, 2, 10_000),
      Range.GATES,
      new Range(Setting.FANOUT_CONE, 16, 1, 1000),
      Range.ZERO_GAIN,
      Range.SEED,
      Range.ANY_DEPTH),
  GLOBAL_RESUB("global-resub", Range.SEED, Range.ANY_DEPTH),
  COFACTOR("cofactor", Range.ANY_DEPTH),
  EXTRACT("extract", Range.COLLAPSED_LEAVES, Range.KEEP_XORS, Range.SEED),
  SOP_BALANCE(
      "sop-balance", new Range(Setting.CUTS, SopBalance.Options.FEW_CUTS, 1, 24), Range.SEED),
  RESTRUCTURE("restructure", Range.COLLAPSED_LEAVES, Range.KEEP_XORS, Range.SEED, Range.ANY_DEPTH),
  ROUNDS("rounds", new Range(Setting.LIMIT, 6, 1, 1000), Range.ANY_DEPTH);

  /** The values that a pass accepts for a setting, both bounds included. */
  record Range(Setting setting, long byDefault, long lowest, long highest) {
    static final Range ZERO_GAIN = new Range(Setting.ZERO_GAIN, 0, 0, 1);
    static final Range ANY_DEPTH = new Range(Setting.ANY_DEPTH, 0, 0, 1);
    static final Range UPHILL = new Range(Setting.UPHILL, 0, 0, 100);
    static final Range KEEP_XORS = new Range(Setting.KEEP_XORS, 0, 0, 1);
    static final Range SEED = new Range(Setting.SEED, 0, Long.MIN_VALUE, Long.MAX_VALUE);
    static final Range GATES = new Range(Setting.GATES, 3, 0, ReplacementBuilder.MAX_GATES);
    static final Range COLLAPSED_LEAVES =
        new Range(Setting.LEAVES, 6, 2, TruthTables.WORD_VARIABLES);
  }

  /**
   * Passes that use SAT or extraction lose the don't-cares and sharing outside a partition, so a
   * graph is partitioned for them only above this many gates.
   */
  private static final int MAX_GATES_FOR_GLOBAL_PASSES = 60_000;

  private final String text;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<Range> ranges;

  PassKind(String text, Range... ranges) {
    this.text = text;
    this.ranges = List.of(ranges);
  }

  /** In the order in which they are printed. */
  List<Range> ranges() {
    return ranges;
  }

  /** A graph of up to this many gates is not partitioned for this pass. */
  int maxUnpartitionedGates() {
    return switch (this) {
      case REWRITE, REFACTOR, RESUB -> 0;
      case SWEEP, GUIDED_RESUB, GLOBAL_RESUB, COFACTOR, RESTRUCTURE, ROUNDS ->
          MAX_GATES_FOR_GLOBAL_PASSES;
      case BALANCE, EXTRACT, SOP_BALANCE -> Integer.MAX_VALUE;
    };
  }

  /** The name in a recipe's text. */
  @Override
  public String toString() {
    return text;
  }
}
