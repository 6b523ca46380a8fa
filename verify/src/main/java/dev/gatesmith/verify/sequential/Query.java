package dev.gatesmith.verify.sequential;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The question whether a score can exceed a threshold within a horizon, and what the engines have
 * found so far.
 *
 * <p>For a figure, each trace that exceeds the threshold raises it to that trace's score. For a
 * limit, each such trace lowers the horizon to just before its last cycle. Either way the query is
 * settled once every cycle within the horizon is proved clean.
 */
final class Query {
  private final boolean isLimit;
  private final BigInteger ceiling;
  private final Function<List<BitSet>, List<BigInteger>> replay;
  private BigInteger threshold;
  private int horizon;
  private int cleanCycles;
  private List<BitSet> trace = List.of();
  private Method method = Method.RANGE;

  /**
   * Starts with nothing known but the ceiling.
   *
   * @param limit empty to ask for the greatest score
   * @param ceiling a score that is known never to be exceeded; empty if there is none
   * @param replay gives the score in each cycle of a trace
   */
  Query(
      Optional<BigInteger> limit,
      Optional<BigInteger> ceiling,
      int horizon,
      Function<List<BitSet>, List<BigInteger>> replay) {
    isLimit = limit.isPresent();
    threshold = limit.orElse(BigInteger.ZERO);
    this.ceiling = ceiling.orElseGet(() -> limit.orElseThrow().add(BigInteger.ONE));
    this.horizon = horizon;
    this.replay = replay;
    applyCeiling();
  }

  boolean isLimit() {
    return isLimit;
  }

  BigInteger threshold() {
    return threshold;
  }

  /** A trace with this score ends the search for greater ones. */
  BigInteger goal() {
    return isLimit ? threshold.add(BigInteger.ONE) : ceiling;
  }

  /** The last cycle that matters, or {@link SequentialMeter#ALL_CYCLES}. */
  int horizon() {
    return horizon;
  }

  /** No trace exceeds the threshold in this many cycles from reset. */
  int cleanCycles() {
    return cleanCycles;
  }

  boolean isSettled() {
    return cleanCycles >= horizon;
  }

  /** Whether a limit is known to be exceeded, so that only a shorter trace is still sought. */
  boolean isExceeded() {
    return isLimit && !trace.isEmpty();
  }

  /** It ends in the cycle that has the figure, or exceeds the limit. Empty if there is none. */
  List<BitSet> trace() {
    return trace;
  }

  /** What settled the query; until then, what found the trace. */
  Method method() {
    return method;
  }

  /** Takes an engine's proof that the present threshold is not exceeded in that many cycles. */
  void provedClean(int cycles, Method prover) {
    if (!isSettled() && cycles > cleanCycles) {
      cleanCycles = Math.min(cycles, horizon);
      method = isSettled() ? prover : method;
    }
  }

  /** Takes a trace that an engine says exceeds the threshold. It is replayed, and not trusted. */
  void report(List<BitSet> found, Method finder) {
    if (!offer(found, finder)) {
      throw new IllegalStateException(finder + " found a trace that does not replay");
    }
  }

  /** Tries any trace, and returns whether it exceeds the threshold within the horizon. */
  boolean offer(List<BitSet> found, Method finder) {
    List<BigInteger> scores = replay.apply(found.subList(0, Math.min(found.size(), horizon)));
    boolean exceeds = false;
    for (int cycle = 1; cycle <= Math.min(scores.size(), horizon); cycle++) {
      if (scores.get(cycle - 1).compareTo(threshold) > 0) {
        if (cycle <= cleanCycles) {
          throw new IllegalStateException("a trace exceeds a proved bound in cycle " + cycle);
        }
        exceeds = true;
        trace = found.subList(0, cycle);
        method = finder;
        horizon = isLimit ? cycle - 1 : horizon;
        threshold = isLimit ? threshold : scores.get(cycle - 1);
      }
    }
    applyCeiling();
    return exceeds;
  }

  private void applyCeiling() {
    if (threshold.compareTo(ceiling) >= 0) {
      provedClean(horizon, Method.RANGE);
    }
  }
}
