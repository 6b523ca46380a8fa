package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.CellModel;
import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.library.TimingArc;
import dev.gatesmith.cells.sdc.SdcObject.Kind;
import dev.gatesmith.cells.tcl.Call;
import dev.gatesmith.cells.tcl.Interpreter;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.circuit.text.Source;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The commands that describe what lies outside the ports, and the design rules. */
record PortCommands(
    Interpreter tcl,
    ObjectQueries objects,
    Units units,
    StatedConstraints stated,
    CellLibrary library) {
  private static final String CASES = "-rise -fall -min -max";

  void defineCommands() {
    tcl.define("set_input_delay", call -> externalDelay(call, Kind.INPUT));
    tcl.define("set_output_delay", call -> externalDelay(call, Kind.OUTPUT));
    tcl.define("set_driving_cell", this::drivingCell);
    tcl.define("set_input_transition", this::inputTransition);
    tcl.define("set_load", this::load);
    tcl.define("set_max_capacitance", this::designRule);
    tcl.define("set_max_transition", this::designRule);
    tcl.define("set_max_fanout", this::designRule);
    tcl.define("set_wire_load_model", this::wireLoadModel);
    // A design is flat, so the modes do not differ.
    tcl.define("set_wire_load_mode", call -> "");
  }

  private String externalDelay(Call call, Kind direction) {
    var arguments =
        new Arguments(
            tcl,
            call,
            CASES
                + " -clock= -clock_fall -add_delay -source_latency_included"
                + " -network_latency_included");
    List<String> operands = arguments.operands(2, "a delay and a list of ports");
    double delay = units.time(operands.get(0));
    ClockEdge reference = reference(arguments);
    for (SdcObject port : objects.ports(operands.get(1), direction)) {
      boolean isItsOwnClock =
          direction == Kind.INPUT
              && reference != null
              && reference.clock().ports.contains(port.index());
      if (!isItsOwnClock) {
        addDelay(stated.port(port).delays, reference, delay, arguments);
      }
    }
    return "";
  }

  private @Nullable ClockEdge reference(Arguments arguments) {
    if (!arguments.has("-clock")) {
      return null;
    }
    List<Clock> clocks = objects.clocks(arguments.value("-clock"));
    if (clocks.size() != 1) {
      throw tcl.error("-clock takes one clock, not " + clocks.size());
    }
    return clocks.get(0).edge(arguments.has("-clock_fall") ? Edge.FALL : Edge.RISE);
  }

  /** Without {@code -add_delay}, a delay replaces those relative to other clock edges. */
  private void addDelay(
      List<ExternalDelay> delays,
      @Nullable ClockEdge reference,
      double delay,
      Arguments arguments) {
    tcl.spend(delays.size());
    RiseFall old = ExternalDelay.UNSET;
    for (ExternalDelay each : delays) {
      old = Objects.equals(each.reference(), reference) ? each.delay() : old;
    }
    boolean adds = arguments.has("-add_delay");
    delays.removeIf(each -> !adds || Objects.equals(each.reference(), reference));
    RiseFall now = arguments.selectsMax() ? arguments.update(old, delay) : old;
    if (adds) {
      now = new RiseFall(Math.max(old.rise(), now.rise()), Math.max(old.fall(), now.fall()));
    }
    delays.add(
        new ExternalDelay(
            reference,
            now,
            arguments.has("-source_latency_included"),
            arguments.has("-network_latency_included")));
  }

  private String drivingCell(Call call) {
    var arguments =
        new Arguments(
            tcl,
            call,
            CASES
                + " -lib_cell= -cell= -library= -pin= -from_pin= -input_transition_rise="
                + " -input_transition_fall= -dont_scale -no_design_rule");
    Driver driver = driver(arguments);
    for (SdcObject input :
        objects.ports(arguments.operands(1, "one list of ports").get(0), Kind.INPUT)) {
      StatedConstraints.Port port = stated.port(input);
      if (arguments.selectsMax()) {
        port.risingDriver = arguments.selects(Edge.RISE) ? driver : port.risingDriver;
        port.fallingDriver = arguments.selects(Edge.FALL) ? driver : port.fallingDriver;
      }
    }
    return "";
  }

  private Driver driver(Arguments arguments) {
    String path = arguments.value(arguments.has("-cell") ? "-cell" : "-lib_cell");
    String name = path.substring(path.lastIndexOf('/') + 1);
    CellModel cell =
        library
            .model(name)
            .orElseThrow(() -> tcl.error("the library has no cell " + Source.quote(name)));
    String to = arguments.has("-pin") ? arguments.value("-pin") : "";
    String from = arguments.has("-from_pin") ? arguments.value("-from_pin") : "";
    TimingArc arc =
        cell.arcs().stream()
            .filter(each -> to.isEmpty() || each.to().equals(to))
            .filter(each -> from.isEmpty() || each.from().equals(from))
            .findFirst()
            .orElseThrow(
                () ->
                    tcl.error(
                        "the cell "
                            + Source.quote(name)
                            + " has no timing arc"
                            + (from.isEmpty() ? "" : " from " + Source.quote(from))
                            + (to.isEmpty() ? "" : " to " + Source.quote(to))));
    var slew =
        new RiseFall(
            slewOrZero(arguments, "-input_transition_rise"),
            slewOrZero(arguments, "-input_transition_fall"));
    Driver driver = Driver.outside(cell, arc.from(), arc.to(), slew);
    return arguments.has("-no_design_rule") ? driver.withRules(DesignRules.NONE) : driver;
  }

  private double slewOrZero(Arguments arguments, String option) {
    return arguments.has(option) ? units.duration(arguments.value(option)) : 0;
  }

  private String inputTransition(Call call) {
    var arguments = new Arguments(tcl, call, CASES + " -clock= -clock_fall");
    List<String> operands = arguments.operands(2, "a transition and a list of ports");
    double slew = units.duration(operands.get(0));
    for (SdcObject input : objects.ports(operands.get(1), Kind.INPUT)) {
      StatedConstraints.Port port = stated.port(input);
      port.slew = arguments.selectsMax() ? arguments.update(port.slew, slew) : port.slew;
    }
    return "";
  }

  private String load(Call call) {
    var arguments = new Arguments(tcl, call, CASES + " -pin_load -wire_load");
    List<String> operands = arguments.operands(2, "a capacitance and a list of ports");
    double load = units.capacitance(operands.get(0));
    for (SdcObject object : objects.find(operands.get(1), Kind.INPUT, Kind.OUTPUT)) {
      StatedConstraints.Port port = stated.port(object);
      if (arguments.selectsMax() && arguments.selects("-pin_load", "-wire_load")) {
        port.pinLoad = arguments.update(port.pinLoad, load);
      } else if (arguments.selectsMax()) {
        port.wireLoad = arguments.update(port.wireLoad, load);
      }
    }
    return "";
  }

  /** Clocks are ideal, so a limit on their own paths has nothing to check. */
  private String designRule(Call call) {
    var arguments = new Arguments(tcl, call, "-clock_path -data_path");
    List<String> operands = arguments.operands(2, "a limit and a list of ports or the design");
    String limit = operands.get(0);
    for (SdcObject object :
        objects.find(operands.get(1), Kind.INPUT, Kind.OUTPUT, Kind.DESIGN, Kind.CLOCK)) {
      DesignRules old = stated.rules(object);
      DesignRules rules =
          switch (call.name()) {
            case "set_max_capacitance" ->
                new DesignRules(units.capacitance(limit), old.maxSlew(), old.maxFanout());
            case "set_max_transition" ->
                new DesignRules(old.maxLoad(), units.duration(limit), old.maxFanout());
            default -> new DesignRules(old.maxLoad(), old.maxSlew(), units.count(limit));
          };
      if (arguments.selects("-data_path", "-clock_path")) {
        stated.rules.put(object, rules);
      }
    }
    return "";
  }

  private String wireLoadModel(Call call) {
    var arguments = new Arguments(tcl, call, "-name= -library= -min -max");
    String name = arguments.value("-name");
    if (arguments.selectsMax()) {
      stated.wireLoad =
          library.wireLoads().stream()
              .filter(model -> model.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () -> tcl.error("the library has no wire-load model " + Source.quote(name)));
    }
    return "";
  }
}
