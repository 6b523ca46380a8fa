package dev.gatesmith.mapper.cell;

/**
 * Keeps the best cover of any round. One that misses the target must save a greater share of the
 * least area in time than it adds of delay, and is never kept if the target is the user's.
 */
final class BestCover {
  private final boolean allowsLateness;
  private Selection selection;
  private double area = Double.POSITIVE_INFINITY;
  private double lateness;
  private double leastAreaInTime = Double.POSITIVE_INFINITY;

  BestCover(Selection selection, DelayTarget delayTarget) {
    this.selection = selection;
    allowsLateness = !delayTarget.isUsers();
  }

  Selection selection() {
    return selection;
  }

  /** The first cover sets the target, and so is in time. */
  void offer(Selection cover, double coverArea, double delay, double target) {
    double coverLateness = delay > target ? delay / target - 1 : 0;
    if (coverLateness == 0) {
      leastAreaInTime = Math.min(leastAreaInTime, coverArea);
    } else if (!allowsLateness) {
      return;
    }
    if (coverArea + leastAreaInTime * coverLateness < area + leastAreaInTime * lateness) {
      selection = cover.copy();
      area = coverArea;
      lateness = coverLateness;
    }
  }
}
