package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.Token;
import java.util.Arrays;

/**
 * Uses the literals' mask features twice: max-pooled into the decoder's input, and after the
 * decoder to score each literal against its state.
 */
final class CandidateHead {
  private final Kernels kernels;
  private final int featureWidth;
  private final int exactFeatures;
  private final int width;
  private final Layers.Matrix embedding;
  private final Layers.Matrix pool;
  private final Layers.Matrix key;
  private final Layers.Matrix query;
  private final Layers.Matrix score;
  private final float[] embedded;
  private final float[] zeros;
  private final float[] shift;
  private final float[] weights;
  private final float[] hidden;

  CandidateHead(ModelConfig config, Kernels kernels, Layers layers, SourceCircuit source) {
    this.kernels = kernels;
    featureWidth = Observation.candidateWidth(config.tokenizer());
    exactFeatures = featureWidth - Observation.candidateErrorWidth(config.tokenizer());
    width = config.candidateHidden();
    embedding = layers.matrix("candidate.embedding", width);
    pool = layers.matrix("candidate.pool", config.width());
    key = layers.matrix("candidate.key", width);
    query = layers.matrix("candidate.query", width);
    score = layers.matrix("candidate.score", width);
    embedded = new float[2 * source.candidateLimit() * width];
    zeros = new float[width];
    shift = new float[width];
    weights = new float[width];
    hidden = new float[width];
  }

  void addSummary(Observation observation, float[] state) {
    int literals = Token.literal(observation.tokenCount());
    Arrays.fill(embedded, 0, literals * width, 0);
    Arrays.fill(hidden, 0);
    int features = observation.mayErr() ? featureWidth : exactFeatures;
    for (int literal = 0; literal < literals; literal++) {
      embedding.addFirstRowsTo(
          observation.candidates(), literal * featureWidth, features, embedded, literal * width);
      kernels.raise(embedded, literal * width, hidden, 0, width);
    }
    pool.addTo(hidden, 0, state, 0);
  }

  /** Follows {@link #addSummary} for the same observation. Forbidden tokens are skipped. */
  void addScores(Observation observation, float[] state, float[] logits) {
    query.apply(state, 0, shift, 0);
    score.apply(state, 0, weights, 0);
    for (int token = Token.GATES; token < logits.length; token++) {
      if (observation.allows(token)) {
        int at = Token.literal(token) * width;
        kernels.raise(zeros, 0, embedded, at, width);
        System.arraycopy(shift, 0, hidden, 0, width);
        key.addTo(embedded, at, hidden, 0);
        kernels.raise(zeros, 0, hidden, 0, width);
        float sum = 0;
        for (int i = 0; i < width; i++) {
          sum += hidden[i] * weights[i];
        }
        logits[token] += sum;
      }
    }
  }
}
