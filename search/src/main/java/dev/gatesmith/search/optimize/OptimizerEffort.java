package dev.gatesmith.search.optimize;

/** How long a run without a deadline goes on. */
public enum OptimizerEffort {
  /** The passes and a little rewiring, once. It uses no model and never deepens a circuit. */
  FAST(250, Long.MAX_VALUE),
  DEFAULT(10_000, 30_000_000),
  MAX(100_000, 300_000_000);

  private final long workPerGate;
  private final long mostWork;

  OptimizerEffort(long workPerGate, long mostWork) {
    this.workPerGate = workPerGate;
    this.mostWork = mostWork;
  }

  /** The counted work after the opening passes. A greater effort never has less. */
  long work(int gates) {
    return Math.max(FAST.workPerGate * gates, Math.min(mostWork, workPerGate * gates));
  }
}
