package dev.gatesmith.circuit.run;

import java.util.function.BooleanSupplier;

/**
 * Tells a long operation when to stop: at a deadline, or when the user cancels. Operations count
 * their own work, so that without a deadline their results do not depend on the clock. Immutable.
 *
 * <pre>{@code
 * Budget budget = Budget.ofSeconds(10).cancelledBy(stopRequested::get);
 * Aig opened = firstStage.apply(graph, budget.share(0.3));
 * Aig result = secondStage.apply(opened, budget);
 * }</pre>
 */
public final class Budget {
  private static final Budget UNLIMITED = new Budget(0, Double.POSITIVE_INFINITY, () -> false);

  private final long startNanos;
  private final double seconds;
  private final BooleanSupplier cancelled;

  private Budget(long startNanos, double seconds, BooleanSupplier cancelled) {
    this.startNanos = startNanos;
    this.seconds = seconds;
    this.cancelled = cancelled;
  }

  public static Budget unlimited() {
    return UNLIMITED;
  }

  /** Ends that many seconds from now. */
  public static Budget ofSeconds(double seconds) {
    return UNLIMITED.atMost(seconds);
  }

  /** Ends with this budget, or as soon as {@code signal} is true. Any thread may ask it. */
  public Budget cancelledBy(BooleanSupplier signal) {
    return new Budget(startNanos, seconds, () -> cancelled.getAsBoolean() || signal.getAsBoolean());
  }

  /** Ends with this budget, or that many seconds from now if that is sooner. */
  public Budget atMost(double limit) {
    return new Budget(System.nanoTime(), Math.min(limit, secondsLeft()), cancelled);
  }

  /** A positive share of the time that is left; without a deadline, there is still none. */
  public Budget share(double fraction) {
    return atMost(fraction * secondsLeft());
  }

  public boolean hasDeadline() {
    return Double.isFinite(seconds);
  }

  /** Infinite without a deadline, and never negative. */
  public double secondsLeft() {
    return hasDeadline() ? Math.max(0, seconds - (System.nanoTime() - startNanos) / 1e9) : seconds;
  }

  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  public boolean remains() {
    return secondsLeft() > 0 && !isCancelled();
  }
}
