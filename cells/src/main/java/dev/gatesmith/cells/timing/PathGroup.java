package dev.gatesmith.cells.timing;

import dev.gatesmith.cells.library.RiseFall;
import java.util.Collections;
import java.util.List;

/**
 * The paths from some inputs to some outputs, which one pass of the timer checks together. Inputs
 * need separate groups when they differ in what they require of an output: under different clocks,
 * or when only one of them has a false path to it.
 *
 * @param launchTimes for each input of the logic, before its driver's delay, or {@link #NO_LAUNCH}
 * @param requiredTimes for each output of the logic, before its setup time, or {@link #UNCHECKED}
 */
public record PathGroup(List<RiseFall> launchTimes, List<RiseFall> requiredTimes) {
  /** No path of the group starts at this input. */
  public static final RiseFall NO_LAUNCH = RiseFall.both(Double.NEGATIVE_INFINITY);

  /** No path of the group ends at this output. */
  public static final RiseFall UNCHECKED = RiseFall.both(Double.POSITIVE_INFINITY);

  public PathGroup {
    launchTimes = List.copyOf(launchTimes);
    requiredTimes = List.copyOf(requiredTimes);
  }

  /** Every input changes at time 0, and every output is required at the same time. */
  public static PathGroup uniform(int inputs, int outputs, double requiredTime) {
    return new PathGroup(
        Collections.nCopies(inputs, RiseFall.ZERO),
        Collections.nCopies(outputs, RiseFall.both(requiredTime)));
  }

  PathGroup withRequiredTime(double time) {
    var required = RiseFall.both(time);
    return new PathGroup(
        launchTimes,
        requiredTimes.stream().map(old -> old.equals(UNCHECKED) ? old : required).toList());
  }
}
