package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.library.WireLoadModel;
import dev.gatesmith.cells.timing.Driver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a constraint file has said about one design. The commands fill it in as they run. */
final class StatedConstraints {
  /** What was said about one port. */
  static final class Port {
    final List<ExternalDelay> delays = new ArrayList<>();
    @Nullable Driver risingDriver;
    @Nullable Driver fallingDriver;
    RiseFall slew = RiseFall.ZERO;
    RiseFall pinLoad = RiseFall.ZERO;
    RiseFall wireLoad = RiseFall.ZERO;

    /** A driving cell comes before an input transition. */
    Driver driver() {
      Driver ideal = Driver.ideal(slew);
      return Driver.byEdge(
          Objects.requireNonNullElse(risingDriver, ideal),
          Objects.requireNonNullElse(fallingDriver, ideal));
    }

    RiseFall load() {
      return new RiseFall(pinLoad.rise() + wireLoad.rise(), pinLoad.fall() + wireLoad.fall());
    }
  }

  /** The edges that launch and capture a path. */
  record Transfer(ClockEdge launch, ClockEdge capture) {}

  final List<Clock> clocks = new ArrayList<>();
  final Map<Transfer, Double> uncertainties = new HashMap<>();

  /** For each {@code set_clock_groups}, its groups. No path between two of them is timed. */
  final List<List<Set<Clock>>> clockGroups = new ArrayList<>();

  final Map<PathException.Scope, PathException> exceptions = new LinkedHashMap<>();
  final Map<SdcObject, DesignRules> rules = new HashMap<>();
  @Nullable WireLoadModel wireLoad;

  private final Map<SdcObject, Port> ports = new HashMap<>();

  Port port(SdcObject port) {
    return ports.computeIfAbsent(port, unused -> new Port());
  }

  DesignRules rules(SdcObject object) {
    return rules.getOrDefault(object, DesignRules.NONE);
  }

  List<Clock> clocksAt(int input) {
    return clocks.stream().filter(clock -> clock.ports.contains(input)).toList();
  }

  /** A single group stands against all other clocks. */
  boolean areUnrelated(Clock one, Clock other) {
    for (List<Set<Clock>> groups : clockGroups) {
      boolean hasOne = groups.stream().anyMatch(group -> group.contains(one));
      boolean hasOther = groups.stream().anyMatch(group -> group.contains(other));
      boolean areTogether =
          groups.stream().anyMatch(group -> group.contains(one) && group.contains(other));
      if (!areTogether && (groups.size() == 1 ? hasOne || hasOther : hasOne && hasOther)) {
        return true;
      }
    }
    return false;
  }
}
