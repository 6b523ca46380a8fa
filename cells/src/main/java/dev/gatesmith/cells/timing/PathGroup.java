package dev.gatesmith.cells.timing;

import dev.gatesmith.cells.library.RiseFall;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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

  /** From the earliest launch to the latest required time. Where there is none, it is at 0. */
  public double span() {
    return finiteTimes(requiredTimes).max().orElse(0) - finiteTimes(launchTimes).min().orElse(0);
  }

  PathGroup merge(PathGroup other) {
    return new PathGroup(
        combine(launchTimes, other.launchTimes, Math::max),
        combine(requiredTimes, other.requiredTimes, Math::min));
  }

  PathGroup withRequiredTime(double time) {
    var required = RiseFall.both(time);
    return new PathGroup(
        launchTimes,
        requiredTimes.stream().map(old -> old.equals(UNCHECKED) ? old : required).toList());
  }

  private static DoubleStream finiteTimes(List<RiseFall> times) {
    return times.stream()
        .flatMapToDouble(time -> DoubleStream.of(time.rise(), time.fall()))
        .filter(Double::isFinite);
  }

  private static List<RiseFall> combine(
      List<RiseFall> one, List<RiseFall> other, DoubleBinaryOperator pick) {
    return IntStream.range(0, one.size())
        .mapToObj(
            i ->
                new RiseFall(
                    pick.applyAsDouble(one.get(i).rise(), other.get(i).rise()),
                    pick.applyAsDouble(one.get(i).fall(), other.get(i).fall())))
        .toList();
  }
}
