package dev.gatesmith.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;

/** The value of one error metric, and how sure it is. */
public interface ErrorFigure {
  /** From the strongest to the weakest. */
  enum Certainty {
    /** Every input was counted, or every one of the user's vectors. */
    EXACT,
    /** SAT proved it. */
    PROVED,
    /**
     * A test on unseen inputs that holds for any distribution of the error puts it within its
     * bound, at the confidence asked for.
     */
    CERTIFIED,
    /** It comes from a sample. For a worst case, the value is only the greatest error seen. */
    ESTIMATED
  }

  /** An input, and the two circuits' values of a word on it. */
  interface Example {
    /** By name, in the exact circuit's order. */
    Map<String, Boolean> inputs();

    BigInteger exact();

    BigInteger approximate();
  }

  /** Where a proof gives only an upper limit, that limit. */
  BigDecimal value();

  /**
   * The true value is at least this: at the confidence for a sampled mean, otherwise for certain.
   */
  BigDecimal low();

  /** The true value is at most this, in the same sense. */
  BigDecimal high();

  /** How sure the figure is. */
  Certainty certainty();

  /**
   * One of {@code enumeration}, {@code vectors}, {@code bdd}, {@code equivalence}, {@code sat},
   * {@code unsettled}, {@code construction}, {@code binomial}, {@code betting} and {@code student}.
   */
  String method();

  /**
   * Whether the limits are those of Student's t-test, which are no guarantee. That happens only
   * with {@link ErrorOptions#withTTest}.
   */
  boolean isAsymptotic();

  /** For a worst case, an input that reaches {@link #low}. */
  Optional<Example> example();
}
