package dev.gatesmith.search.optimize;

/** How long a run without a deadline goes on. */
public enum Effort {
  /** The passes and a little rewiring, once. It uses no model and never deepens a circuit. */
  FAST(250, Long.MAX_VALUE),
  DEFAULT(10_000, 30_000_000),
  MAX(100_000, 300_000_000);

  private final long workPerGate;
  private final long mostWork;

  Effort(long workPerGate, long mostWork) {
    this.workPerGate = workPerGate;
    this.mostWork = mostWork;
  }

  /** After the opening passes, in the units of a {@link Quota}. A greater effort has more. */
  long work(int gates) {
    return Math.max(FAST.workPerGate * gates, Math.min(mostWork, workPerGate * gates));
  }
}
