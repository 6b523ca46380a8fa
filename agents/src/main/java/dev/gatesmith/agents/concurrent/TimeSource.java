package dev.gatesmith.agents.concurrent;

import dev.gatesmith.circuit.run.Budget;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The clock behind time-outs and back-off. Tests supply one that needs no real waiting. */
public interface TimeSource {
  TimeSource SYSTEM =
      new TimeSource() {
        @Override
        public double seconds() {
          return System.nanoTime() / 1e9;
        }

        @Override
        public Instant now() {
          return Instant.now();
        }

        @Override
        public void sleep(double seconds, Budget budget) {
          for (var pause = Budget.ofSeconds(seconds); pause.remains(); ) {
            BudgetEndedException.throwIfEnded(budget);
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(Waiting.POLL_MILLISECONDS));
          }
        }
      };

  /** Monotonic, from an arbitrary origin. */
  double seconds();

  Instant now();

  /** Throws {@link BudgetEndedException} if the budget ends first. */
  void sleep(double seconds, Budget budget);
}
