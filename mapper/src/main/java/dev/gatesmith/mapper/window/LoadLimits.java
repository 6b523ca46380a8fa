package dev.gatesmith.mapper.window;

import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.Pin;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.OutputArcs;
import java.util.function.DoubleUnaryOperator;

/**
 * Turns a driver's limits on capacitance and on slew into one greatest load. It errs on the low
 * side, so that a window which keeps it seldom breaks a design rule under the static timer.
 */
public final class LoadLimits {
  /** Windows add up each pin's mean capacitance, and the timer that of the heavier edge. */
  private static final double MARGIN = 0.93;

  /** In femtofarads: far more than any cell drives. */
  private static final double HEAVIEST_LOAD = 1e6;

  private static final int BISECTIONS = 32;

  private LoadLimits() {}

  /** Of an input of the netlist, under these limits on every net. */
  public static double of(Driver driver, DesignRules everyNet) {
    return greatestLoad(
        driver.rules().and(everyNet),
        load -> Math.max(driver.slew(Edge.RISE, load), driver.slew(Edge.FALL, load)));
  }

  /**
   * Of a cell whose inputs are as slow as they may be. Its own inputs' limit on slew stands for
   * that of its sinks.
   */
  static double of(OutputArcs cell, DesignRules everyNet) {
    DesignRules own = cell.output().rules().and(everyNet);
    double maxSlew = own.maxSlew();
    for (Pin input : cell.inputs()) {
      maxSlew = Math.min(maxSlew, input.rules().maxSlew());
    }
    double inputSlew = maxSlew;
    return greatestLoad(
        new DesignRules(own.maxLoad(), maxSlew, own.maxFanout()),
        load ->
            cell.arcs().stream()
                .mapToDouble(arc -> arc.slew().at(inputSlew, load))
                .max()
                .orElse(0));
  }

  private static double greatestLoad(DesignRules rules, DoubleUnaryOperator slewOfLoad) {
    double heavy = Math.min(HEAVIEST_LOAD, rules.maxLoad());
    if (Double.isInfinite(rules.maxSlew()) || slewOfLoad.applyAsDouble(heavy) <= rules.maxSlew()) {
      return MARGIN * rules.maxLoad();
    }
    double light = 0;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (light + heavy) / 2;
      if (slewOfLoad.applyAsDouble(middle) <= rules.maxSlew()) {
        light = middle;
      } else {
        heavy = middle;
      }
    }
    return MARGIN * light;
  }
}
