package dev.gatesmith.model.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.training.GradientCollector;
import dev.gatesmith.model.checkpoint.PredictorCheckpoint;
import dev.gatesmith.model.checkpoint.PredictorConfig;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Computes the loss of a small predictor with one output, and its gradient. The examples are groups
 * of rows, such as the cuts of one gate.
 */
public final class PredictorLearner implements AutoCloseable {
  /** What the outputs of a group should be. */
  public enum Loss {
    /** Each row's label. The loss is the mean squared error. */
    SQUARED_ERROR,
    /**
     * Logits whose softmax is the group's labels, which sum to 1. The loss is the cross-entropy.
     */
    RANKING
  }

  /** Rows of features, with a label for each. */
  public interface Group {
    float[] features();

    float[] labels();
  }

  /** The mean loss of a row, or for a ranking of a group, with its gradient. */
  public record Result(double loss, Map<String, float[]> tensors) implements Gradients {}

  /** Added to the logit of a row that only pads its group. */
  private static final float PADDING_LOGIT = -1e4f;

  private final NDManager memory;
  private final Loss loss;

  public PredictorLearner(Device device, Loss loss) {
    memory = PyTorch.newMemory(device);
    this.loss = loss;
  }

  public Result gradient(PredictorCheckpoint model, List<? extends Group> groups) {
    synchronized (Learner.COLLECTOR_LOCK) {
      try (GradientCollector collector = memory.getEngine().newGradientCollector()) {
        return run(model, groups, collector);
      }
    }
  }

  public double evaluate(PredictorCheckpoint model, List<? extends Group> groups) {
    return run(model, groups, null).loss();
  }

  @Override
  public void close() {
    memory.close();
  }

  private Result run(
      PredictorCheckpoint model,
      List<? extends Group> groups,
      @Nullable GradientCollector collector) {
    try (NDManager scratch = memory.newSubManager()) {
      var batch = new Batch(groups, model.config().features(), scratch);
      var weights = new LinkedHashMap<String, NDArray>();
      NDArray values = batch.features;
      for (int layer = 0; layer < model.config().layers(); layer++) {
        int columns = model.config().widths().get(layer + 1);
        for (String name :
            List.of(PredictorConfig.matrixName(layer), PredictorConfig.biasName(layer))) {
          float[] tensor = model.tensor(name);
          NDArray weight = Tensors.of(scratch, tensor, new Shape(tensor.length / columns, columns));
          weight.setRequiresGradient(collector != null);
          weights.put(name, weight);
        }
        values =
            (layer == 0 ? values : Activation.relu(values))
                .matMul(weights.get(PredictorConfig.matrixName(layer)))
                .add(weights.get(PredictorConfig.biasName(layer)));
      }
      NDArray total = batch.lossOf(values);
      var gradients = new LinkedHashMap<String, float[]>();
      if (collector != null) {
        collector.backward(total);
        weights.forEach((name, weight) -> gradients.put(name, weight.getGradient().toFloatArray()));
      }
      return new Result(total.getFloat(), gradients);
    }
  }

  /** Groups that are padded to one length. */
  private final class Batch {
    private final Shape shape;
    private final NDArray features;
    private final NDArray labels;

    /** For a ranking, what is added to each logit; else each row's share of the loss. */
    private final NDArray mask;

    Batch(List<? extends Group> groups, int width, NDManager scratch) {
      IntSummaryStatistics sizes =
          groups.stream().mapToInt(group -> group.labels().length).summaryStatistics();
      int length = sizes.getMax();
      boolean ranks = loss == Loss.RANKING;
      float[] padded = new float[groups.size() * length * width];
      float[] targets = new float[groups.size() * length];
      float[] masks = new float[targets.length];
      Arrays.fill(masks, ranks ? PADDING_LOGIT : 0);
      for (int i = 0; i < groups.size(); i++) {
        Group group = groups.get(i);
        System.arraycopy(group.features(), 0, padded, i * length * width, group.features().length);
        for (int row = 0; row < group.labels().length; row++) {
          targets[i * length + row] = group.labels()[row] / (ranks ? groups.size() : 1);
          masks[i * length + row] = ranks ? 0 : 1f / sizes.getSum();
        }
      }
      shape = new Shape(groups.size(), length);
      features = Tensors.of(scratch, padded, new Shape(targets.length, width));
      labels = Tensors.of(scratch, targets, shape);
      mask = Tensors.of(scratch, masks, shape);
    }

    NDArray lossOf(NDArray outputs) {
      if (loss == Loss.RANKING) {
        return outputs.reshape(shape).add(mask).logSoftmax(-1).mul(labels).sum().neg();
      }
      NDArray errors = outputs.reshape(shape).sub(labels);
      return errors.mul(errors).mul(mask).sum();
    }
  }
}
