package dev.gatesmith.mapper.cell;

/**
 * Keeps the best cover of any round. A cover that misses the delay target by 1 % must be more than
 * 1 % smaller than the best that meets it, and is never kept if the user set the target.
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
