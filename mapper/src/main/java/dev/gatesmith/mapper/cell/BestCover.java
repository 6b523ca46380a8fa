package dev.gatesmith.mapper.cell;

/**
 * Keeps the best cover of any round. A cover that misses the delay target must save more area,
 * against the best that meets it, than the {@linkplain Operators#delayPrice price} of its lateness.
 * It is never kept if the user set the target.
 */
final class BestCover {
  private final boolean allowsLateness;
  private final double delayPrice;
  private Selection selection;
  private double area = Double.POSITIVE_INFINITY;
  private double lateness;
  private double leastAreaInTime = Double.POSITIVE_INFINITY;

  BestCover(Selection selection, DelayTarget delayTarget, double delayPrice) {
    this.delayPrice = delayPrice;
    this.selection = selection;
    allowsLateness = !delayTarget.isUsers();
  }

  Selection selection() {
    return selection;
  }

  /** Returns whether the cover is kept. The first sets the target, and so is in time. */
  boolean offer(Selection cover, double coverArea, double delay, double target) {
    double coverLateness = delay > target ? delay / target - 1 : 0;
    if (coverLateness == 0) {
      leastAreaInTime = Math.min(leastAreaInTime, coverArea);
    } else if (!allowsLateness) {
      return false;
    }
    double price = delayPrice * leastAreaInTime;
    boolean isBetter = coverArea + price * coverLateness < area + price * lateness;
    if (isBetter) {
      selection = cover.copy();
      area = coverArea;
      lateness = coverLateness;
    }
    return isBetter;
  }
}
