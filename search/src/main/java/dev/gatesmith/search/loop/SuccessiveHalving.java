package dev.gatesmith.search.loop;

import dev.gatesmith.circuit.run.WorkQuota;
import java.util.Comparator;
import java.util.List;

/** Improves all candidates in each round, and then drops the worse half, until one is left. */
public final class SuccessiveHalving {
  /** Spends a quota on the candidates in equal parts, and returns what became of them. */
  @FunctionalInterface
  public interface Round<T> {
    List<T> improve(List<T> candidates, WorkQuota quota);
  }

  private SuccessiveHalving() {}

  /** Every round gets an equal share of the quota. Of equal candidates, the earlier goes on. */
  public static <T> T winner(
      List<T> candidates, Comparator<T> bestFirst, WorkQuota quota, Round<T> round) {
    List<T> left = candidates;
    while (left.size() > 1) {
      List<T> improved = round.improve(left, quota.share(1.0 / rounds(left.size())));
      left = improved.stream().sorted(bestFirst).limit((left.size() + 1) / 2).toList();
    }
    return left.get(0);
  }

  public static int rounds(int candidates) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(candidates - 1);
  }
}
