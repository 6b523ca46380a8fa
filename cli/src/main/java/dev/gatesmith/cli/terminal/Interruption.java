package dev.gatesmith.cli.terminal;

import dev.gatesmith.circuit.run.Budget;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Ctrl-C or SIGTERM: a request to stop, which work that has something to save may answer. */
public final class Interruption {
  private volatile boolean requested;
  private volatile boolean handled;

  /** From now on an interruption waits for the command, which must poll {@link #isRequested}. */
  public void handle() {
    handled = true;
  }

  /** Asks the command to stop, and says whether it is worth waiting for. */
  public boolean request() {
    requested = true;
    return handled;
  }

  public boolean isRequested() {
    return requested;
  }

  /** Ends on an interruption, or that long from now if a time is given. */
  public Budget startBudget(@Nullable Duration time) {
    Budget budget = time == null ? Budget.unlimited() : Budget.ofSeconds(time.toNanos() / 1e9);
    return budget.cancelledBy(this::isRequested);
  }
}
