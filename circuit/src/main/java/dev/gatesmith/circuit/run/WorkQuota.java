package dev.gatesmith.circuit.run;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What a stage of a search may spend: time if its budget has a deadline, and counted {@link Work}
 * otherwise. Thread-safe.
 *
 * <pre>{@code
 * WorkQuota stage = WorkQuota.of(budget, 5 * Work.SECOND).share(0.8);
 * while (stage.remains()) {
 *   graph = pass.apply(graph, stage.budget());
 *   stage.spend(50 * Work.MICROSECOND * graph.nodeCount());
 * }
 * }</pre>
 */
public final class WorkQuota {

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

  /** A share of what is left now. Its spending is charged to this quota too. */
  public WorkQuota share(double fraction) {
    return new WorkQuota(this, budget.share(fraction), (long) (fraction * workLeft()));
  }

  /**
   * One of several equal parts, for tasks of which {@code atOnce} run in parallel.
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

  /** The work that is left; under a deadline, what that many threads can do until then. */
  public double expectedWork(int threads) {
    return budget.hasDeadline() ? budget.secondsLeft() * Work.SECOND * threads : workLeft();
  }

  public void spend(long amount) {
    for (WorkQuota each = this; each != null; each = each.parent) {
      each.spent.addAndGet(amount);
    }
  }

  /** The work that has been counted so far, with or without a deadline. */
  public long spent() {
    return spent.get();
  }

  /** The share of the counted work that has been spent, from 0 to 1. */
  public double shareSpent() {
    return work == 0 ? 1 : Math.min(1, (double) spent.get() / work);
  }

  private long workLeft() {
    return Math.max(0, work - spent.get());
  }
}
