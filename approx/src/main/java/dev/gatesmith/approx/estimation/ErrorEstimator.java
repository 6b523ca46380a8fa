package dev.gatesmith.approx.estimation;

import dev.gatesmith.approx.network.Network;
import dev.gatesmith.approx.problem.Plan;
import java.util.Arrays;

/**
 * The normalized errors of a network on a sample. Sums are kept by block, so that a trial change
 * can be compared with the present circuit on a part of the sample.
 */
public final class ErrorEstimator {
  private final Plan plan;
  private final OutputErrors errors;
  private final int constraintCount;

  /** By block and constraint, summed over the counted patterns. */
  private final double[][] presentSums;

  private final double[][] trialSums;
  private final int[] countedInBlock;
  private final long countedPatterns;

  public ErrorEstimator(Plan plan, Sample sample, OutputErrors errors) {
    this.plan = plan;
    this.errors = errors;
    constraintCount = plan.constraints.size();
    countedInBlock = new int[plan.searchWords / plan.blockWords];
    for (int word = 0; word < plan.searchWords; word++) {
      countedInBlock[word / plan.blockWords] += Long.bitCount(sample.counted[word]);
    }
    countedPatterns = Arrays.stream(countedInBlock).sum();
    presentSums = new double[countedInBlock.length][constraintCount];
    trialSums = new double[countedInBlock.length][constraintCount];
    measure(0, blockCount());
    commit();
  }

  public int blockCount() {
    return countedInBlock.length;
  }

  public int countedPatterns(int block) {
    return countedInBlock[block];
  }

  public double normalizedError(int constraint) {
    double sum = 0;
    for (double[] block : presentSums) {
      sum += block[constraint];
    }
    return sum / countedPatterns;
  }

  /**
   * How much the trial raises a normalized error, estimated from blocks that have been measured.
   */
  public double rise(int constraint, int fromBlock, int toBlock) {
    double sum = 0;
    long patterns = 0;
    for (int block = fromBlock; block < toBlock; block++) {
      sum += trialSums[block][constraint] - presentSums[block][constraint];
      patterns += countedInBlock[block];
    }
    return sum / Math.max(1, patterns);
  }

  /** Measures the network's trial on some blocks. False if it breaks a worst-case bound there. */
  public boolean measure(int fromBlock, int toBlock) {
    int size = plan.blockWords;
    errors.read(fromBlock * size, toBlock * size);
    boolean isWithinBounds = true;
    for (int word = fromBlock * size;
        word < toBlock * size && !plan.worstCaseBounds.isEmpty();
        word++) {
      isWithinBounds &= errors.aboveWorstCase(word) == 0;
    }
    for (int block = fromBlock; block < toBlock; block++) {
      for (int constraint = 0; constraint < constraintCount; constraint++) {
        trialSums[block][constraint] = errors.sum(constraint, block * size, (block + 1) * size);
      }
    }
    return isWithinBounds;
  }

  /**
   * Accepts the trial, which must have been measured on every block. Call it before {@link
   * Network#commit}.
   */
  public void commit() {
    for (int block = 0; block < presentSums.length; block++) {
      System.arraycopy(trialSums[block], 0, presentSums[block], 0, constraintCount);
    }
    errors.commit();
  }
}
