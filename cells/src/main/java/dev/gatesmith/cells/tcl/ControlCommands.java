package dev.gatesmith.cells.tcl;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.List;

/** Tcl's commands for variables, conditions and loops. */
final class ControlCommands {
  /** Leaves a loop's body or the script. */
  static final class Jump extends RuntimeException {
    private static final long serialVersionUID = 1;

    enum Kind {
      BREAK,
      CONTINUE,
      RETURN
    }

    private final Kind kind;

    Jump(Kind kind) {
      super(null, null, false, false);
      this.kind = kind;
    }

    Kind kind() {
      return kind;
    }
  }

  /** Making an error's message and stack trace takes as long as handling this many characters. */
  private static final int CAUGHT_ERROR_COST = 2000;

  private final Interpreter tcl;

  private ControlCommands(Interpreter tcl) {
    this.tcl = tcl;
  }

  static void defineIn(Interpreter tcl) {
    var commands = new ControlCommands(tcl);
    tcl.define("set", commands::set);
    tcl.define("unset", commands::unset);
    tcl.define("incr", commands::increment);
    tcl.define("append", commands::append);
    tcl.define("info", commands::info);
    tcl.define("expr", commands::expression);
    tcl.define("if", commands::branch);
    tcl.define("for", commands::countedLoop);
    tcl.define("while", commands::whileLoop);
    tcl.define("foreach", commands::listLoop);
    tcl.define("foreach_in_collection", commands::listLoop);
    tcl.define("catch", commands::catchError);
    tcl.define("error", commands::raiseError);
    tcl.define("break", call -> jump(Jump.Kind.BREAK));
    tcl.define("continue", call -> jump(Jump.Kind.CONTINUE));
    tcl.define("return", call -> jump(Jump.Kind.RETURN));
    tcl.define("puts", call -> "");
  }

  private static String jump(Jump.Kind kind) {
    throw new Jump(kind);
  }

  private String set(Call call) {
    if (call.count() > 2) {
      throw tcl.error("set takes one name and one value; a comment after it starts with ;#");
    }
    String name = call.argument(0);
    return call.count() == 1 ? tcl.variable(name) : tcl.setVariable(name, call.argument(1));
  }

  private String unset(Call call) {
    call.arguments().forEach(tcl::unset);
    return "";
  }

  private String increment(Call call) {
    String name = call.argument(0);
    double old = tcl.hasVariable(name) ? tcl.number(tcl.variable(name)) : 0;
    double step = call.count() > 1 ? tcl.number(call.argument(1)) : 1;
    return tcl.setVariable(name, Long.toString((long) (old + step)));
  }

  private String append(Call call) {
    String name = call.argument(0);
    String old = tcl.hasVariable(name) ? tcl.variable(name) : "";
    return tcl.setVariable(name, old + String.join("", call.from(1)));
  }

  private String info(Call call) {
    if (!call.argument(0).equals("exists")) {
      throw UnsupportedCommandException.of("info " + call.argument(0));
    }
    boolean exists = tcl.hasVariable(call.argument(1));
    if (!exists && Interpreter.isEnvironment(call.argument(1))) {
      tcl.note("the environment is not read, so its variables count as not set");
    }
    return exists ? "1" : "0";
  }

  private String expression(Call call) {
    call.argument(0);
    return Expression.value(tcl, String.join(" ", call.arguments()), call.line(0));
  }

  private String branch(Call call) {
    int at = 0;
    while (true) {
      int body = call.argument(at + 1).equals("then") ? at + 2 : at + 1;
      if (holds(call, at)) {
        tcl.runBody(call, body);
        return "";
      }
      if (body + 1 >= call.count()) {
        return "";
      }
      if (!call.argument(body + 1).equals("elseif")) {
        tcl.runBody(call, call.argument(body + 1).equals("else") ? body + 2 : body + 1);
        return "";
      }
      at = body + 2;
    }
  }

  private String countedLoop(Call call) {
    tcl.runBody(call, 0);
    while (holds(call, 1) && runIteration(call, 3)) {
      tcl.runBody(call, 2);
    }
    return "";
  }

  private String whileLoop(Call call) {
    boolean goesOn = true;
    while (goesOn && holds(call, 0)) {
      goesOn = runIteration(call, 1);
    }
    return "";
  }

  private String listLoop(Call call) {
    if (call.count() > 3) {
      throw new UnsupportedCommandException("only one list at a time is supported");
    }
    List<String> names = tcl.elements(call.argument(0));
    List<String> values = tcl.elements(call.argument(1));
    if (names.isEmpty()) {
      throw tcl.error(call.name() + " names no variable");
    }
    boolean goesOn = true;
    for (int i = 0; goesOn && i < values.size(); ) {
      for (String name : names) {
        tcl.setVariable(name, i < values.size() ? values.get(i++) : "");
      }
      goesOn = runIteration(call, 2);
    }
    return "";
  }

  /** False after {@code break}. */
  private boolean runIteration(Call call, int body) {
    try {
      tcl.runBody(call, body);
      return true;
    } catch (Jump jump) {
      if (jump.kind == Jump.Kind.RETURN) {
        throw jump;
      }
      return jump.kind == Jump.Kind.CONTINUE;
    }
  }

  /** The work limit cannot be caught, since counting this work fails again. */
  private String catchError(Call call) {
    String message = "";
    try {
      tcl.runBody(call, 0);
    } catch (BadInputException e) {
      tcl.spend(CAUGHT_ERROR_COST);
      message = String.valueOf(e.getMessage());
    }
    if (call.count() > 1) {
      tcl.setVariable(call.argument(1), message);
    }
    return message.isEmpty() ? "0" : "1";
  }

  private String raiseError(Call call) {
    throw tcl.error("the file stops with the error " + Source.quote(call.argument(0)));
  }

  private boolean holds(Call call, int condition) {
    return Expression.holds(tcl, call.argument(condition), call.line(condition));
  }
}
