package dev.gatesmith.mapper.cell;

import dev.gatesmith.mapper.match.Units;

/**
 * How late a mapping's outputs may be: the later of two times.
 *
 * @param time in the library's units; infinite if only area counts
 * @param relaxation the share by which the least delay may be exceeded
 */
public record DelayTarget(double time, double relaxation) {
  public static final DelayTarget LEAST = new DelayTarget(0, 0);
  public static final DelayTarget NONE = new DelayTarget(Double.POSITIVE_INFINITY, 0);

  boolean isBounded() {
    return Double.isFinite(time);
  }

  /** Whether a time or a relaxation was asked for, rather than the least delay. */
  boolean isUsers() {
    return time > 0 || relaxation > 0;
  }

  double given(double leastDelay, Units units) {
    return Math.max(units.scaledTime(time), Units.onGrid(leastDelay * (1 + relaxation)));
  }
}
