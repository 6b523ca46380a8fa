package dev.gatesmith.agents.concurrent;

import dev.gatesmith.circuit.run.Budget;
import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Waits that end with the budget, by throwing {@link BudgetEndedException}. */
public final class Waiting {
  static final long POLL_MILLISECONDS = 20;

  private Waiting() {}

  /**
   * Runs blocking work on another thread, and waits at most {@code seconds} for its result. After a
   * time-out the thread is interrupted; the caller must close any stream or process that it is
   * still blocked on.
   */
  public static <T> T forResult(Callable<T> work, double seconds, TimeSource time, Budget budget)
      throws IOException, TimeoutException {
    double deadline = time.seconds() + seconds;
    Future<T> task = inBackground(work);
    try {
      while (!isDone(task)) {
        BudgetEndedException.throwIfEnded(budget);
        if (time.seconds() >= deadline) {
          throw new TimeoutException();
        }
      }
      return task.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BudgetEndedException(true);
    } finally {
      task.cancel(true);
    }
  }

  /** Starts the work on a daemon thread. */
  public static <T> Future<T> inBackground(Callable<T> work) {
    var task = new FutureTask<>(work);
    var thread = new Thread(task, "gatesmith-waiting");
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  private static boolean isDone(Future<?> task) throws ExecutionException, InterruptedException {
    try {
      task.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }
}
