package dev.gatesmith.cells.tcl;

import java.util.List;

/** A command's name and its substituted arguments. */
public final class Call {
  private final Interpreter tcl;
  private final String name;
  private final List<String> arguments;
  private final List<Integer> lines;

  Call(Interpreter tcl, String name, List<String> arguments, List<Integer> lines) {
    this.tcl = tcl;
    this.name = name;
    this.arguments = arguments;
    this.lines = lines;
  }

  public String name() {
    return name;
  }

  public List<String> arguments() {
    return arguments;
  }

  /** Counts from 0. An argument that is missing is the script's fault. */
  public String argument(int index) {
    if (index < 0 || index >= arguments.size()) {
      throw tcl.error(name + " has too few arguments");
    }
    return arguments.get(index);
  }

  int count() {
    return arguments.size();
  }

  /** The arguments from this one on. */
  List<String> from(int index) {
    return arguments.subList(Math.min(index, count()), count());
  }

  /** Where the argument starts in the file. */
  int line(int index) {
    return lines.get(index);
  }
}
