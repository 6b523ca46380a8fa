package dev.gatesmith.api;

import dev.gatesmith.search.generate.Generator;
import org.jspecify.annotations.Nullable;

/** How to generate. Immutable: each {@code with} method returns a changed copy. */
public final class GenerateOptions extends Options<GenerateOptions> {
  private int playouts = 100;
  private double errorRate;
  private @Nullable Model model;

  private GenerateOptions() {}

  /** The shipped model, 100 playouts and no error. */
  public static GenerateOptions defaults() {
    return new GenerateOptions();
  }

  /** The rollouts of the tree search for one circuit; 0 decodes greedily. */
  public GenerateOptions withPlayouts(int playouts) {
    if (playouts < 0 || playouts > Generator.MAX_PLAYOUTS) {
      throw GatesmithException.badInput(
          "playouts must be from 0 to " + Generator.MAX_PLAYOUTS + ", not " + playouts);
    }
    return with(copy -> copy.playouts = playouts);
  }

  /** The share of the input patterns, from 0 to 1, at which any output of a result may be wrong. */
  public GenerateOptions withErrorRate(double errorRate) {
    if (!(errorRate >= 0 && errorRate <= 1)) {
      throw GatesmithException.badInput("the error rate must be from 0 to 1, not " + errorRate);
    }
    return with(copy -> copy.errorRate = errorRate);
  }

  /** The caller still owns the model, and closes it. */
  public GenerateOptions withModel(Model model) {
    return with(copy -> copy.model = model);
  }

  int playouts() {
    return playouts;
  }

  double errorRate() {
    return errorRate;
  }

  @Nullable Model model() {
    return model;
  }
}
