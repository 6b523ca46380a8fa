package dev.gatesmith.api;

import dev.gatesmith.passes.recipe.Recipe;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How to optimize. Immutable: each {@code with} method returns a changed copy. */
public final class OptimizeOptions extends Options<OptimizeOptions> {
  /** What an optimization lowers first. */
  public enum Objective {
    /** The gates, and then the depth where that costs no gate. */
    SIZE,
    /** The depth, whatever it costs in gates, and then the gates at that depth. */
    DEPTH,
    /** For homomorphic encryption: the AND depth squared times the ANDs. XOR and NOT are free. */
    FHE,
    /** For garbled circuits and zero-knowledge proofs: the ANDs alone. XOR and NOT are free. */
    ANDS;

    /** Whether XORs are free, so that sizes and depths count only ANDs. */
    public boolean hasFreeXors() {
      return this == FHE || this == ANDS;
    }
  }

  private Effort effort = Effort.DEFAULT;
  private Set<Engine> engines = EnumSet.of(Engine.PASSES, Engine.REWIRE, Engine.TRANSFORMER);
  private @Nullable Model model;
  private Objective objective = Objective.SIZE;
  private int maxDepth = Integer.MAX_VALUE;
  private boolean traces = true;
  private @Nullable Recipe recipe;

  private OptimizeOptions() {}

  /** The fewest gates at any depth, with the default effort, engines and model. */
  public static OptimizeOptions defaults() {
    return new OptimizeOptions();
  }

  /** Under a time limit, every effort but the fast one runs until the limit. */
  public OptimizeOptions withEffort(Effort effort) {
    return with(copy -> copy.effort = effort);
  }

  /** The engines that may run; by default the passes, the walk and the transformer. */
  public OptimizeOptions withEngines(Set<Engine> engines) {
    if (engines.isEmpty()) {
      throw GatesmithException.badInput("at least one engine is needed");
    }
    // A caller may pass all engines, so one that optimize lacks is refused only if it is alone.
    EnumSet<Engine> usable = EnumSet.copyOf(engines);
    usable.remove(Engine.EGRAPH);
    if (usable.isEmpty()) {
      throw GatesmithException.badInput(
          "the engine egraph is priced by mapping, so only map runs it");
    }
    return with(copy -> copy.engines = usable);
  }

  /** The caller still owns the model, and closes it. */
  public OptimizeOptions withModel(Model model) {
    return with(copy -> copy.model = model);
  }

  /** By default the size. */
  public OptimizeOptions withObjective(Objective objective) {
    return with(copy -> copy.objective = objective);
  }

  /**
   * A hard limit on the result's levels of gates, or of ANDs where XORs are free. A deeper source
   * may gain gates to meet it. If no circuit within it is found, the call fails as {@link
   * GatesmithException.Kind#UNDECIDED}.
   */
  public OptimizeOptions withMaxDepth(int maxDepth) {
    if (maxDepth < 0) {
      throw GatesmithException.badInput("the depth must be at least 0, not " + maxDepth);
    }
    return with(copy -> copy.maxDepth = maxDepth);
  }

  /**
   * Whether {@link Objective#FHE} and {@link Objective#ANDS} keep the forms of earlier rounds in
   * their e-graph, as they do by default. Turning it off serves to measure what it gains.
   */
  public OptimizeOptions withTracing(boolean traces) {
    return with(copy -> copy.traces = traces);
  }

  /**
   * Runs just these passes, as in {@code balance; rewrite -z; resub leaves=10}, in place of the
   * search, so the effort, the engines and the model do not count. The result is what the last pass
   * leaves, even if that is larger than the source. A step keeps to the depth limit, or without one
   * to the depth that it finds, unless it has {@code -l}.
   */
  public OptimizeOptions withRecipe(String text) {
    Recipe parsed = GatesmithException.translating(() -> Recipe.parse("the recipe", text));
    if (parsed.steps().isEmpty()) {
      throw GatesmithException.badInput("the recipe names no pass");
    }
    return with(copy -> copy.recipe = parsed);
  }

  /** Whether this effort and these engines run a model at all. */
  public boolean usesModel() {
    return recipe == null
        && !objective.hasFreeXors()
        && effort != Effort.FAST
        && engines.contains(Engine.TRANSFORMER);
  }

  Objective objective() {
    return objective;
  }

  @Nullable Recipe recipe() {
    return recipe;
  }

  boolean traces() {
    return traces;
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

  @Override
  void requireConsistent() {
    if (recipe != null && objective != Objective.SIZE) {
      throw GatesmithException.badInput("a recipe names its own passes, and takes no objective");
    }
    if (objective.hasFreeXors() && !engines.contains(Engine.PASSES)) {
      throw GatesmithException.badInput("the objectives fhe and ands need the engine passes");
    }
    if (!objective.hasFreeXors() && !traces) {
      throw GatesmithException.badInput(
          "only the objectives fhe and ands have tracing to turn off");
    }
    if (effort == Effort.FAST && engines.equals(Set.of(Engine.TRANSFORMER))) {
      throw GatesmithException.badInput(
          "the fast effort runs no model, so the transformer cannot be its only engine");
    }
  }
}
