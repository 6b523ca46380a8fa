package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.run.Budget;
import java.math.BigInteger;
import java.util.Optional;

/**
 * An approximate adder, multiplier or sum of products whose worst case holds by construction. Its
 * lightest terms are dropped, some of the next count double to make up for them (variable
 * correction), and a constant centres the error. The error is then itself a polynomial in the input
 * bits, and is bounded without SAT or enumeration. The word never wraps.
 *
 * <pre>{@code
 * BitPolynomial exact = BitPolynomial.product(16, 16, true);
 * TruncatedSum form = TruncatedSum.within(exact, BigInteger.valueOf(20_000));
 * Aig multiplier = form.polynomial().toAig(); // never off by more than form.worstCase()
 * }</pre>
 *
 * @param worstCase a limit on the distance from the exact value, on every input
 * @param meanSquare the mean squared distance over uniform inputs
 * @param isWithinExactValue whether the distance is also never more than the exact value
 */
public record TruncatedSum(
    BitPolynomial polynomial, BigInteger worstCase, double meanSquare, boolean isWithinExactValue) {

  /**
   * What a form may lose.
   *
   * @param meanSquare infinite for no limit
   * @param addsConstant false keeps a product of 0 exact, as a bound on relative error needs
   */
  public record Limits(Optional<BigInteger> worstCase, double meanSquare, boolean addsConstant) {
    public static Limits ofWorstCase(BigInteger distance) {
      return new Limits(Optional.of(distance), Double.POSITIVE_INFINITY, true);
    }

    public static Limits ofMeanSquare(double meanSquare) {
      return new Limits(Optional.empty(), meanSquare, true);
    }
  }

  /** The smallest form found within a worst case. A bound of 0 gives the exact one. */
  public static TruncatedSum within(BitPolynomial exact, BigInteger worstCase) {
    return within(exact, Limits.ofWorstCase(worstCase), 0);
  }

  /**
   * The smallest form found within some limits. It takes about a tenth of a second for a 16-bit
   * multiplier, and another seed may give another form.
   *
   * @throws IllegalArgumentException if the exact word may wrap, or a limit is negative
   */
  public static TruncatedSum within(BitPolynomial exact, Limits limits, long seed) {
    return within(exact, limits, seed, Budget.unlimited());
  }

  /** The same, with the best form so far once the budget ends. */
  public static TruncatedSum within(BitPolynomial exact, Limits limits, long seed, Budget budget) {
    if (!exact.neverWraps()) {
      throw new IllegalArgumentException("the sum does not fit in " + exact.width() + " bits");
    }
    if (!(limits.meanSquare >= 0) || limits.worstCase.orElse(BigInteger.ZERO).signum() < 0) {
      throw new IllegalArgumentException("a negative limit: " + limits);
    }
    return new TruncationSearch(exact, limits, budget).run(seed);
  }
}
