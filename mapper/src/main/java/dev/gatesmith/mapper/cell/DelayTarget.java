package dev.gatesmith.mapper.cell;

import dev.gatesmith.mapper.match.Units;

/**
 * How late a mapping's outputs may be: the later of two times.
 *
 * @param time in the library's units; infinite if only area counts
 * @param relaxation the share by which the least delay may be exceeded
 * @param isUsers whether the user asked for it, so that operators may not relax it
 */
public record DelayTarget(double time, double relaxation, boolean isUsers) {
  public static final DelayTarget LEAST = new DelayTarget(0, 0);
  public static final DelayTarget NONE = new DelayTarget(Double.POSITIVE_INFINITY, 0);

  /** Any target but the least delay is the user's. */
  public DelayTarget(double time, double relaxation) {
    this(time, relaxation, time > 0 || relaxation > 0);
  }

  /** A flow's own choice of a target near the least delay, which operators may relax further. */
  public static DelayTarget suggested(double relaxation) {
    return new DelayTarget(0, relaxation, false);
  }

  boolean isBounded() {
    return Double.isFinite(time);
  }

  double given(double leastDelay, Units units) {
    return Math.max(units.scaledTime(time), Units.onGrid(leastDelay * (1 + relaxation)));
  }
}
