package dev.gatesmith.circuit.text;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;

/**
 * Runs code that recurses to a stated limit on a thread with room for it. A default stack holds a
 * thousand levels of a parser or not, depending on how the JVM has compiled it.
 */
public final class DeepStack {
  private static final long STACK_BYTES = 32L << 20;
  private static final Executor NEW_THREAD =
      task -> new Thread(null, task, "gatesmith-deep-stack", STACK_BYTES).start();

  private DeepStack() {}

  /** Waits for the task, and throws what it throws. */
  public static <T> T call(Supplier<T> task) {
    try {
      return CompletableFuture.supplyAsync(task, NEW_THREAD).join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
