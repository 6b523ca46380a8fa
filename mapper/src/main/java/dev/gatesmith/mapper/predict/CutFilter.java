package dev.gatesmith.mapper.predict;

import dev.gatesmith.mapper.cell.MatchedCuts;
import java.util.BitSet;

/**
 * Chooses a gate's cuts from a larger pool by their scores, after Neto et al., "SLAP: A Supervised
 * Learning Approach for Priority Cuts Technology Mapping". Like the paper's rule it has tiers: the
 * first cover gets the cuts that score nearly as well as the best, and the sweeps get all that are
 * kept. The two fanins are always offered, so a cover exists whatever the scores.
 *
 * @param scorer gives the logarithm of a cut's odds among its gate's, from {@link CutFeatures}
 * @param margin how far below the best score the first tier reaches
 */
public record CutFilter(RowScorer scorer, double margin) {
  /** The cuts that are enumerated for a gate, to choose from. */
  public static final int POOL = 16;

  /** The tiers of all gates. The second holds the first. */
  public record Tiers(MatchedCuts forCover, MatchedCuts forSweeps) {}

  /** Tuned as {@link MatchFeatures#SEARCH_START} is. The odds are then one in six. */
  private static final double USUAL_MARGIN = 1.8;

  public static CutFilter of(RowScorer scorer) {
    return new CutFilter(scorer, USUAL_MARGIN);
  }

  /** Ranks by chance, in one tier: the baseline for a learned ranker. */
  public static CutFilter random(long seed) {
    return new CutFilter(
        WeightedSum.over(CutFeatures.WIDTH).shuffled(seed), Double.POSITIVE_INFINITY);
  }

  /** Ranks by one feature, the least first, and gives the first cover those near the least. */
  public static CutFilter byLeast(CutFeatures.Column column) {
    return new CutFilter(WeightedSum.over(CutFeatures.WIDTH).term(column, -1, 0), 1);
  }

  /**
   * Keeps at most {@code maxCuts} of each gate's cuts, the fanins among them, and its wide cuts.
   */
  public Tiers apply(MatchedCuts pool, int maxCuts) {
    var features = new CutFeatures(pool);
    var first = new BitSet();
    var second = new BitSet();
    first.set(0, pool.literals().length);
    second.set(0, pool.literals().length);
    float[] scores = new float[0];
    for (int gate = pool.graph().firstGate(); gate < pool.graph().nodeCount(); gate++) {
      int count = features.describe(gate);
      scores = count > scores.length ? new float[count] : scores;
      scorer.score(features.rows(), count, scores, 0);
      float best = Float.NEGATIVE_INFINITY;
      for (int row = 0; row < count; row++) {
        best = Math.max(best, scores[row]);
        if (pool.isFaninCut(gate, features.cut(row))) {
          scores[row] = Float.NaN; // Ranks above every number.
        }
      }
      for (int row = 0; row < count; row++) {
        boolean isKept = rank(scores, count, row) < maxCuts;
        second.set(features.cut(row), isKept);
        first.set(features.cut(row), isKept && best - scores[row] <= margin);
      }
    }
    return new Tiers(pool.keeping(first), pool.keeping(second));
  }

  /** How many of the first {@code count} scores beat a row's. Of equal ones, the earlier wins. */
  public static int rank(float[] scores, int count, int row) {
    int better = 0;
    for (int other = 0; other < count; other++) {
      int order = Float.compare(scores[other], scores[row]);
      better += order > 0 || (order == 0 && other < row) ? 1 : 0;
    }
    return better;
  }
}
