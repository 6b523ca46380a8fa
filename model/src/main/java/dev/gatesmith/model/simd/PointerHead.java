package dev.gatesmith.model.simd;

import static dev.gatesmith.model.checkpoint.Architecture.POINTER_WIDTH;

import dev.gatesmith.tokenizer.features.TokenVectors;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.Arrays;

/**
 * A pointer network over the nodes. A literal's score is the product of a query for its polarity
 * with its node's key: the node's code, plus a projection of the encoder's state where the node
 * first appears in the source.
 */
final class PointerHead {
  private final Kernels kernels;
  private final Layers.Matrix query;
  private final int nodes;

  /** Transposed: each node's key is a column. */
  private final float[] keys;

  private final float[] queries = new float[2 * POINTER_WIDTH];
  private final float[] scores;

  PointerHead(Kernels kernels, Layers layers, SourceCircuit source, float[][] memory) {
    this.kernels = kernels;
    query = layers.matrix("pointer.query", 2 * POINTER_WIDTH);
    nodes = Kernels.wholeVectors(source.candidateLimit());
    keys = new float[POINTER_WIDTH * nodes];
    scores = new float[nodes];
    Layers.Matrix projection = layers.matrix("pointer.key", POINTER_WIDTH);
    float[] key = new float[POINTER_WIDTH];
    for (int node = 0; node < nodes; node++) {
      TokenVectors.writeCode(node, key, 0);
      if (source.firstPlace(node) >= 0) {
        projection.addTo(memory[source.firstPlace(node)], 0, key, 0);
      }
      for (int i = 0; i < POINTER_WIDTH; i++) {
        keys[i * nodes + node] = key[i];
      }
    }
  }

  /** Adds to the logits from {@code first} on, which are the literals'. */
  void addScores(float[] state, float[] logits, int first) {
    query.apply(state, 0, queries, 0);
    int count = (logits.length - first) / 2;
    int padded = Kernels.wholeVectors(count);
    for (int polarity = 0; polarity < 2; polarity++) {
      Arrays.fill(scores, 0);
      kernels.multiplyAdd(
          queries, polarity * POINTER_WIDTH, POINTER_WIDTH, keys, 0, nodes, scores, 0, padded);
      for (int node = 0; node < count; node++) {
        logits[first + 2 * node + polarity] += scores[node];
      }
    }
  }
}
