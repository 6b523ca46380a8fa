package dev.gatesmith.cells.timing;

import dev.gatesmith.cells.library.CellModel;
import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.LookupTable;
import dev.gatesmith.cells.library.Pin;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.library.TimingArc;
import java.util.ArrayList;
import java.util.List;

/** What drives an input of the logic: its delay and slew as functions of the load. Immutable. */
public final class Driver {
  /** An arc at the one input slew that it will see. */
  private record Response(
      Edge edge, LookupTable delay, LookupTable slew, double inputSlew, double offset) {}

  private final String cellName;
  private final List<Response> responses;
  private final DesignRules rules;

  private Driver(String cellName, List<Response> responses, DesignRules rules) {
    this.cellName = cellName;
    this.responses = responses;
    this.rules = rules;
  }

  /** Gives any load the same slew at once, as {@code set_input_transition} does. */
  public static Driver ideal(RiseFall slew) {
    var responses = new ArrayList<Response>();
    for (Edge edge : Edge.BOTH) {
      responses.add(
          new Response(edge, LookupTable.ZERO, LookupTable.constant(slew.of(edge)), 0, 0));
    }
    return new Driver("", responses, DesignRules.NONE);
  }

  /**
   * A cell outside the design, as {@code set_driving_cell} names one. Only the delay that the load
   * adds counts, since the cell's own belongs to the input delay.
   */
  public static Driver outside(CellModel cell, String outputPin, RiseFall inputSlew) {
    return of(cell, outputPin, inputSlew, true);
  }

  /** A register's output, with its whole clock-to-output delay. */
  public static Driver register(CellModel cell, String outputPin, RiseFall clockSlew) {
    return of(cell, outputPin, clockSlew, false);
  }

  private static Driver of(CellModel cell, String outputPin, RiseFall slews, boolean isOutside) {
    var responses = new ArrayList<Response>();
    for (TimingArc arc : cell.arcs()) {
      boolean isClocked =
          arc.kind() == TimingArc.Kind.RISING_CLOCK || arc.kind() == TimingArc.Kind.FALLING_CLOCK;
      for (Edge edge : Edge.BOTH) {
        if (arc.to().equals(outputPin) && arc.isTriggeredBy(edge) && (isOutside || isClocked)) {
          LookupTable slew = arc.slew() == null ? LookupTable.ZERO : arc.slew();
          double unloaded = isOutside ? arc.delay().at(slews.of(edge), 0) : 0;
          responses.add(
              new Response(arc.outputEdge(), arc.delay(), slew, slews.of(edge), -unloaded));
        }
      }
    }
    DesignRules rules = cell.pin(outputPin).map(Pin::rules).orElse(DesignRules.NONE);
    return new Driver(cell.name(), responses, rules);
  }

  /** Empty for an ideal driver. */
  public String cellName() {
    return cellName;
  }

  public DesignRules rules() {
    return rules;
  }

  public double delay(Edge edge, double load) {
    double delay = 0;
    for (int i = 0; i < responses.size(); i++) {
      Response response = responses.get(i);
      if (response.edge == edge) {
        delay = Math.max(delay, response.offset + response.delay.at(response.inputSlew, load));
      }
    }
    return delay;
  }

  public double slew(Edge edge, double load) {
    double slew = 0;
    for (int i = 0; i < responses.size(); i++) {
      Response response = responses.get(i);
      if (response.edge == edge) {
        slew = Math.max(slew, response.slew.at(response.inputSlew, load));
      }
    }
    return slew;
  }
}
