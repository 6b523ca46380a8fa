package dev.gatesmith.cli.batch;

/** One item of a batch: the work on one circuit. */
public interface Job {
  /** What messages call the circuit. */
  String name();
}
