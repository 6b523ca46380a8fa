package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.WorkQuota;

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

  /** After the opening passes, in the units of a {@link WorkQuota}. A greater effort has more. */
  long work(int gates) {
    return Math.max(FAST.workPerGate * gates, Math.min(mostWork, workPerGate * gates));
  }
}
