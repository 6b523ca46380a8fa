package dev.gatesmith.data.finetune;

import java.util.List;

/**
 * The exact one-sided paired permutation test, also called the sign-flip test, on integer
 * differences.
 */
public final class PairedTest {
  private PairedTest() {}

  /**
   * The probability of a sum at least as large as theirs, if each difference were as likely to have
   * the opposite sign.
   */
  public static double pValue(List<Integer> differences) {
    // The sum is at least the observed one exactly when the negative terms total no more than now.
    int losses = differences.stream().mapToInt(difference -> Math.max(0, -difference)).sum();
    double[] probabilityOfLosses = new double[losses + 1];
    probabilityOfLosses[0] = 1;
    for (int difference : differences) {
      int size = Math.abs(difference);
      for (int total = losses; total >= 0 && size > 0; total--) {
        double ifNegative = total >= size ? probabilityOfLosses[total - size] : 0;
        probabilityOfLosses[total] = (probabilityOfLosses[total] + ifNegative) / 2;
      }
    }
    double sum = 0;
    for (double probability : probabilityOfLosses) {
      sum += probability;
    }
    return Math.min(1, sum);
  }
}
