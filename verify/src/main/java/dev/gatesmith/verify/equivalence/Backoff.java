package dev.gatesmith.verify.equivalence;

/**
 * Throttles a kind of attempt while it keeps failing. A throttled kind is still probed now and
 * then, so that it recovers when the sweep reaches logic in which it succeeds.
 */
final class Backoff {
  private static final int FIRST_PROBE_INTERVAL = 8;
  private static final int MAX_PROBE_INTERVAL = 128;

  private final int patience;
  private final int failuresPerSuccess;
  private int failuresLeft;
  private int probeInterval = FIRST_PROBE_INTERVAL;
  private int sinceProbe;

  /**
   * @param patience the failures in a row after which the kind is throttled
   * @param failuresPerSuccess how many failures one success makes up for
   */
  Backoff(int patience, int failuresPerSuccess) {
    this.patience = patience;
    this.failuresPerSuccess = failuresPerSuccess;
    failuresLeft = patience;
  }

  /** Whether to make the next attempt. Probes get rarer until one succeeds. */
  boolean allowsNext() {
    if (failuresLeft > 0) {
      return true;
    }
    if (++sinceProbe < probeInterval) {
      return false;
    }
    sinceProbe = 0;
    probeInterval = Math.min(MAX_PROBE_INTERVAL, 2 * probeInterval);
    return true;
  }

  void record(boolean success) {
    if (success) {
      failuresLeft = Math.min(patience, failuresLeft + failuresPerSuccess);
      probeInterval = FIRST_PROBE_INTERVAL;
    } else if (failuresLeft > 0) {
      failuresLeft--;
    }
  }
}
