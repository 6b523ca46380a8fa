package dev.gatesmith.approx;

import java.util.Arrays;

/**
 * The loads of a network's outputs on a sample. They are kept by block, so that a change can be
 * compared with the present on a part of the sample.
 */
final class Gauge {
  private final Plan plan;
  private final OutputErrors errors;
  private final int termCount;

  /** By block and term, summed over the counted patterns. */
  private final double[][] presentSums;

  private final double[][] trialSums;
  private final int[] countedInBlock;
  private final long countedPatterns;

  Gauge(Plan plan, Sample sample, OutputErrors errors) {
    this.plan = plan;
    this.errors = errors;
    termCount = plan.terms.size();
    countedInBlock = new int[plan.searchWords / plan.blockWords];
    for (int word = 0; word < plan.searchWords; word++) {
      countedInBlock[word / plan.blockWords] += Long.bitCount(sample.counted[word]);
    }
    countedPatterns = Arrays.stream(countedInBlock).sum();
    presentSums = new double[countedInBlock.length][termCount];
    trialSums = new double[countedInBlock.length][termCount];
    measure(0, blockCount());
    commit();
  }

  int blockCount() {
    return countedInBlock.length;
  }

  int countedPatterns(int block) {
    return countedInBlock[block];
  }

  double load(int term) {
    double sum = 0;
    for (double[] block : presentSums) {
      sum += block[term];
    }
    return sum / countedPatterns;
  }

  /** How much the trial raises a load, judging by blocks that have been measured. */
  double rise(int term, int fromBlock, int toBlock) {
    double sum = 0;
    long patterns = 0;
    for (int block = fromBlock; block < toBlock; block++) {
      sum += trialSums[block][term] - presentSums[block][term];
      patterns += countedInBlock[block];
    }
    return sum / Math.max(1, patterns);
  }

  /** Measures the network's trial on some blocks. False if it breaks a ceiling there. */
  boolean measure(int fromBlock, int toBlock) {
    int size = plan.blockWords;
    errors.read(fromBlock * size, toBlock * size);
    boolean isWithinCeilings = true;
    for (int word = fromBlock * size; word < toBlock * size && !plan.ceilings.isEmpty(); word++) {
      isWithinCeilings &= errors.aboveCeilings(word) == 0;
    }
    for (int block = fromBlock; block < toBlock; block++) {
      for (int term = 0; term < termCount; term++) {
        trialSums[block][term] = errors.sum(term, block * size, (block + 1) * size);
      }
    }
    return isWithinCeilings;
  }

  /** Makes the trial that was measured on every block the present. Comes before the network's. */
  void commit() {
    for (int block = 0; block < presentSums.length; block++) {
      System.arraycopy(trialSums[block], 0, presentSums[block], 0, termCount);
    }
    errors.commit();
  }
}
