package dev.gatesmith.passes.recipe;

import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.PassOptions;
import dev.gatesmith.passes.decompose.SharedCofactors;
import dev.gatesmith.passes.dependency.GlobalResubstitution;
import dev.gatesmith.passes.depth.Balance;
import dev.gatesmith.passes.depth.SopBalance;
import dev.gatesmith.passes.extract.AlgebraicExtraction;
import dev.gatesmith.passes.refactor.Refactor;
import dev.gatesmith.passes.resubstitute.GuidedResubstitution;
import dev.gatesmith.passes.resubstitute.Resubstitution;
import dev.gatesmith.passes.rewrite.Rewrite;
import dev.gatesmith.passes.sweep.Sweep;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One named pass with its settings. Immutable.
 *
 * <pre>{@code
 * RecipeStep.of(PassKind.RESUB).with(Setting.LEAVES, 10).zeroGain(7) // resub leaves=10 zero-gain seed=7
 * }</pre>
 */
public final class RecipeStep {
  private final PassKind kind;

  /** One for each of the kind's ranges. */
  private final long[] values;

  private RecipeStep(PassKind kind, long[] values) {
    this.kind = kind;
    this.values = values;
  }

  /** With every setting at its default. */
  public static RecipeStep of(PassKind kind) {
    long[] values = new long[kind.ranges().size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = kind.ranges().get(i).byDefault();
    }
    return new RecipeStep(kind, values);
  }

  /**
   * Throws an {@link IllegalArgumentException} if the pass lacks the setting or refuses the value.
   */
  public RecipeStep with(Setting setting, long value) {
    int index = indexOf(setting);
    PassKind.Range range = kind.ranges().get(index);
    if (value < range.lowest() || value > range.highest()) {
      throw new IllegalArgumentException(
          "%s: %s must be from %s to %s, not %s"
              .formatted(kind, setting, range.lowest(), range.highest(), value));
    }
    long[] changed = values.clone();
    changed[index] = value;
    return new RecipeStep(kind, changed);
  }

  /** Also makes replacements that save nothing, and breaks ties by the seed. */
  public RecipeStep zeroGain(long seed) {
    return with(Setting.ZERO_GAIN, 1).with(Setting.SEED, seed);
  }

  public PassKind kind() {
    return kind;
  }

  public long get(Setting setting) {
    return values[indexOf(setting)];
  }

  /** The pass that this step names, under a depth limit unless the step has {@code any-depth}. */
  public Pass pass(DepthLimit given) {
    boolean isFree =
        kind.ranges().contains(PassKind.Range.ANY_DEPTH) && get(Setting.ANY_DEPTH) == 1;
    DepthLimit limit = isFree ? DepthLimit.NONE : given;
    return switch (kind) {
      case BALANCE -> new Balance(options(limit));
      case SWEEP -> new Sweep(limit);
      case REWRITE -> new Rewrite(options(limit));
      case REFACTOR -> new Refactor(new Refactor.Options(count(Setting.LEAVES), options(limit)));
      case RESUB ->
          new Resubstitution(
              new Resubstitution.Options(
                  count(Setting.LEAVES), count(Setting.GATES), options(limit)));
      case GUIDED_RESUB ->
          new GuidedResubstitution(
              new GuidedResubstitution.Options(
                  count(Setting.DIVISORS),
                  count(Setting.GATES),
                  count(Setting.FANOUT_CONE),
                  options(limit)));
      case GLOBAL_RESUB -> new GlobalResubstitution(limit, get(Setting.SEED));
      case COFACTOR -> new SharedCofactors(limit);
      case EXTRACT -> new AlgebraicExtraction(extraction());
      case SOP_BALANCE -> sopBalance(limit);
      case RESTRUCTURE -> new Restructure(extraction(), limit);
      case ROUNDS -> new RepeatedRounds(count(Setting.LIMIT), limit);
    };
  }

  /** The text form, which leaves out the settings that are at their defaults. */
  @Override
  public String toString() {
    var text = new StringBuilder(kind.toString());
    for (int i = 0; i < values.length; i++) {
      PassKind.Range range = kind.ranges().get(i);
      if (values[i] != range.byDefault()) {
        text.append(' ')
            .append(range.setting())
            .append(range.setting().isFlag() ? "" : "=" + values[i]);
      }
    }
    return text.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RecipeStep that
        && kind == that.kind
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return 31 * kind.toString().hashCode() + Arrays.hashCode(values);
  }

  private Pass sopBalance(DepthLimit limit) {
    var options = new SopBalance.Options(count(Setting.CUTS), get(Setting.SEED));
    return (graph, budget) -> SopBalance.toward(graph, limit, options, budget);
  }

  private PassOptions options(DepthLimit limit) {
    double uphill = kind.ranges().contains(PassKind.Range.UPHILL) ? get(Setting.UPHILL) / 100.0 : 0;
    return new PassOptions(limit, get(Setting.ZERO_GAIN) == 1, get(Setting.SEED), uphill);
  }

  private AlgebraicExtraction.Options extraction() {
    return new AlgebraicExtraction.Options(
        count(Setting.LEAVES), get(Setting.KEEP_XORS) == 1, get(Setting.SEED));
  }

  private int count(Setting setting) {
    return Math.toIntExact(get(setting));
  }

  private int indexOf(Setting setting) {
    for (int i = 0; i < values.length; i++) {
      if (kind.ranges().get(i).setting() == setting) {
        return i;
      }
    }
    throw new IllegalArgumentException(kind + " has no setting " + setting);
  }
}
