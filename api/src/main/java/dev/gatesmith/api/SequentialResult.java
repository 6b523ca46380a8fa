package dev.gatesmith.api;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How far one sequential circuit can get from another, when both run from reset on the same inputs.
 *
 * <p>A method is one of {@code range}, {@code explicit}, {@code bmc}, {@code induction}, {@code
 * pdr} and, for what is not settled, {@code simulation}.
 */
public interface SequentialResult {
  /** The greatest value of a metric, on any word. */
  interface Maximum {
    /** Empty unless it is settled, which is when {@link #low} and {@link #high} are equal. */
    Optional<BigInteger> value();

    /** Some trace reaches this. */
    BigInteger low();

    /** It is proved that no trace exceeds this. */
    BigInteger high();

    /** What settled it, or else what found the trace. */
    String method();

    /** Reaches {@link #low} in its last cycle. Empty if that is 0. */
    Optional<ErrorTrace> trace();
  }

  /** Whether a metric can exceed a limit. */
  interface Limit {
    BigDecimal limit();

    /** True if proved, false if there is a trace, and empty if the time or work ran out. */
    Optional<Boolean> holds();

    /**
     * It is proved that the limit is not exceeded in this many cycles from reset; {@link
     * Integer#MAX_VALUE} stands for all. A trace is a shortest one if it is one cycle longer.
     */
    int cleanCycles();

    /** What settled it, or else what found the trace. */
    String method();

    /** Exceeds the limit in its last cycle, and in none before. */
    Optional<ErrorTrace> trace();
  }

  /** Of {@code WCE} and {@code WHD}, and of {@code TOTAL} if the number of cycles is limited. */
  Map<SequentialMetric, Maximum> maxima();

  /** One for each limit that was asked about. */
  Map<SequentialMetric, Limit> limits();

  /** Completes "ports matched", as with {@code by name}. The wording may change. */
  String portMatching();

  /** What a user should know about what the answers cover. */
  List<String> notes();
}
