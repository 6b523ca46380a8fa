package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.sdc.SdcObject.Kind;
import dev.gatesmith.cells.tcl.Call;
import dev.gatesmith.cells.tcl.Interpreter;
import dev.gatesmith.cells.tcl.UnsupportedCommandException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The commands that define clocks and say how they arrive. */
record ClockCommands(
    Interpreter tcl, ObjectQueries objects, Units units, StatedConstraints stated) {
  private static final int MAX_CLOCKS = 256;

  /** Recording a pair of clock edges takes as long as handling this many characters. */
  private static final int PAIR_COST = 50;

  void defineCommands() {
    tcl.define("create_clock", this::create);
    tcl.define("set_clock_latency", this::latency);
    tcl.define("set_clock_transition", this::transition);
    tcl.define("set_clock_uncertainty", this::uncertainty);
    tcl.define("set_clock_groups", this::groups);
  }

  private String create(Call call) {
    var arguments = new Arguments(tcl, call, "-period= -name= -waveform= -add -comment=");
    double period = units.duration(arguments.value("-period"));
    if (period == 0) {
      throw tcl.error("a clock's period must be above 0");
    }
    RiseFall waveform = waveform(arguments, period);
    if (!arguments.operands().isEmpty()) {
      arguments.operands(1, "one list of ports");
    }
    List<SdcObject> ports = objects.ports(String.join(" ", arguments.operands()), Kind.INPUT);
    Clock clock =
        named(
            arguments.has("-name") || ports.isEmpty()
                ? arguments.value("-name")
                : objects.name(ports.get(0)));
    clock.period = period;
    clock.waveform = waveform;
    clock.ports.clear();
    tcl.spend((long) ports.size() * stated.clocks.size());
    for (SdcObject port : ports) {
      if (!arguments.has("-add")) {
        stated.clocks.forEach(other -> other.ports.remove(port.index()));
      }
      clock.ports.add(port.index());
    }
    return "";
  }

  private RiseFall waveform(Arguments arguments, double period) {
    if (!arguments.has("-waveform")) {
      return new RiseFall(0, period / 2);
    }
    List<Double> times =
        tcl.elements(arguments.value("-waveform")).stream().map(units::time).toList();
    if (times.size() != 2 || times.get(0) >= times.get(1)) {
      throw tcl.error("-waveform takes the time of one rising edge and of a later falling edge");
    }
    return new RiseFall(times.get(0), times.get(1));
  }

  /** A second definition changes the clock of that name. */
  private Clock named(String name) {
    for (Clock clock : stated.clocks) {
      if (clock.name.equals(name)) {
        return clock;
      }
    }
    if (stated.clocks.size() == MAX_CLOCKS) {
      throw tcl.error("there are more clocks than the limit of " + MAX_CLOCKS);
    }
    var clock = new Clock(name, stated.clocks.size());
    stated.clocks.add(clock);
    objects.add(Kind.CLOCK, name);
    return clock;
  }

  private String latency(Call call) {
    var arguments = new Arguments(tcl, call, "-source -rise -fall -min -max -early -late");
    List<String> operands = arguments.operands(2, "a latency and a list of clocks");
    double latency = units.time(operands.get(0));
    for (Clock clock : clocksOrTheirPorts(operands.get(1))) {
      set(
          arguments.has("-source") ? clock.sourceLatency : clock.networkLatency,
          arguments,
          latency);
    }
    return "";
  }

  private String transition(Call call) {
    var arguments = new Arguments(tcl, call, "-rise -fall -min -max");
    List<String> operands = arguments.operands(2, "a transition and a list of clocks");
    double slew = units.duration(operands.get(0));
    objects.clocks(operands.get(1)).forEach(clock -> set(clock.slew, arguments, slew));
    return "";
  }

  /** A setup check launches with the maximum, late figure and captures with the minimum, early. */
  private static void set(Clock.EarlyLate figure, Arguments arguments, double value) {
    if (arguments.selectsMax() && arguments.selects("-late", "-early")) {
      figure.late = arguments.update(figure.late, value);
    }
    if (arguments.selects("-min", "-max") && arguments.selects("-early", "-late")) {
      figure.early = arguments.update(figure.early, value);
    }
  }

  private String uncertainty(Call call) {
    var arguments =
        new Arguments(
            tcl, call, "-setup -hold -from= -rise_from= -fall_from= -to= -rise_to= -fall_to=");
    List<ClockEdge> launches = edges(arguments, "from");
    List<ClockEdge> captures = edges(arguments, "to");
    boolean isForSetup = arguments.selects("-setup", "-hold");
    if (launches.isEmpty() && captures.isEmpty()) {
      List<String> operands = arguments.operands(2, "an uncertainty and a list of clocks");
      double uncertainty = units.time(operands.get(0));
      for (Clock clock : clocksOrTheirPorts(operands.get(1))) {
        clock.uncertainty = isForSetup ? uncertainty : clock.uncertainty;
      }
      return "";
    }
    if (launches.isEmpty() || captures.isEmpty()) {
      throw tcl.error("an uncertainty between clocks needs both -from and -to");
    }
    double uncertainty = units.time(arguments.operands(1, "one uncertainty").get(0));
    tcl.spend((long) PAIR_COST * launches.size() * captures.size());
    for (ClockEdge launch : isForSetup ? launches : List.<ClockEdge>of()) {
      for (ClockEdge capture : captures) {
        stated.uncertainties.put(new StatedConstraints.Transfer(launch, capture), uncertainty);
      }
    }
    return "";
  }

  /** Those that {@code -from}, {@code -rise_from} and {@code -fall_from} name, or the like. */
  private List<ClockEdge> edges(Arguments arguments, String end) {
    var edges = new ArrayList<ClockEdge>();
    for (Edge edge : Edge.BOTH) {
      for (String option : List.of("-" + end, (edge == Edge.RISE ? "-rise_" : "-fall_") + end)) {
        for (String list : arguments.values(option)) {
          objects.clocks(list).forEach(clock -> edges.add(clock.edge(edge)));
        }
      }
    }
    return edges;
  }

  private String groups(Call call) {
    var arguments =
        new Arguments(
            tcl,
            call,
            "-name= -group= -asynchronous -logically_exclusive -physically_exclusive -allow_paths"
                + " -comment=");
    arguments.value("-group");
    List<Set<Clock>> groups =
        arguments.values("-group").stream().map(list -> Set.copyOf(objects.clocks(list))).toList();
    tcl.spend((long) PAIR_COST * groups.size() * MAX_CLOCKS);
    if (!arguments.has("-allow_paths")) {
      stated.clockGroups.add(groups);
    }
    return "";
  }

  private List<Clock> clocksOrTheirPorts(String list) {
    var clocks = new ArrayList<Clock>();
    for (SdcObject object : objects.find(list, Kind.CLOCK, Kind.INPUT)) {
      List<Clock> meant =
          object.kind() == Kind.CLOCK
              ? List.of(stated.clocks.get(object.index()))
              : stated.clocksAt(object.index());
      if (meant.isEmpty()) {
        throw new UnsupportedCommandException("it is supported on clocks and on their ports");
      }
      clocks.addAll(meant);
    }
    return clocks;
  }
}
