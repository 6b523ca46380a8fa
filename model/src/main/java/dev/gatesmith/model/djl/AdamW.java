package dev.gatesmith.model.djl;

import dev.gatesmith.model.checkpoint.StoredModel;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A model and its optimizer's state after some steps of AdamW. DJL's own optimizer keeps its
 * moments to itself, and a job must store them to be resumed exactly.
 *
 * @param means the running mean of each weight's gradient, in the model's shape
 * @param squares the running mean of its square
 */
public record AdamW<M extends StoredModel<M>>(M model, M means, M squares, int steps) {
  private static final double MEAN_DECAY = 0.9;
  private static final double SQUARE_DECAY = 0.99;
  private static final double EPSILON = 1e-8;
  private static final double WEIGHT_DECAY = 0.01;
  private static final double MAX_GRADIENT_NORM = 1;

  public static <M extends StoredModel<M>> AdamW<M> startingAt(M model) {
    M zeros = changed(model, tensor -> new float[tensor.length]);
    return new AdamW<>(model, zeros, zeros, 0);
  }

  /** The state one step on. The gradient is clipped first. */
  public AdamW<M> step(Gradients gradient, double rate) {
    var next =
        new AdamW<>(
            changed(model, float[]::clone),
            changed(means, float[]::clone),
            changed(squares, float[]::clone),
            steps + 1);
    double scale = Math.min(1, MAX_GRADIENT_NORM / gradient.norm());
    gradient.tensors().forEach((name, gradients) -> next.update(name, gradients, scale, rate));
    return next;
  }

  private void update(String name, float[] gradients, double scale, double rate) {
    float[] weights = model.tensor(name);
    float[] mean = means.tensor(name);
    float[] square = squares.tensor(name);
    double meanShare = 1 - StrictMath.pow(MEAN_DECAY, steps);
    double squareShare = 1 - StrictMath.pow(SQUARE_DECAY, steps);
    for (int i = 0; i < weights.length; i++) {
      double gradient = scale * gradients[i];
      mean[i] = (float) (MEAN_DECAY * mean[i] + (1 - MEAN_DECAY) * gradient);
      square[i] = (float) (SQUARE_DECAY * square[i] + (1 - SQUARE_DECAY) * gradient * gradient);
      double direction = mean[i] / meanShare / (Math.sqrt(square[i] / squareShare) + EPSILON);
      weights[i] -= (float) (rate * (direction + WEIGHT_DECAY * weights[i]));
    }
  }

  private static <M extends StoredModel<M>> M changed(M like, UnaryOperator<float[]> change) {
    Map<String, float[]> tensors = new LinkedHashMap<>();
    like.weights().forEach((name, tensor) -> tensors.put(name, change.apply(tensor)));
    return like.with(tensors, like.recipe());
  }
}
