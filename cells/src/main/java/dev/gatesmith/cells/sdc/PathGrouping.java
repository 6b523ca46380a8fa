package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.sdc.SdcObject.Kind;
import dev.gatesmith.cells.timing.PathGroup;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Turns clocks and exceptions into {@link PathGroup}s. Inputs that share a launching edge and their
 * exceptions require the same of every output, and so share a group.
 */
final class PathGrouping {
  /**
   * An input or output of the logic.
   *
   * @param object null if no constraint can name it
   * @param delays one for each clock edge that launches or captures here
   */
  record Point(@Nullable SdcObject object, List<ExternalDelay> delays) {}

  /**
   * What decides the required times of the paths from an input.
   *
   * @param edge null for no clock; no clock then captures a register's paths, but any a port's
   * @param exceptions the indices of those that name the input itself
   */
  private record Origin(@Nullable ClockEdge edge, boolean isRegister, List<Integer> exceptions) {}

  /** Of origins times the ends of paths, which bounds the time and the memory taken here. */
  private static final long MAX_WORK = 10_000_000;

  /** Each group costs the timer a pass. */
  private static final int MAX_GROUPS = 1000;

  private final String file;
  private final StatedConstraints stated;
  private final List<Point> starts;
  private final List<Point> ends;
  private final List<PathException> exceptions;

  /** The indices of the exceptions that name each start point or clock after {@code -from}. */
  private final Map<SdcObject, List<Integer>> exceptionsFrom = new HashMap<>();

  private final List<Integer> exceptionsFromAnywhere = new ArrayList<>();
  private long work;

  PathGrouping(String file, StatedConstraints stated, List<Point> starts, List<Point> ends) {
    this.file = file;
    this.stated = stated;
    this.starts = starts;
    this.ends = ends;
    exceptions = List.copyOf(stated.exceptions.values());
    for (int i = 0; i < exceptions.size(); i++) {
      if (exceptions.get(i).from().isEmpty()) {
        exceptionsFromAnywhere.add(i);
      }
      for (SdcObject start : exceptions.get(i).from()) {
        exceptionsFrom.computeIfAbsent(start, unused -> new ArrayList<>()).add(i);
      }
    }
  }

  /** The groups that check some output; none if nothing is required of any path. */
  List<PathGroup> constrained() {
    return groups(false);
  }

  /** Every path that is not false is required at time 0. At least one group. */
  List<PathGroup> unconstrained() {
    List<PathGroup> groups = groups(true);
    return groups.isEmpty()
        ? List.of(PathGroup.uniform(starts.size(), ends.size(), Double.POSITIVE_INFINITY))
        : groups;
  }

  private List<PathGroup> groups(boolean requiresZero) {
    var launchesOfOrigin = new HashMap<Origin, List<RiseFall>>();
    var launchesOfRequired = new LinkedHashMap<List<RiseFall>, List<RiseFall>>();
    for (int input = 0; input < starts.size(); input++) {
      Point start = starts.get(input);
      for (ExternalDelay launch : start.delays) {
        List<RiseFall> launches =
            launchesOfOrigin.computeIfAbsent(
                origin(start, launch),
                origin ->
                    launchesOfRequired.computeIfAbsent(
                        new Requirements(origin).times(requiresZero), unused -> noLaunches()));
        ClockEdge edge = launch.reference();
        double time = (edge == null ? 0 : edge.time()) + launch.latency(true);
        RiseFall old = launches.get(input);
        launches.set(
            input,
            new RiseFall(
                Math.max(old.rise(), time + launch.delay().rise()),
                Math.max(old.fall(), time + launch.delay().fall())));
      }
      requireWithin(launchesOfRequired.size() <= MAX_GROUPS);
    }
    var groups = new ArrayList<PathGroup>();
    launchesOfRequired.forEach(
        (required, launches) -> {
          if (!required.stream().allMatch(PathGroup.UNCHECKED::equals)
              && !launches.stream().allMatch(PathGroup.NO_LAUNCH::equals)) {
            groups.add(new PathGroup(launches, required));
          }
        });
    return groups;
  }

  private List<RiseFall> noLaunches() {
    spend(starts.size());
    return new ArrayList<>(Collections.nCopies(starts.size(), PathGroup.NO_LAUNCH));
  }

  private Origin origin(Point start, ExternalDelay launch) {
    return new Origin(
        launch.reference(),
        isRegister(start),
        exceptionsFrom.getOrDefault(start.object, List.of()));
  }

  private static boolean isRegister(Point point) {
    return point.object != null && point.object.kind() == Kind.REGISTER;
  }

  private static SdcObject object(ClockEdge edge) {
    return new SdcObject(Kind.CLOCK, edge.clock().index);
  }

  private void spend(int amount) {
    work += amount;
    requireWithin(work <= MAX_WORK + 8L * (starts.size() + ends.size()));
  }

  private void requireWithin(boolean isWithin) {
    if (!isWithin) {
      throw BadInputException.in(
          file, "its clocks and exceptions split the paths into more groups than can be timed");
    }
  }

  /** The required times of the paths from one origin. */
  private final class Requirements {
    private final Origin origin;

    /** The strongest exception to each end point or clock, and under the design to anywhere. */
    private final Map<SdcObject, PathException> exceptionsTo = new HashMap<>();

    private final Map<ClockEdge, Double> captureTimes = new HashMap<>();

    Requirements(Origin origin) {
      this.origin = origin;
      var indices = new TreeSet<>(origin.exceptions);
      indices.addAll(exceptionsFromAnywhere);
      if (origin.edge != null) {
        indices.addAll(exceptionsFrom.getOrDefault(object(origin.edge), List.of()));
      }
      for (int index : indices) {
        PathException exception = exceptions.get(index);
        spend(1 + exception.to().size());
        for (SdcObject end :
            exception.to().isEmpty() ? List.of(SdcObject.DESIGN) : exception.to()) {
          exceptionsTo.put(end, Objects.requireNonNull(stronger(exceptionsTo.get(end), exception)));
        }
      }
    }

    List<RiseFall> times(boolean requiresZero) {
      var times = new ArrayList<RiseFall>();
      for (Point end : ends) {
        spend(1 + end.delays.size());
        RiseFall least = PathGroup.UNCHECKED;
        for (ExternalDelay capture : end.delays) {
          PathException exception = exception(end, capture.reference());
          if (exception == null || exception.kind() != PathException.Kind.FALSE_PATH) {
            double time = requiresZero ? 0 : time(end, capture, exception);
            RiseFall delay = requiresZero ? RiseFall.ZERO : capture.delay();
            least =
                new RiseFall(
                    Math.min(least.rise(), time - delay.of(Edge.RISE)),
                    Math.min(least.fall(), time - delay.of(Edge.FALL)));
          }
        }
        times.add(least);
      }
      return times;
    }

    private @Nullable PathException exception(Point end, @Nullable ClockEdge capture) {
      PathException named =
          stronger(exceptionsTo.get(end.object), exceptionsTo.get(SdcObject.DESIGN));
      return capture == null ? named : stronger(named, exceptionsTo.get(object(capture)));
    }

    /** Before the output delay; infinite if the path is not timed. */
    private double time(Point end, ExternalDelay capture, @Nullable PathException exception) {
      ClockEdge launchEdge = origin.edge;
      ClockEdge captureEdge = capture.reference();
      double edgeTime =
          captureEdge == null ? 0 : captureTimes.computeIfAbsent(captureEdge, this::captureTime);
      if (Double.isInfinite(edgeTime)) {
        return edgeTime;
      }
      if (exception != null && exception.isMaxDelay()) {
        // As in OpenSTA, an input port always has its clock's latency, and an output port never.
        boolean hasLatency = exception.kind() == PathException.Kind.MAX_DELAY;
        double start =
            (launchEdge == null ? 0 : launchEdge.time())
                + (hasLatency || !origin.isRegister
                    ? 0
                    : ExternalDelay.none(launchEdge).latency(true));
        double margin =
            captureEdge == null || !isRegister(end)
                ? 0
                : (hasLatency ? capture.latency(false) : 0) - uncertainty(captureEdge);
        return start + exception.value() + margin;
      }
      if (captureEdge == null || (launchEdge == null && origin.isRegister)) {
        return Double.POSITIVE_INFINITY;
      }
      double time = edgeTime + capture.latency(false) - uncertainty(captureEdge);
      if (exception == null) {
        return time;
      }
      boolean countsLaunches = exception.kind() == PathException.Kind.MULTICYCLE_OF_LAUNCH_CLOCK;
      Clock counted = (countsLaunches && launchEdge != null ? launchEdge : captureEdge).clock();
      return time + (exception.value() - 1) * counted.period;
    }

    /** Infinite if the two clocks are unrelated. */
    private double captureTime(ClockEdge capture) {
      ClockEdge launch = origin.edge;
      if (launch == null) {
        return capture.time() + capture.clock().period;
      }
      spend(stated.clockGroups.size());
      return stated.areUnrelated(launch.clock(), capture.clock())
          ? Double.POSITIVE_INFINITY
          : launch.time() + capture.leastWaitAfter(launch);
    }

    private double uncertainty(ClockEdge capture) {
      double own = capture.clock().uncertainty;
      return origin.edge == null || stated.uncertainties.isEmpty()
          ? own
          : stated.uncertainties.getOrDefault(
              new StatedConstraints.Transfer(origin.edge, capture), own);
    }
  }

  private static @Nullable PathException stronger(
      @Nullable PathException one, @Nullable PathException other) {
    return one == null || (other != null && PathException.PRECEDENCE.compare(other, one) > 0)
        ? other
        : one;
  }
}
