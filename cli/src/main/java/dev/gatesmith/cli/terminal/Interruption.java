package dev.gatesmith.cli.terminal;

import dev.gatesmith.circuit.run.Budget;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Ctrl-C or SIGTERM: a request to stop. A command that has results to save can opt to finish first.
 */
public final class Interruption {
  private volatile boolean requested;
  private volatile boolean handled;

  /** From now on an interruption waits for the command, which must poll {@link #isRequested}. */
  public void handle() {
    handled = true;
  }

  /** Asks the command to stop, and returns whether it has opted to finish first. */
  public boolean request() {
    requested = true;
    return handled;
  }

  public boolean isRequested() {
    return requested;
  }

  /** A budget that ends on an interruption, or when the time limit, if any, has passed. */
  public Budget startBudget(@Nullable Duration time) {
    Budget budget = time == null ? Budget.unlimited() : Budget.ofSeconds(time.toNanos() / 1e9);
    return budget.cancelledBy(this::isRequested);
  }
}
