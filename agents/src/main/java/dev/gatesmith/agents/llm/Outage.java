package dev.gatesmith.agents.llm;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.concurrent.Waiting;
import dev.gatesmith.circuit.run.Budget;
import java.util.function.Supplier;

/** A request failed, and a later one may not. */
final class Outage extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int ATTEMPTS = 5;
  private static final double MAX_WAIT_SECONDS = 900;

  /** What the server asked for, or a negative number. */
  private final double waitSeconds;

  Outage(String message) {
    this(message, -1);
  }

  Outage(String message, double waitSeconds) {
    super(message, null, false, false);
    this.waitSeconds = waitSeconds;
  }

  /** Asks again after an outage, waiting as long as the server says, or else twice as long. */
  static Reply retrying(Supplier<Reply> request, double firstWaitSeconds, Budget budget) {
    for (int attempt = 1; ; attempt++) {
      BudgetEndedException.throwIfEnded(budget);
      try {
        return request.get();
      } catch (Outage e) {
        if (e.waitSeconds > MAX_WAIT_SECONDS) {
          throw lasting(e.getMessage() + " (it asks to wait " + (long) e.waitSeconds + " s)");
        }
        if (attempt == ATTEMPTS) {
          throw lasting(e.getMessage() + " (tried " + ATTEMPTS + " times)");
        }
        Waiting.pause(
            e.waitSeconds >= 0 ? e.waitSeconds : firstWaitSeconds * (1 << (attempt - 1)), budget);
      }
    }
  }

  static ModelFailedException lasting(String message) {
    return new ModelFailedException(message);
  }

  /** One short line of what a server or a program said. */
  static String excerpt(String text) {
    String line = text.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return line.isEmpty() ? "" : ": " + line.substring(0, Math.min(line.length(), 300));
  }
}
