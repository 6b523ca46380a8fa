package dev.gatesmith.api;

import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a mapping restructures the circuit against the mapped result. Immutable: each {@code with}
 * method returns a changed copy.
 *
 * <pre>{@code
 * MapOptions options = MapOptions.luts(6).withResynthesis(ResynthesisOptions.defaults());
 * RunOptions run = RunOptions.defaults().withTimeLimit(Duration.ofSeconds(10));
 * MapResult result = Gatesmith.map(circuit, options, run);
 * }</pre>
 */
public final class ResynthesisOptions extends Options<ResynthesisOptions> {
  Set<Engine> engines = EnumSet.of(Engine.PASSES, Engine.REWIRE, Engine.TRANSFORMER);
  @Nullable Model model;

  private ResynthesisOptions() {}

  /** The passes, the walk and the transformer, with the shipped model. */
  public static ResynthesisOptions defaults() {
    return new ResynthesisOptions();
  }

  /** The engines that may run. */
  public ResynthesisOptions withEngines(Set<Engine> given) {
    if (given.isEmpty()) {
      throw GatesmithException.badInput("at least one engine is needed");
    }
    return with(copy -> copy.engines = EnumSet.copyOf(given));
  }

  /** The caller still owns the model, and closes it. */
  public ResynthesisOptions withModel(Model given) {
    return with(copy -> copy.model = given);
  }

  /** Whether these engines run a model at all. */
  public boolean usesModel() {
    return engines.contains(Engine.TRANSFORMER);
  }
}
