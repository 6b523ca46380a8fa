package dev.gatesmith.model.simd;

import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.Token;

/**
 * Uses the literals' mask features twice: max-pooled into the decoder's input, and after the
 * decoder to score each literal against its state. Thread-safe.
 */
final class CandidateHead {
  /** What the decoder's states ask of the literals, a row for each state. */
  static final class Questions {
    private final float[] shifts;
    private final float[] weights;

    private Questions(int size) {
      shifts = new float[size];
      weights = new float[size];
    }
  }

  private final Kernels kernels;
  private final int featureWidth;
  private final int exactFeatures;
  private final int width;
  private final Layers.Matrix embedding;
  private final Layers.Matrix pool;
  private final Layers.Matrix key;
  private final Layers.Matrix query;
  private final Layers.Matrix score;

  CandidateHead(ModelConfig config, Layers layers) {
    kernels = layers.kernels();
    featureWidth = Observation.candidateWidth(config.tokenizer());
    exactFeatures = featureWidth - Observation.candidateErrorWidth(config.tokenizer());
    width = config.candidateHidden();
    embedding = layers.matrix("candidate.embedding", width);
    pool = layers.matrix("candidate.pool", config.width());
    key = layers.matrix("candidate.key", width);
    query = layers.matrix("candidate.query", width);
    score = layers.matrix("candidate.score", width);
  }

  /** Embeds the literals, a row each, and adds their summary to the state at {@code stateAt}. */
  void addSummary(Observation observation, float[] embedded, float[] states, int stateAt) {
    int literals = Token.literal(observation.tokenCount());
    int features = observation.mayErr() ? featureWidth : exactFeatures;
    embedding.applyFirstRows(observation.candidates(), literals, features, embedded);
    kernels.rectify(embedded, literals * width);
    float[] highest = new float[width];
    for (int literal = 0; literal < literals; literal++) {
      kernels.raise(embedded, literal * width, highest, 0, width);
    }
    pool.addRowTo(highest, 0, states, stateAt);
  }

  Questions questions(float[] states, int count) {
    var questions = new Questions(count * width);
    query.addTo(states, count, questions.shifts);
    score.addTo(states, count, questions.weights);
    return questions;
  }

  /** Scores the tokens that are allowed. It overwrites what {@link #addSummary} embedded. */
  void addScores(
      Observation observation, float[] embedded, Questions questions, int row, float[] logits) {
    int allowed = 0;
    for (int token = Token.GATES; token < logits.length; token++) {
      if (observation.allows(token)) {
        System.arraycopy(
            embedded, Token.literal(token) * width, embedded, allowed++ * width, width);
      }
    }
    float[] hidden = new float[allowed * width];
    for (int i = 0; i < allowed; i++) {
      System.arraycopy(questions.shifts, row * width, hidden, i * width, width);
    }
    key.addTo(embedded, allowed, hidden);
    kernels.rectify(hidden, hidden.length);
    int at = 0;
    for (int token = Token.GATES; token < logits.length; token++) {
      if (observation.allows(token)) {
        float sum = 0;
        for (int i = 0; i < width; i++) {
          sum += hidden[at++] * questions.weights[row * width + i];
        }
        logits[token] += sum;
      }
    }
  }
}
