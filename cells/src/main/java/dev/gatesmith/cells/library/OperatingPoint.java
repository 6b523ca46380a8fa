package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.netlist.Cell;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The one point at which the fixed-delay model reads all of Liberty's delay tables.
 *
 * @param slew the input transition, in picoseconds
 * @param load the output load, in femtofarads
 */
public record OperatingPoint(double slew, double load) {
  private static final int FANOUT = 4;
  private static final int SETTLING_STEPS = 4;

  /**
   * Unless the options say otherwise, the load is that of four typical pins, and the slew is what a
   * typical cell gives at that load when it is driven with the same slew.
   */
  static OperatingPoint of(List<CellModel> cells, LibraryOptions options) {
    var capacitances = new ArrayList<Double>();
    var transitions = new ArrayList<LookupTable>();
    for (CellModel cell : cells) {
      Cell logic = cell.logic();
      for (String input : logic == null ? List.<String>of() : logic.inputPins()) {
        cell.pin(input).map(Pin::capacitance).filter(c -> c > 0).ifPresent(capacitances::add);
        for (TimingArc arc : cell.arcsFrom(input)) {
          if (arc.slew() != null) {
            transitions.add(arc.slew());
          }
        }
      }
    }
    double pin = median(capacitances.stream().mapToDouble(Double::doubleValue).toArray());
    double load = options.load().orElse(rounded(FANOUT * pin));
    double slew = 0;
    double[] slews = new double[transitions.size()];
    for (int step = 0; step < SETTLING_STEPS; step++) {
      for (int i = 0; i < slews.length; i++) {
        slews[i] = Math.max(0, transitions.get(i).at(slew, load));
      }
      slew = median(slews);
    }
    return new OperatingPoint(options.slew().orElse(rounded(slew)), load);
  }

  private static double median(double[] values) {
    Arrays.sort(values);
    return values.length == 0 ? 0 : values[values.length / 2];
  }

  /** Two digits, so that the figure a user sees is the one that was used. */
  public static double rounded(double value) {
    return BigDecimal.valueOf(Math.max(0, value)).round(new MathContext(2)).doubleValue();
  }
}
