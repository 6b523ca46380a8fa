package dev.gatesmith.approx;

import java.util.Arrays;

/** Works out the {@link Effect} of a network's trial on one block of the sample. */
final class Weigher {
  private static final double[] NO_WEIGHTS = {};

  private final Plan plan;
  private final Sample sample;
  private final Network network;
  private final OutputErrors errors;
  private final Gauge gauge;

  /** Each pattern's priced load without the trial, in the block last looked at. */
  private final double[] presentWeights;

  Weigher(Plan plan, Sample sample, Network network, OutputErrors errors, Gauge gauge) {
    this.plan = plan;
    this.sample = sample;
    this.network = network;
    this.errors = errors;
    this.gauge = gauge;
    presentWeights = new double[plan.isRateOnly() ? 0 : Long.SIZE * plan.blockWords];
  }

  /** Prepares {@link #weigh} for a block. Due again when the prices or the outputs change. */
  void lookAt(int block, double[] prices) {
    if (plan.isRateOnly()) {
      return;
    }
    int first = block * plan.blockWords;
    network.forgetTrial();
    errors.read(first, first + plan.blockWords);
    for (int word = 0; word < plan.blockWords; word++) {
      double[] weights = errors.weigh(first + word, prices, -1L);
      System.arraycopy(weights, 0, presentWeights, Long.SIZE * word, Long.SIZE);
    }
  }

  /** Compares the network's trial with the present, pattern by pattern. */
  void weigh(int block, double[] prices, Effect effect) {
    int first = block * plan.blockWords;
    effect.firstWord = first;
    effect.healing = 0;
    errors.read(first, first + effect.words);
    if (plan.isRateOnly()) {
      weighRate(first, prices[0] * errors.scale(1, 0, 0) / gauge.countedPatterns(block), effect);
      return;
    }
    Arrays.fill(effect.harmed, 0);
    for (int output = 0; output < sample.exactOutputs.length; output++) {
      long[] trial = network.outputRow(output);
      long[] present = network.values(network.wiring.outputs[output]);
      for (int word = 0; word < effect.words && trial != present; word++) {
        effect.harmed[word] |= trial[first + word] ^ present[first + word];
      }
    }
    for (int word = 0; word < effect.words; word++) {
      long observed = effect.harmed[word];
      effect.forbidden[word] = observed == 0 ? 0 : observed & errors.aboveCeilings(first + word);
      observed &= sample.counted[first + word] & ~effect.forbidden[word];
      weighWord(word, observed, prices, 1.0 / gauge.countedPatterns(block), effect);
    }
  }

  private void weighRate(int first, double weight, Effect effect) {
    long[] wrong = errors.wrong;
    long[] presentWrong = errors.presentWrong;
    int healed = 0;
    for (int word = 0; word < effect.words; word++) {
      long changed =
          (wrong[first + word] ^ presentWrong[first + word]) & sample.counted[first + word];
      effect.harmed[word] = changed & wrong[first + word];
      effect.healed[word] = changed & presentWrong[first + word];
      healed += Long.bitCount(effect.healed[word]);
    }
    effect.uniformWeight = weight;
    effect.healing = weight * healed;
  }

  private void weighWord(int word, long observed, double[] prices, double share, Effect effect) {
    long harmed = 0;
    long healed = 0;
    double healing = 0;
    double[] weights =
        observed == 0 ? NO_WEIGHTS : errors.weigh(effect.firstWord + word, prices, observed);
    for (long left = observed; left != 0; left &= left - 1) {
      int bit = Long.numberOfTrailingZeros(left);
      double weight = share * (weights[bit] - presentWeights[Long.SIZE * word + bit]);
      effect.weights[Long.SIZE * word + bit] = weight;
      long isNegative = Double.doubleToRawLongBits(weight) >> (Long.SIZE - 1);
      healed |= isNegative & 1L << bit;
      harmed |= weight == 0 ? 0 : ~isNegative & 1L << bit;
      healing += Math.abs(weight) - weight;
    }
    effect.harmed[word] = harmed;
    effect.healed[word] = healed;
    effect.healing += healing / 2;
  }
}
