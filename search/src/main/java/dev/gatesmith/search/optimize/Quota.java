package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.Budget;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What a stage of the search may spend: time if there is a deadline, and counted work otherwise.
 * Work is in units of roughly a microsecond of one core.
 */
final class Quota {
  private static final double WORK_PER_SECOND = 1e6;

  private final @Nullable Quota parent;
  private final Budget budget;
  private final long work;
  private final AtomicLong spent = new AtomicLong();

  private Quota(@Nullable Quota parent, Budget budget, long work) {
    this.parent = parent;
    this.budget = budget;
    this.work = work;
  }

  static Quota of(Budget budget, long workWithoutDeadline) {
    return new Quota(null, budget, workWithoutDeadline);
  }

  /** A share of what is left now. What it spends counts here too. */
  Quota share(double fraction) {
    return new Quota(this, budget.share(fraction), (long) (fraction * workLeft()));
  }

  /**
   * One of several equal parts, for tasks that run so many at a time.
   *
   * @param seconds what was left before the first of them began
   */
  Quota part(int parts, int atOnce, double seconds) {
    int turns = (parts + atOnce - 1) / atOnce;
    return new Quota(this, budget.atMost(seconds / turns), work / parts);
  }

  Budget budget() {
    return budget;
  }

  boolean remains() {
    return budget.remains() && (budget.hasDeadline() || workLeft() > 0);
  }

  /** Under a deadline, an estimate for so many threads. */
  double expectedWork(int threads) {
    return budget.hasDeadline() ? budget.secondsLeft() * WORK_PER_SECOND * threads : workLeft();
  }

  void spend(long amount) {
    for (Quota each = this; each != null; each = each.parent) {
      each.spent.addAndGet(amount);
    }
  }

  /** Of the counted work. */
  double shareSpent() {
    return work == 0 ? 1 : Math.min(1, (double) spent.get() / work);
  }

  private long workLeft() {
    return Math.max(0, work - spent.get());
  }
}
