package dev.gatesmith.api;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How to optimize. Immutable: each {@code with} method returns a changed copy. */
public final class OptimizeOptions {
  /** What an optimization lowers first. */
  public enum Objective {
    /** The gates, and then the depth where that costs no gate. */
    SIZE,
    /** The depth, whatever it costs in gates, and then the gates at that depth. */
    DEPTH
  }

  private final Effort effort;
  private final Set<Engine> engines;
  private final @Nullable Model model;
  private final Objective objective;
  private final int maxDepth;

  private OptimizeOptions(
      Effort effort,
      Set<Engine> engines,
      @Nullable Model model,
      Objective objective,
      int maxDepth) {
    this.objective = objective;
    this.maxDepth = maxDepth;
    this.effort = effort;
    this.engines = engines;
    this.model = model;
  }

  /** The fewest gates at any depth, with the default effort, every engine and the shipped model. */
  public static OptimizeOptions defaults() {
    return new OptimizeOptions(
        Effort.DEFAULT, EnumSet.allOf(Engine.class), null, Objective.SIZE, Integer.MAX_VALUE);
  }

  /** Under a time limit, every effort but the fast one runs until the limit. */
  public OptimizeOptions withEffort(Effort effort) {
    return new OptimizeOptions(effort, engines, model, objective, maxDepth).requireSense();
  }

  /** The engines that may run; by default all. */
  public OptimizeOptions withEngines(Set<Engine> engines) {
    if (engines.isEmpty()) {
      throw GatesmithException.badInput("at least one engine is needed");
    }
    return new OptimizeOptions(effort, EnumSet.copyOf(engines), model, objective, maxDepth)
        .requireSense();
  }

  /** The caller still owns the model, and closes it. */
  public OptimizeOptions withModel(Model model) {
    return new OptimizeOptions(effort, engines, model, objective, maxDepth);
  }

  /** By default the size. */
  public OptimizeOptions withObjective(Objective objective) {
    return new OptimizeOptions(effort, engines, model, objective, maxDepth);
  }

  /**
   * A hard limit on the result's levels of gates. A deeper source may gain gates to meet it. If no
   * circuit within it is found, the call fails as {@link GatesmithException.Kind#UNDECIDED}.
   */
  public OptimizeOptions withMaxDepth(int maxDepth) {
    if (maxDepth < 0) {
      throw GatesmithException.badInput("the depth must be at least 0, not " + maxDepth);
    }
    return new OptimizeOptions(effort, engines, model, objective, maxDepth);
  }

  /** Whether this effort and these engines run a model at all. */
  public boolean usesModel() {
    return effort != Effort.FAST && engines.contains(Engine.TRANSFORMER);
  }

  Objective objective() {
    return objective;
  }

  int maxDepth() {
    return maxDepth;
  }

  Effort effort() {
    return effort;
  }

  Set<Engine> engines() {
    return engines;
  }

  @Nullable Model model() {
    return model;
  }

  private OptimizeOptions requireSense() {
    if (effort == Effort.FAST && engines.equals(Set.of(Engine.TRANSFORMER))) {
      throw GatesmithException.badInput(
          "the fast effort runs no model, so the transformer cannot be its only engine");
    }
    return this;
  }
}
