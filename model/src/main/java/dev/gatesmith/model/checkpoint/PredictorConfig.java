package dev.gatesmith.model.checkpoint;

import static dev.gatesmith.tokenizer.sequence.TokenizerConfig.requireRange;

import java.util.ArrayList;
import java.util.List;

/**
 * The shape of a small predictor, which is a multilayer perceptron with ReLU between its layers,
 * and what it was trained for.
 *
 * @param part what it predicts, as {@code finetune --part} names it
 * @param featureVersion the version of the part's list of features
 * @param widths the number of features, each hidden layer's width, and the number of outputs
 * @param library the cell library that the labels came from
 */
public record PredictorConfig(
    String part, int featureVersion, List<Integer> widths, TrainedLibrary library) {
  private static final int MAX_LAYERS = 8;
  private static final int MAX_WIDTH = 1024;

  public PredictorConfig {
    requireRange("the number of layers", widths.size() - 1, MAX_LAYERS);
    widths.forEach(width -> requireRange("a width", width == null ? 0 : width, MAX_WIDTH));
    widths = List.copyOf(widths);
  }

  public int layers() {
    return widths.size() - 1;
  }

  public int features() {
    return widths.get(0);
  }

  public int outputs() {
    return widths.get(layers());
  }

  public static String matrixName(int layer) {
    return "layer." + layer + ".matrix";
  }

  public static String biasName(int layer) {
    return "layer." + layer + ".bias";
  }

  /** He's initialization, and a small last layer so that an untrained model predicts near zero. */
  List<Architecture.Tensor> tensors() {
    var tensors = new ArrayList<Architecture.Tensor>();
    for (int layer = 0; layer < layers(); layer++) {
      int rows = widths.get(layer);
      int columns = widths.get(layer + 1);
      double gain = layer + 1 < layers() ? Math.sqrt(2) : 0.1;
      float deviation = (float) (gain / Math.sqrt(rows));
      tensors.add(new Architecture.Tensor(matrixName(layer), rows, columns, 0, deviation));
      tensors.add(new Architecture.Tensor(biasName(layer), 1, columns, 0, 0));
    }
    return tensors;
  }
}
