package dev.gatesmith.cells.library;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The one point at which all of Liberty's delay tables are read.
 *
 * @param slew the input transition, in picoseconds
 * @param load the output load, in femtofarads
 */
public record Conditions(double slew, double load) {
  private static final int FANOUT = 4;
  private static final int SETTLING_STEPS = 4;

  /**
   * Unless the options say otherwise, the load is that of four typical pins, and the slew is what a
   * typical cell gives at that load when it is driven with the same slew.
   */
  static Conditions of(List<Entry> entries, LibraryOptions options) {
    var capacitances = new ArrayList<Double>();
    var transitions = new ArrayList<DelayTable>();
    for (Entry entry : entries) {
      capacitances.addAll(entry.capacitances());
      for (List<Entry.Arc> arcs : entry.arcs()) {
        for (Entry.Arc arc : arcs) {
          if (arc.transition() != null) {
            transitions.add(arc.transition());
          }
        }
      }
    }
    double load = options.load().orElse(rounded(FANOUT * median(capacitances)));
    double slew = 0;
    for (int step = 0; step < SETTLING_STEPS; step++) {
      var slews = new ArrayList<Double>();
      for (DelayTable transition : transitions) {
        slews.add(transition.at(slew, load));
      }
      slew = median(slews);
    }
    return new Conditions(options.slew().orElse(rounded(slew)), load);
  }

  private static double median(List<Double> values) {
    Collections.sort(values);
    return values.isEmpty() ? 0 : values.get(values.size() / 2);
  }

  /** Two digits, so that the figure a user sees is the one that was used. */
  private static double rounded(double value) {
    return BigDecimal.valueOf(Math.max(0, value)).round(new MathContext(2)).doubleValue();
  }
}
