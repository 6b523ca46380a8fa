package dev.gatesmith.model.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import dev.gatesmith.tokenizer.features.CostFeatures;
import dev.gatesmith.tokenizer.features.TokenVectors;
import dev.gatesmith.tokenizer.sequence.MappedContext;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.Arrays;
import java.util.List;

/**
 * The encoder's input, padded to the longest source.
 *
 * @param tokens [batch, position, token vector]
 * @param mask [batch, 1, 1, position], negative infinity on the padding
 * @param places [batch, node, position], one where a node first appears
 * @param codes [node, code]
 * @param shares [batch, 1, position], each token's weight in the mean over its source
 * @param costs [batch, position, feature], zero for a source that is not mapped
 * @param windows [batch, 1, feature], likewise
 */
record SourceBatch(
    NDArray tokens,
    NDArray mask,
    NDArray places,
    NDArray codes,
    NDArray shares,
    NDArray costs,
    NDArray windows) {
  static SourceBatch of(List<SourceCircuit> sources, int nodes, NDManager memory) {
    int batch = sources.size();
    int length = sources.stream().mapToInt(SourceCircuit::length).max().orElseThrow();
    int width = TokenVectors.width(sources.get(0).config());
    float[] tokens = new float[batch * length * width];
    float[] mask = new float[batch * length];
    float[] places = new float[batch * nodes * length];
    float[] shares = new float[batch * length];
    float[] costs = new float[batch * length * CostFeatures.TOKEN_WIDTH];
    float[] windows = new float[batch * CostFeatures.WINDOW_WIDTH];
    for (int lane = 0; lane < batch; lane++) {
      SourceCircuit source = sources.get(lane);
      TokenVectors.writeSource(source, tokens, lane * length * width);
      MappedContext context = source.context();
      if (context != null) {
        var features = new CostFeatures(source, context);
        features.writeTokens(costs, lane * length * CostFeatures.TOKEN_WIDTH);
        features.writeWindow(windows, lane * CostFeatures.WINDOW_WIDTH);
      }
      Arrays.fill(shares, lane * length, lane * length + source.length(), 1f / source.length());
      Arrays.fill(
          mask, lane * length + source.length(), (lane + 1) * length, Float.NEGATIVE_INFINITY);
      for (int node = 0; node < nodes; node++) {
        if (source.firstPlace(node) >= 0) {
          places[(lane * nodes + node) * length + source.firstPlace(node)] = 1;
        }
      }
    }
    float[] codes = new float[nodes * TokenVectors.CODE];
    for (int node = 0; node < nodes; node++) {
      TokenVectors.writeCode(node, codes, node * TokenVectors.CODE);
    }
    return new SourceBatch(
        Tensors.of(memory, tokens, new Shape(batch, length, width)),
        Tensors.of(memory, mask, new Shape(batch, 1, 1, length)),
        Tensors.of(memory, places, new Shape(batch, nodes, length)),
        Tensors.of(memory, codes, new Shape(nodes, TokenVectors.CODE)),
        Tensors.of(memory, shares, new Shape(batch, 1, length)),
        Tensors.of(memory, costs, new Shape(batch, length, CostFeatures.TOKEN_WIDTH)),
        Tensors.of(memory, windows, new Shape(batch, 1, CostFeatures.WINDOW_WIDTH)));
  }
}
