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
  /** An arc at the one input slew that it will see, with a load besides that of the net. */
  private record Response(
      Edge edge,
      LookupTable delay,
      LookupTable slew,
      double inputSlew,
      double ownLoad,
      double offset) {}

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
          new Response(edge, LookupTable.ZERO, LookupTable.constant(slew.of(edge)), 0, 0, 0));
    }
    return new Driver("", responses, DesignRules.NONE);
  }

  /**
   * A cell outside the design, as {@code set_driving_cell} names one. Only the delay that the load
   * adds counts, since the cell's own belongs to the input delay. The cell's first arc into the pin
   * says which of its inputs changes.
   */
  public static Driver outside(CellModel cell, String outputPin, RiseFall inputSlew) {
    String inputPin =
        cell.arcs().stream()
            .filter(arc -> arc.to().equals(outputPin))
            .map(TimingArc::from)
            .findFirst()
            .orElse("");
    return outside(cell, inputPin, outputPin, inputSlew);
  }

  /** The same through one input pin. */
  public static Driver outside(
      CellModel cell, String inputPin, String outputPin, RiseFall inputSlew) {
    return of(cell, cell.arcsFrom(inputPin), outputPin, inputSlew, true);
  }

  /** A register's output, with its whole clock-to-output delay. */
  public static Driver register(CellModel cell, String outputPin, RiseFall clockSlew) {
    return of(cell, cell.arcs(), outputPin, clockSlew, false);
  }

  private static Driver of(
      CellModel cell, List<TimingArc> arcs, String outputPin, RiseFall slews, boolean isOutside) {
    var responses = new ArrayList<Response>();
    for (TimingArc arc : arcs) {
      boolean isClocked =
          arc.kind() == TimingArc.Kind.RISING_CLOCK || arc.kind() == TimingArc.Kind.FALLING_CLOCK;
      for (Edge edge : Edge.BOTH) {
        if (arc.to().equals(outputPin) && arc.isTriggeredBy(edge) && (isOutside || isClocked)) {
          LookupTable slew = arc.slew() == null ? LookupTable.ZERO : arc.slew();
          double unloaded = isOutside ? arc.delay().at(slews.of(edge), 0) : 0;
          responses.add(
              new Response(arc.outputEdge(), arc.delay(), slew, slews.of(edge), 0, -unloaded));
        }
      }
    }
    DesignRules rules = cell.pin(outputPin).map(Pin::rules).orElse(DesignRules.NONE);
    return new Driver(cell.name(), responses, rules);
  }

  /** One driver for each edge of the net. */
  public static Driver byEdge(Driver rising, Driver falling) {
    var responses = new ArrayList<Response>();
    rising.responses.stream().filter(each -> each.edge == Edge.RISE).forEach(responses::add);
    falling.responses.stream().filter(each -> each.edge == Edge.FALL).forEach(responses::add);
    String name = rising.cellName.isEmpty() ? falling.cellName : rising.cellName;
    return new Driver(name, responses, rising.rules.and(falling.rules));
  }

  public Driver withRules(DesignRules replacement) {
    return new Driver(cellName, responses, replacement);
  }

  /** With a capacitance outside the design, as {@code set_load} on an input port gives. */
  public Driver alsoDriving(RiseFall load) {
    var loaded = new ArrayList<Response>();
    for (Response old : responses) {
      double ownLoad = old.ownLoad + load.of(old.edge);
      loaded.add(new Response(old.edge, old.delay, old.slew, old.inputSlew, ownLoad, old.offset));
    }
    double loadLeft = Math.max(0, rules.maxLoad() - Math.max(load.rise(), load.fall()));
    return new Driver(
        cellName, loaded, new DesignRules(loadLeft, rules.maxSlew(), rules.maxFanout()));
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
        delay =
            Math.max(
                delay,
                response.offset + response.delay.at(response.inputSlew, load + response.ownLoad));
      }
    }
    return delay;
  }

  public double slew(Edge edge, double load) {
    double slew = 0;
    for (int i = 0; i < responses.size(); i++) {
      Response response = responses.get(i);
      if (response.edge == edge) {
        slew = Math.max(slew, response.slew.at(response.inputSlew, load + response.ownLoad));
      }
    }
    return slew;
  }
}
