package dev.gatesmith.api;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * What every long call shares. Immutable: each {@code with} method returns a changed copy.
 *
 * <p>Without a time limit or a cancellation, a result depends on the seed and not on the threads.
 */
public final class RunOptions extends Options<RunOptions> {
  private long seed = 1;
  private Workers workers = Workers.onAllCores();
  private double seconds = Double.POSITIVE_INFINITY;
  private boolean proofRequired;
  private BooleanSupplier cancelled = () -> false;
  private Consumer<Progress> listener = progress -> {};

  private RunOptions() {}

  /** Seed 1, all cores and no time limit. */
  public static RunOptions defaults() {
    return new RunOptions();
  }

  /** Another seed may give another result, which is as well checked. */
  public RunOptions withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** The most threads that one call keeps busy. */
  public RunOptions withThreads(int threads) {
    if (threads < 1) {
      throw GatesmithException.badInput("threads must be at least 1, not " + threads);
    }
    return with(copy -> copy.workers = new Workers(threads));
  }

  /** Bounds each call, its check included. With no time left, a call does the least it can. */
  public RunOptions withTimeLimit(Duration limit) {
    double given = Math.max(0, limit.toSeconds() + limit.toNanosPart() / 1e9);
    return with(copy -> copy.seconds = given);
  }

  /**
   * Gives the proof of a whole result more time and work, and makes a call whose result is still
   * only simulated fail as {@link GatesmithException.Kind#UNDECIDED}.
   */
  public RunOptions withProofRequired(boolean required) {
    return with(copy -> copy.proofRequired = required);
  }

  /**
   * Once {@code cancelled} is true, a call returns the best checked result that it has. It is asked
   * often and from any thread, so it should only read a flag.
   */
  public RunOptions withCancellation(BooleanSupplier cancelled) {
    return with(copy -> copy.cancelled = cancelled);
  }

  /** The listener may be called from any thread, and should return quickly. */
  public RunOptions withProgress(Consumer<Progress> listener) {
    return with(copy -> copy.listener = listener);
  }

  long seed() {
    return seed;
  }

  Workers workers() {
    return workers;
  }

  boolean isProofRequired() {
    return proofRequired;
  }

  /** Starts the clock. */
  Budget startBudget() {
    return Budget.ofSeconds(seconds).cancelledBy(cancelled);
  }

  void report(double fraction, String description) {
    listener.accept(new Report(fraction, description));
  }

  private record Report(double fraction, String description) implements Progress {}
}
