package dev.gatesmith.verify.error;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The value of one metric, and how sure it is.
 *
 * @param value for a worst case that was not settled, the greatest error seen
 * @param low with {@code high}, where the true value lies: for certain, or at some confidence
 * @param witness for a worst case, an input that reaches {@code value}
 */
public record Figure(
    BigDecimal value, BigDecimal low, BigDecimal high, Basis basis, Optional<Witness> witness) {
  static final MathContext PRECISION = MathContext.DECIMAL128;

  /** Where a figure comes from. */
  public enum Basis {
    ENUMERATION,
    VECTORS,
    BDD,
    /** The circuits were proved equivalent. */
    EQUIVALENCE,
    SAT,
    /** A worst case that SAT has only confined to an interval. */
    UNSETTLED,
    /**
     * A limit on a worst case: a truncated form's own, plus the distance from it that SAT proves.
     */
    CONSTRUCTION,
    /** A sample, with the exact binomial interval. */
    BINOMIAL,
    /** A sample, with a betting bound over a proved range, which holds for any distribution. */
    BETTING,
    /** A sample, with Student's interval, which is no guarantee. */
    STUDENT;

    public boolean isSampled() {
      return compareTo(BINOMIAL) >= 0;
    }
  }

  public static Figure exactly(BigDecimal value, Basis basis) {
    return new Figure(value, value, value, basis, Optional.empty());
  }

  public static Figure reachedBy(Witness witness, Metric metric, Basis basis) {
    BigDecimal value = witness.error(metric);
    return new Figure(value, value, value, basis, Optional.of(witness));
  }

  /** The greatest of several words' figures, which is only as sure as the least sure of them. */
  public static Figure worstOf(List<Figure> figures, Metric metric) {
    Figure worst = Collections.max(figures, Comparator.comparing(figure -> figure.value.abs()));
    BigDecimal high = worst.high;
    Basis basis = worst.basis;
    for (Figure other : figures) {
      if (metric != Metric.BIAS && other.high.compareTo(worst.low) > 0) {
        high = high.max(other.high);
        basis = other.basis.compareTo(basis) > 0 ? other.basis : basis;
      }
    }
    return new Figure(worst.value, worst.low, high, basis, worst.witness);
  }

  Figure dividedBy(BigInteger divisor) {
    var by = new BigDecimal(divisor);
    return new Figure(
        value.divide(by, PRECISION),
        low.divide(by, PRECISION),
        high.divide(by, PRECISION),
        basis,
        witness);
  }
}
