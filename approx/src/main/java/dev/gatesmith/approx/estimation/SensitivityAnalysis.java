package dev.gatesmith.approx.estimation;

import dev.gatesmith.approx.network.Network;
import dev.gatesmith.approx.problem.Plan;
import java.util.Arrays;

/**
 * Computes the {@link ErrorSensitivity} of the target on one block of the sample, by simulating its
 * negation.
 */
public final class SensitivityAnalysis {
  private static final double[] NO_WEIGHTS = {};

  private final Plan plan;
  private final Sample sample;
  private final Network network;
  private final OutputErrors errors;
  private final ErrorEstimator estimator;

  /** Each pattern's penalty without the trial, in the block last prepared. */
  private final double[] presentWeights;

  public SensitivityAnalysis(
      Plan plan, Sample sample, Network network, OutputErrors errors, ErrorEstimator estimator) {
    this.plan = plan;
    this.sample = sample;
    this.network = network;
    this.errors = errors;
    this.estimator = estimator;
    presentWeights = new double[plan.isRateOnly() ? 0 : Long.SIZE * plan.blockWords];
  }

  /**
   * Prepares {@link #weigh} for a block. Call it again when the penalty weights or the outputs
   * change.
   */
  public void prepare(int block, double[] penaltyWeights) {
    if (plan.isRateOnly()) {
      return;
    }
    int first = block * plan.blockWords;
    network.forgetTrial();
    errors.read(first, first + plan.blockWords);
    for (int word = 0; word < plan.blockWords; word++) {
      double[] weights = errors.weigh(first + word, penaltyWeights, -1L);
      System.arraycopy(weights, 0, presentWeights, Long.SIZE * word, Long.SIZE);
    }
  }

  /** Compares the network's trial with the present, pattern by pattern. */
  public void weigh(int block, double[] penaltyWeights, ErrorSensitivity sensitivity) {
    int first = block * plan.blockWords;
    sensitivity.firstWord = first;
    sensitivity.maxPenaltyDrop = 0;
    errors.read(first, first + sensitivity.words);
    if (plan.isRateOnly()) {
      weighRate(
          first,
          penaltyWeights[0] * errors.scale(1, 0, 0) / estimator.countedPatterns(block),
          sensitivity);
      return;
    }
    Arrays.fill(sensitivity.worsened, 0);
    for (int output = 0; output < sample.exactOutputs.length; output++) {
      long[] trial = network.outputRow(output);
      long[] present = network.values(network.wiring.outputs[output]);
      for (int word = 0; word < sensitivity.words && trial != present; word++) {
        sensitivity.worsened[word] |= trial[first + word] ^ present[first + word];
      }
    }
    for (int word = 0; word < sensitivity.words; word++) {
      long observed = sensitivity.worsened[word];
      sensitivity.forbidden[word] =
          observed == 0 ? 0 : observed & errors.aboveWorstCase(first + word);
      observed &= sample.counted[first + word] & ~sensitivity.forbidden[word];
      weighWord(
          word, observed, penaltyWeights, 1.0 / estimator.countedPatterns(block), sensitivity);
    }
  }

  private void weighRate(int first, double weight, ErrorSensitivity sensitivity) {
    long[] wrong = errors.wrong;
    long[] presentWrong = errors.presentWrong;
    int improved = 0;
    for (int word = 0; word < sensitivity.words; word++) {
      long changed =
          (wrong[first + word] ^ presentWrong[first + word]) & sample.counted[first + word];
      sensitivity.worsened[word] = changed & wrong[first + word];
      sensitivity.improved[word] = changed & presentWrong[first + word];
      improved += Long.bitCount(sensitivity.improved[word]);
    }
    sensitivity.uniformWeight = weight;
    sensitivity.maxPenaltyDrop = weight * improved;
  }

  private void weighWord(
      int word,
      long observed,
      double[] penaltyWeights,
      double share,
      ErrorSensitivity sensitivity) {
    long worsened = 0;
    long improved = 0;
    double maxPenaltyDrop = 0;
    double[] weights =
        observed == 0
            ? NO_WEIGHTS
            : errors.weigh(sensitivity.firstWord + word, penaltyWeights, observed);
    for (long left = observed; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      double weight = share * (weights[bit] - presentWeights[Long.SIZE * word + bit]);
      sensitivity.weights[Long.SIZE * word + bit] = weight;
      long isNegative = Double.doubleToRawLongBits(weight) >> (Long.SIZE - 1);
      improved |= isNegative & 1L << bit;
      worsened |= weight == 0 ? 0 : ~isNegative & 1L << bit;
      maxPenaltyDrop += Math.abs(weight) - weight;
    }
    sensitivity.worsened[word] = worsened;
    sensitivity.improved[word] = improved;
    sensitivity.maxPenaltyDrop += maxPenaltyDrop / 2;
  }
}
