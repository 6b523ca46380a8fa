package dev.gatesmith.api;

import dev.gatesmith.search.generate.Generator;
import org.jspecify.annotations.Nullable;

/** How to generate. Immutable: each {@code with} method returns a changed copy. */
public final class GenerateOptions {
  private static final int USUAL_PLAYOUTS = 100;

  private final int playouts;
  private final double errorRate;
  private final @Nullable Model model;

  private GenerateOptions(int playouts, double errorRate, @Nullable Model model) {
    this.playouts = playouts;
    this.errorRate = errorRate;
    this.model = model;
  }

  /** The shipped model, 100 playouts and no error. */
  public static GenerateOptions defaults() {
    return new GenerateOptions(USUAL_PLAYOUTS, 0, null);
  }

  /** The rollouts of the tree search for one circuit; 0 decodes greedily. */
  public GenerateOptions withPlayouts(int playouts) {
    if (playouts < 0 || playouts > Generator.MAX_PLAYOUTS) {
      throw GatesmithException.badInput(
          "playouts must be from 0 to " + Generator.MAX_PLAYOUTS + ", not " + playouts);
    }
    return new GenerateOptions(playouts, errorRate, model);
  }

  /** The share of the input patterns, from 0 to 1, at which any output of a result may be wrong. */
  public GenerateOptions withErrorRate(double errorRate) {
    if (!(errorRate >= 0 && errorRate <= 1)) {
      throw GatesmithException.badInput("the error rate must be from 0 to 1, not " + errorRate);
    }
    return new GenerateOptions(playouts, errorRate, model);
  }

  /** The caller still owns the model, and closes it. */
  public GenerateOptions withModel(Model model) {
    return new GenerateOptions(playouts, errorRate, model);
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
