package dev.gatesmith.verify.error;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;

/**
 * An input, and the two circuits' values of one word on it.
 *
 * @param inputs the inputs that are true; not to be changed
 */
public record Witness(BitSet inputs, BigInteger exact, BigInteger approximate) {
  public BigInteger distance() {
    return approximate.subtract(exact).abs();
  }

  /** This input's value of {@link Metric#WCE} or {@link Metric#WCRE}. */
  public BigDecimal error(Metric metric) {
    return metric == Metric.WCE
        ? new BigDecimal(distance())
        : new BigDecimal(distance()).divide(new BigDecimal(divisor()), Figure.PRECISION);
  }

  BigInteger divisor() {
    return exact.abs().max(BigInteger.ONE);
  }
}
