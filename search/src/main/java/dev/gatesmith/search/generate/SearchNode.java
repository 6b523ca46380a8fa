package dev.gatesmith.search.generate;

import dev.gatesmith.model.inference.Step;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A prefix of tokens in the search tree, with the statistics of each token that may follow.
 *
 * <p>It departs from the papers' PUCT twice. A token's value is the best reward seen beneath it and
 * not the mean, since only the best circuit is kept. And its prior counts only the sequences not
 * yet played, since playing one again would teach nothing.
 */
final class SearchNode {
  /** The weight of the prior, in gates. */
  private static final double EXPLORATION = 5;

  private final Step step;
  private final float[] priors;
  private final float[] unplayed;
  private final @Nullable SearchNode[] children;
  private final int[] visits;
  private final float[] bestRewards;
  private float totalUnplayed = 1;
  private int totalVisits;
  private float bestReward = Float.NEGATIVE_INFINITY;

  SearchNode(Step step) {
    this.step = step;
    priors = softmax(step.logits());
    unplayed = priors.clone();
    children = new SearchNode[priors.length];
    visits = new int[priors.length];
    bestRewards = new float[priors.length];
    Arrays.fill(bestRewards, Float.NEGATIVE_INFINITY);
  }

  Step step() {
    return step;
  }

  @Nullable SearchNode child(int token) {
    return children[token];
  }

  void setChild(int token, SearchNode child) {
    children[token] = child;
  }

  boolean isExhausted() {
    return totalUnplayed == 0;
  }

  /**
   * The token with the highest PUCT score, which in a new node is the likeliest. Ties are drawn.
   */
  int select(SplittableRandom random) {
    double weight = EXPLORATION * Math.sqrt(Math.max(1, totalVisits)) / totalUnplayed;
    double bestScore = Double.NEGATIVE_INFINITY;
    int best = 0;
    int ties = 0;
    for (int token = 0; token < priors.length; token++) {
      if (unplayed[token] > 0) {
        // An untried token is taken to be as good as the best so far.
        float regret = visits[token] == 0 ? 0 : bestReward - bestRewards[token];
        double score = weight * unplayed[token] / (1 + visits[token]) - regret;
        if (score > bestScore) {
          bestScore = score;
          best = token;
          ties = 1;
        } else if (score == bestScore && random.nextInt(++ties) == 0) {
          best = token;
        }
      }
    }
    return best;
  }

  /** Counts a playout through a token. The token's child, if any, has counted it already. */
  void backUp(int token, float reward, boolean endsHere) {
    bestRewards[token] = Math.max(bestRewards[token], reward);
    bestReward = Math.max(bestReward, reward);
    visits[token]++;
    totalVisits++;
    SearchNode child = children[token];
    unplayed[token] = endsHere || child == null ? 0 : priors[token] * child.totalUnplayed;
    totalUnplayed = 0;
    for (float share : unplayed) {
      totalUnplayed += share;
    }
  }

  static float[] softmax(float[] logits) {
    float highest = Float.NEGATIVE_INFINITY;
    for (float logit : logits) {
      highest = Math.max(highest, logit);
    }
    float[] priors = new float[logits.length];
    float sum = 0;
    for (int token = 0; token < priors.length; token++) {
      boolean isForbidden = logits[token] == Float.NEGATIVE_INFINITY;
      priors[token] = isForbidden ? 0 : (float) StrictMath.exp(logits[token] - highest);
      sum += priors[token];
    }
    for (int token = 0; token < priors.length; token++) {
      priors[token] /= sum;
    }
    return priors;
  }
}
