package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.arithmetic.BitPolynomial.Term;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;

/** The mean and variance of a sum of terms over uniform inputs. */
record ErrorMoments(double mean, double variance) {
  /**
   * Multiplies each term by its factor. With each input written as (1 + s) / 2 for a sign s, the
   * products of signs are orthonormal, so the variance is the sum of their squared coefficients.
   */
  static ErrorMoments of(int inputCount, List<Term> terms, int[] factors) {
    double mean = 0;
    double[] ofInput = new double[inputCount];
    var ofPair = new HashMap<Integer, Double>();
    for (int index = 0; index < factors.length; index++) {
      Term term = terms.get(index);
      if (factors[index] != 0) {
        double factor = term.negative() ? -factors[index] : factors[index];
        double part = Math.scalb(factor, term.column() - (term.isProduct() ? 2 : 1));
        mean += part;
        ofInput[term.first()] += part;
        if (term.isProduct()) {
          ofInput[term.second()] += part;
          int lower = Math.min(term.first(), term.second());
          ofPair.merge(
              lower * inputCount + Math.max(term.first(), term.second()), part, Double::sum);
        }
      }
    }
    return new ErrorMoments(
        mean,
        Arrays.stream(ofInput).map(part -> part * part).sum()
            + ofPair.values().stream().mapToDouble(part -> part * part).sum());
  }

  /** The mean square of the sum less a constant. */
  double meanSquare(BigInteger constant) {
    double bias = mean - constant.doubleValue();
    return variance + bias * bias;
  }
}
