package dev.gatesmith.data.store;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.tokenizer.sequence.ErrorBudget;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.MappedContext;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A circuit with its care sets, and the circuit that a model should write for it. The target is
 * checked on the full truth table whenever an example is made or read.
 *
 * @param allowedErrors how many of the input patterns may be wrong
 * @param mapped null if the target is one of few AND gates, and not of little mapped area
 */
public record Example(
    Specification specification, int allowedErrors, Aig target, @Nullable Mapped mapped)
    implements Serializable {
  /**
   * The source as a window of cells or LUTs.
   *
   * @param gain the area that the teacher saved, in two-input NANDs; NaN if it is not to be learnt
   */
  public record Mapped(MappedContext context, float gain) implements Serializable {
    public Mapped {
      if (gain < 0 || Float.isInfinite(gain)) {
        throw new IllegalArgumentException(gain + " is no gain");
      }
    }
  }

  /** One class of functions in this many is held out. */
  private static final int VALIDATION_SHARE = 32;

  public Example {
    if (!goal(specification, allowedErrors).accepts(target)) {
      throw new IllegalArgumentException("the target differs from its source past its budget");
    }
  }

  public Example(Specification specification, int allowedErrors, Aig target) {
    this(specification, allowedErrors, target, null);
  }

  /** The source as its own target, with an error rate that a better target may have. */
  public static Example unlabelled(Specification specification, double errorRate) {
    var budget = ErrorBudget.ofRate(specification.graph().inputCount(), errorRate);
    return new Example(specification, (int) budget.limit(), specification.graph());
  }

  public Example withTarget(Aig other) {
    return new Example(specification, allowedErrors, other, mapped);
  }

  public Goal goal() {
    return goal(specification, allowedErrors);
  }

  /**
   * Whether the example is in the validation split. The split is by {@link FunctionClass}, so no
   * function is on both sides, even after augmentation.
   */
  public boolean isHeldOut() {
    return Math.floorMod(FunctionClass.of(specification), VALIDATION_SHARE) == 0;
  }

  public int sourceGates() {
    return specification.graph().gateCount();
  }

  private static Goal goal(Specification specification, int allowedErrors) {
    int inputs = specification.graph().inputCount();
    return Goal.within(specification, ErrorBudget.ofPatterns(inputs, allowedErrors));
  }
}
