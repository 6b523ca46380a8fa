package dev.gatesmith.search.optimize;

import dev.gatesmith.circuit.run.Budget;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What a stage of the search may spend: time if there is a deadline, and counted work otherwise.
 * Work is in units of roughly a microsecond of one core.
 */
final class Allowance {
  private static final double WORK_PER_SECOND = 1e6;

  private final @Nullable Allowance parent;
  private final Budget budget;
  private final long work;
  private final AtomicLong spent = new AtomicLong();

  private Allowance(@Nullable Allowance parent, Budget budget, long work) {
    this.parent = parent;
    this.budget = budget;
    this.work = work;
  }

  static Allowance of(Budget budget, long workWithoutDeadline) {
    return new Allowance(null, budget, workWithoutDeadline);
  }

  /** A share of what is left now. What it spends counts here too. */
  Allowance share(double fraction) {
    return new Allowance(this, budget.share(fraction), (long) (fraction * workLeft()));
  }

  /**
   * One of several equal parts, for tasks that run so many at a time.
   *
   * @param seconds what was left before the first of them began
   */
  Allowance part(int parts, int atOnce, double seconds) {
    int turns = (parts + atOnce - 1) / atOnce;
    return new Allowance(this, budget.atMost(seconds / turns), work / parts);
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
    for (Allowance each = this; each != null; each = each.parent) {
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
