package dev.gatesmith.circuit.run;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What a stage of the search may spend: time if there is a deadline, and counted work otherwise.
 * Work is in units of roughly a microsecond of one core.
 */
public final class WorkQuota {
  private static final double WORK_PER_SECOND = 1e6;

  private final @Nullable WorkQuota parent;
  private final Budget budget;
  private final long work;
  private final AtomicLong spent = new AtomicLong();

  private WorkQuota(@Nullable WorkQuota parent, Budget budget, long work) {
    this.parent = parent;
    this.budget = budget;
    this.work = work;
  }

  public static WorkQuota of(Budget budget, long workWithoutDeadline) {
    return new WorkQuota(null, budget, workWithoutDeadline);
  }

  /** A share of what is left now. What it spends counts here too. */
  public WorkQuota share(double fraction) {
    return new WorkQuota(this, budget.share(fraction), (long) (fraction * workLeft()));
  }

  /**
   * One of several equal parts, for tasks that run so many at a time.
   *
   * @param seconds what was left before the first of them began
   */
  public WorkQuota part(int parts, int atOnce, double seconds) {
    int turns = (parts + atOnce - 1) / atOnce;
    return new WorkQuota(this, budget.atMost(seconds / turns), work / parts);
  }

  public Budget budget() {
    return budget;
  }

  public boolean remains() {
    return budget.remains() && (budget.hasDeadline() || workLeft() > 0);
  }

  /** Under a deadline, an estimate for so many threads. */
  public double expectedWork(int threads) {
    return budget.hasDeadline() ? budget.secondsLeft() * WORK_PER_SECOND * threads : workLeft();
  }

  public void spend(long amount) {
    for (WorkQuota each = this; each != null; each = each.parent) {
      each.spent.addAndGet(amount);
    }
  }

  /** Of the counted work. */
  public double shareSpent() {
    return work == 0 ? 1 : Math.min(1, (double) spent.get() / work);
  }

  private long workLeft() {
    return Math.max(0, work - spent.get());
  }
}
