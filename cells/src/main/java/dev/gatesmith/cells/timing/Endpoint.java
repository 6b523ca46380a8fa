package dev.gatesmith.cells.timing;

import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.library.TimingCheck;
import java.util.List;

/**
 * What an output of the logic feeds: a port's load, or a register's data pin.
 *
 * @param fanoutLoad what it counts as under {@code max_fanout}
 * @param rules the limits that it puts on its net
 * @param setups the register's setup checks on this pin; none for a port
 * @param clockSlew at the register's clock pin
 */
public record Endpoint(
    RiseFall load,
    double fanoutLoad,
    DesignRules rules,
    List<TimingCheck> setups,
    RiseFall clockSlew) {

  /** A register's clock pin. Clocks are ideal, so it puts no load on its net. */
  public static final Endpoint CLOCK_PIN =
      new Endpoint(RiseFall.ZERO, 0, DesignRules.NONE, List.of(), RiseFall.ZERO);

  public Endpoint {
    setups = List.copyOf(setups);
  }

  public static Endpoint port(double load) {
    return new Endpoint(RiseFall.both(load), 1, DesignRules.NONE, List.of(), RiseFall.ZERO);
  }

  /** How long before its required time an edge with this slew must arrive. */
  public double setupTime(Edge edge, double slew) {
    double longest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < setups.size(); i++) {
      TimingCheck check = setups.get(i);
      if (check.dataEdge() == edge) {
        longest = Math.max(longest, check.margin().at(clockSlew.of(check.clockEdge()), slew));
      }
    }
    return longest == Double.NEGATIVE_INFINITY ? 0 : longest;
  }
}
