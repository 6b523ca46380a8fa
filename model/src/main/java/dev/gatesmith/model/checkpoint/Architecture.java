package dev.gatesmith.model.checkpoint;

import dev.gatesmith.tokenizer.features.CostFeatures;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.features.TokenVectors;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * The tensors that a configuration calls for. Every tensor is a matrix that multiplies row vectors
 * from the right; a bias or a gain has one row.
 */
public final class Architecture {
  /** The width of the keys that pointer tokens are scored against. */
  public static final int POINTER_WIDTH = TokenVectors.CODE;

  /** Keeps layer normalization from dividing by zero. */
  public static final float NORM_EPSILON = 1e-5f;

  /** A tensor, and the mean and deviation of its values before training. */
  public record Tensor(String name, int rows, int columns, float mean, float deviation) {
    public int size() {
      return rows * columns;
    }
  }

  private final ModelConfig config;
  private final List<Tensor> tensors = new ArrayList<>();

  private Architecture(ModelConfig config) {
    this.config = config;
  }

  public static List<Tensor> tensors(ModelConfig config) {
    var architecture = new Architecture(config);
    architecture.addEncoder();
    architecture.addDecoder();
    architecture.addHeads();
    if (config.mappedCost()) {
      architecture.addMappedCost();
    }
    return List.copyOf(architecture.tensors);
  }

  public static long parameterCount(ModelConfig config) {
    return tensors(config).stream().mapToLong(Tensor::size).sum();
  }

  static Map<String, float[]> randomWeights(List<Tensor> tensors, long seed) {
    var random = new Random(seed);
    var weights = new LinkedHashMap<String, float[]>();
    for (Tensor tensor : tensors) {
      float[] values = new float[tensor.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = tensor.mean() + tensor.deviation() * (float) random.nextGaussian();
      }
      weights.put(tensor.name(), values);
    }
    return weights;
  }

  private void addEncoder() {
    addMatrix("encoder.embedding", TokenVectors.width(config.tokenizer()), config.width(), 1);
    for (int layer = 0; layer < config.encoderLayers(); layer++) {
      addAttention("encoder." + layer + ".self");
      addFeedForward("encoder." + layer + ".feed");
    }
    addNorm("encoder.norm");
  }

  private void addDecoder() {
    addMatrix("decoder.embedding", Observation.stepWidth(config.tokenizer()), config.width(), 1);
    for (int layer = 0; layer < config.decoderLayers(); layer++) {
      addAttention("decoder." + layer + ".self");
      addAttention("decoder." + layer + ".cross");
      addFeedForward("decoder." + layer + ".feed");
    }
    addNorm("decoder.norm");
  }

  private void addHeads() {
    TokenizerConfig tokenizer = config.tokenizer();
    addMatrix("vocabulary", config.width(), TokenVectors.vocabulary(tokenizer), 0.3);
    if (tokenizer.pointerTokens()) {
      addMatrix("pointer.key", config.width(), POINTER_WIDTH, 0.3);
      addMatrix("pointer.query", config.width(), 2 * POINTER_WIDTH, 0.1);
    }
    if (tokenizer.maskFeatures()) {
      int hidden = config.candidateHidden();
      addMatrix("candidate.embedding", Observation.candidateWidth(tokenizer), hidden, 1.4);
      addMatrix("candidate.pool", hidden, config.width(), 0.5);
      addMatrix("candidate.key", hidden, hidden, 1.4);
      addMatrix("candidate.query", config.width(), hidden, 0.5);
      addMatrix("candidate.score", config.width(), hidden, 0.3);
    }
  }

  private void addMappedCost() {
    addMatrix("encoder.cost", CostFeatures.TOKEN_WIDTH, config.width(), 1);
    addMatrix("encoder.window", CostFeatures.WINDOW_WIDTH, config.width(), 0.7);
    addMatrix("gain.hidden", 2 * config.width(), config.feedForward(), 1);
    tensors.add(new Tensor("gain.bias", 1, config.feedForward(), 0, 0));
    addMatrix("gain.output", config.feedForward(), 1, 0.3);
  }

  private void addAttention(String name) {
    addNorm(name + ".norm");
    for (String part : List.of(".query", ".key", ".value")) {
      addMatrix(name + part, config.width(), config.width(), 1);
    }
    addMatrix(name + ".output", config.width(), config.width(), 0.2);
  }

  private void addFeedForward(String name) {
    addNorm(name + ".norm");
    addMatrix(name + ".hidden", config.width(), config.feedForward(), 1.4);
    tensors.add(new Tensor(name + ".bias", 1, config.feedForward(), 0, 0));
    addMatrix(name + ".output", config.feedForward(), config.width(), 0.4);
  }

  private void addNorm(String name) {
    tensors.add(new Tensor(name + ".gain", 1, config.width(), 1, 0));
    tensors.add(new Tensor(name + ".bias", 1, config.width(), 0, 0));
  }

  private void addMatrix(String name, int rows, int columns, double gain) {
    tensors.add(new Tensor(name, rows, columns, 0, (float) (gain / Math.sqrt(rows))));
  }
}
