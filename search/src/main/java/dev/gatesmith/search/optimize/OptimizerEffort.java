package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.Work;

/** How long a run without a deadline goes on. */
public enum OptimizerEffort {
  /** The passes and a little rewiring, once. It uses no model and never deepens a circuit. */
  FAST(250 * Work.MICROSECOND, Long.MAX_VALUE),
  DEFAULT(10 * Work.MILLISECOND, 30 * Work.SECOND),
  MAX(100 * Work.MILLISECOND, 300 * Work.SECOND);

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
