package dev.gatesmith.cells.timing;

import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.WireLoadModel;
import java.util.Collections;
import java.util.List;

/**
 * All that the timer needs to know of the world around one block of combinational logic.
 *
 * @param drivers one for each input of the logic
 * @param endpoints one for each output of the logic
 * @param rules limits on every net, besides the library's
 * @param hasRequiredTimes false if the required times are a mere 0, so that slack means nothing
 */
public record TimingConstraints(
    List<Driver> drivers,
    List<Endpoint> endpoints,
    List<PathGroup> groups,
    WireLoadModel wireLoad,
    DesignRules rules,
    boolean hasRequiredTimes) {

  public TimingConstraints {
    drivers = List.copyOf(drivers);
    endpoints = List.copyOf(endpoints);
    groups = List.copyOf(groups);
  }

  /**
   * All groups as one, with each input's latest launch and each output's earliest required time. It
   * also times a path that is false only between two particular ports.
   */
  public PathGroup mergedGroup() {
    var untimed =
        new PathGroup(
            Collections.nCopies(drivers.size(), PathGroup.NO_LAUNCH),
            Collections.nCopies(endpoints.size(), PathGroup.UNCHECKED));
    return groups.stream().reduce(PathGroup::merge).orElse(untimed);
  }

  /** The same conditions, with the required times of every checked output replaced by one. */
  public TimingConstraints withRequiredTime(double time) {
    List<PathGroup> changed = groups.stream().map(group -> group.withRequiredTime(time)).toList();
    return new TimingConstraints(drivers, endpoints, changed, wireLoad, rules, true);
  }
}
