package dev.gatesmith.model.simd;

import static dev.gatesmith.model.checkpoint.Architecture.POINTER_WIDTH;

import dev.gatesmith.tokenizer.features.TokenVectors;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.Token;

/**
 * A pointer network over the nodes. A literal's score is the product of a query for its polarity
 * with its node's key: the node's code, plus a projection of the encoder's state where the node
 * first appears in the source. Thread-safe.
 */
final class PointerHead {
  private final Kernels kernels;
  private final int width;
  private final Layers.Matrix query;
  private final Layers.Matrix projection;

  PointerHead(int width, Layers layers) {
    this.width = width;
    kernels = layers.kernels();
    query = layers.matrix("pointer.query", 2 * POINTER_WIDTH);
    projection = layers.matrix("pointer.key", POINTER_WIDTH);
  }

  /** Transposed: each node's key is a column. */
  float[] keys(SourceCircuit source, float[] memory) {
    int nodes = Kernels.wholeVectors(source.candidateLimit());
    float[] keys = new float[POINTER_WIDTH * nodes];
    float[] key = new float[POINTER_WIDTH];
    for (int node = 0; node < source.candidateLimit(); node++) {
      TokenVectors.writeCode(node, key, 0);
      if (source.firstPlace(node) >= 0) {
        projection.addRowTo(memory, source.firstPlace(node) * width, key, 0);
      }
      for (int i = 0; i < POINTER_WIDTH; i++) {
        keys[i * nodes + node] = key[i];
      }
    }
    return keys;
  }

  /** The queries of both polarities, for each row of the decoder's states. */
  float[] queries(float[] states, int count) {
    float[] queries = new float[count * 2 * POINTER_WIDTH];
    query.addTo(states, count, queries);
    return queries;
  }

  /** Adds one row's scores to the literals' logits. */
  void addScores(float[] queries, int row, float[] keys, float[] logits) {
    int nodes = keys.length / POINTER_WIDTH;
    int count = (logits.length - Token.GATES) / 2;
    int padded = Kernels.wholeVectors(count);
    float[] scores = new float[2 * padded];
    for (int polarity = 0; polarity < 2; polarity++) {
      int at = (2 * row + polarity) * POINTER_WIDTH;
      kernels.multiplyAdd(
          queries, at, POINTER_WIDTH, keys, 0, nodes, scores, polarity * padded, padded);
      for (int node = 0; node < count; node++) {
        logits[Token.of(2 * node + polarity)] += scores[polarity * padded + node];
      }
    }
  }
}
