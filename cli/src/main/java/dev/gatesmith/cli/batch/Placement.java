package dev.gatesmith.cli.batch;

import dev.gatesmith.cli.terminal.Status;

/** Decides where a batch's jobs run. {@link Batch#runHere} is the usual one. */
@FunctionalInterface
public interface Placement<J extends Job> {
  Status run(Batch<J> batch, Batch.Schedule<J> schedule);
}
