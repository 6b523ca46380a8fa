package dev.gatesmith.agents.llm;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.concurrent.TimeSource;
import dev.gatesmith.circuit.run.Budget;
import java.util.EnumMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/**
 * Exponential back-off with jitter. The waits add up to about five minutes, because providers count
 * their rate limits by the minute. The jitter keeps threads that failed together from retrying
 * together.
 */
record RetryPolicy(TimeSource time) {
  static final int MAX_ATTEMPTS = 10;

  private static final double FIRST_WAIT_SECONDS = 2;
  private static final double LONGEST_WAIT_SECONDS = 60;
  private static final double JITTER = 0.25;
  private static final double MAX_RETRY_AFTER_SECONDS = 900;

  Reply run(Supplier<Reply> request, Budget budget, RequestListener listener) {
    var failures = new EnumMap<TransientFailure.Kind, Integer>(TransientFailure.Kind.class);
    for (int attempt = 1; ; attempt++) {
      BudgetEndedException.throwIfEnded(budget);
      try {
        return request.get();
      } catch (TransientFailure e) {
        // Ctrl-C also kills a command, which is then no failure of the model.
        BudgetEndedException.throwIfEnded(budget);
        if (e.retryAfterSeconds > MAX_RETRY_AFTER_SECONDS) {
          throw givingUp(e, "it asks to wait " + (long) e.retryAfterSeconds + " s");
        }
        if (attempt == MAX_ATTEMPTS
            || failures.merge(e.kind, 1, Integer::sum) >= e.kind.maxAttempts) {
          throw givingUp(e, "tried " + attempt + " times");
        }
        double wait = Math.max(e.retryAfterSeconds, backOff(attempt));
        listener.retrying(Excerpt.after(String.valueOf(e.getMessage()), e.standardError), wait);
        time.sleep(wait, budget);
      }
    }
  }

  private static double backOff(int attempt) {
    double seconds = Math.min(LONGEST_WAIT_SECONDS, FIRST_WAIT_SECONDS * (1 << (attempt - 1)));
    return seconds * ThreadLocalRandom.current().nextDouble(1, 1 + JITTER);
  }

  private static ModelFailedException givingUp(TransientFailure last, String why) {
    return new ModelFailedException(last.getMessage() + " (" + why + ")", last.standardError);
  }
}
