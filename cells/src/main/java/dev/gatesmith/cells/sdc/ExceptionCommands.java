package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.sdc.SdcObject.Kind;
import dev.gatesmith.cells.tcl.Call;
import dev.gatesmith.cells.tcl.Interpreter;
import java.util.Set;

/** The commands that make a {@link PathException}. */
record ExceptionCommands(
    Interpreter tcl, ObjectQueries objects, Units units, StatedConstraints stated) {
  private static final String ENDS = "-from= -to= -comment=";

  void defineCommands() {
    tcl.define("set_false_path", this::falsePath);
    tcl.define("set_max_delay", this::maxDelay);
    tcl.define("set_multicycle_path", this::multicycle);
  }

  private String falsePath(Call call) {
    var arguments = new Arguments(tcl, call, ENDS + " -setup -hold");
    arguments.operands(0, "its ports after -from and -to");
    if (!arguments.has("-from") && !arguments.has("-to")) {
      throw tcl.error("set_false_path needs -from or -to");
    }
    return add(PathException.Kind.FALSE_PATH, arguments, 0);
  }

  private String maxDelay(Call call) {
    var arguments = new Arguments(tcl, call, ENDS + " -ignore_clock_latency");
    return add(
        arguments.has("-ignore_clock_latency")
            ? PathException.Kind.MAX_DELAY_WITHOUT_LATENCY
            : PathException.Kind.MAX_DELAY,
        arguments,
        units.time(arguments.operands(1, "one delay").get(0)));
  }

  private String multicycle(Call call) {
    var arguments = new Arguments(tcl, call, ENDS + " -setup -hold -start -end");
    return add(
        arguments.has("-start")
            ? PathException.Kind.MULTICYCLE_OF_LAUNCH_CLOCK
            : PathException.Kind.MULTICYCLE_OF_CAPTURE_CLOCK,
        arguments,
        units.count(arguments.operands(1, "one number of cycles").get(0)));
  }

  /** An empty list after {@code -from} or {@code -to} selects no path, not every path. */
  private String add(PathException.Kind kind, Arguments arguments, double value) {
    Set<SdcObject> from = ends(arguments, "-from");
    Set<SdcObject> to = ends(arguments, "-to");
    boolean selectsPaths =
        from.isEmpty() != arguments.has("-from") && to.isEmpty() != arguments.has("-to");
    if (selectsPaths && arguments.selects("-setup", "-hold")) {
      var exception = new PathException(kind, from, to, value);
      stated.exceptions.put(exception.scope(), exception);
    }
    return "";
  }

  private Set<SdcObject> ends(Arguments arguments, String option) {
    String list = String.join(" ", arguments.values(option));
    return objects.find(list, Kind.CLOCK, Kind.INPUT, Kind.OUTPUT, Kind.REGISTER);
  }
}
