package dev.gatesmith.cells.tcl;

import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** Tcl's commands for lists and strings. */
final class ListCommands {
  /** An element takes as much memory and time as this many characters. */
  static final int ELEMENT_COST = 20;

  private static final Set<String> SEARCH_OPTIONS =
      Set.of("-all", "-exact", "-glob", "-inline", "-not");

  private final Interpreter tcl;

  private ListCommands(Interpreter tcl) {
    this.tcl = tcl;
  }

  static void defineIn(Interpreter tcl) {
    var commands = new ListCommands(tcl);
    tcl.define("list", call -> format(call.arguments()));
    tcl.define("concat", call -> String.join(" ", call.arguments()).strip());
    tcl.define("llength", call -> Integer.toString(tcl.elements(call.argument(0)).size()));
    tcl.define("lindex", commands::element);
    tcl.define("lrange", commands::range);
    tcl.define("lreplace", commands::replace);
    tcl.define("lappend", commands::append);
    tcl.define("lsearch", commands::search);
    tcl.define("split", commands::split);
    tcl.define("join", commands::join);
    tcl.define("string", commands::string);
  }

  /** Escapes whatever would end an element or be substituted. */
  static String format(List<String> elements) {
    var list = new StringJoiner(" ");
    for (String element : elements) {
      var escaped = new StringBuilder(element.isEmpty() ? "{}" : "");
      for (int i = 0; i < element.length(); i++) {
        char character = element.charAt(i);
        if (Character.isWhitespace(character) || "\\{}\"".indexOf(character) >= 0) {
          escaped.append('\\');
        }
        escaped.append(character == '\n' ? 'n' : character);
      }
      list.add(escaped);
    }
    return list.toString();
  }

  private String element(Call call) {
    String value = call.argument(0);
    for (String position : call.from(1)) {
      List<String> list = tcl.elements(value);
      int index = index(position, list);
      value = index >= 0 && index < list.size() ? list.get(index) : "";
    }
    return value;
  }

  private String range(Call call) {
    return format(slice(tcl.elements(call.argument(0)), call));
  }

  private String replace(Call call) {
    var list = new ArrayList<>(tcl.elements(call.argument(0)));
    List<String> slice = slice(list, call);
    slice.clear();
    slice.addAll(call.from(3));
    return format(list);
  }

  /** A view from the call's second argument to its third, clipped to the list. */
  private List<String> slice(List<String> list, Call call) {
    int first = Math.max(0, Math.min(index(call.argument(1), list), list.size()));
    int last = Math.min(index(call.argument(2), list), list.size() - 1);
    return list.subList(first, Math.max(first, last + 1));
  }

  private int index(String text, List<String> list) {
    if (!text.startsWith("end")) {
      return (int) tcl.number(text);
    }
    return (int) (list.size() - 1 + (text.equals("end") ? 0 : tcl.number(text.substring(3))));
  }

  private String append(Call call) {
    String name = call.argument(0);
    String old = tcl.hasVariable(name) ? tcl.variable(name) : "";
    return tcl.setVariable(name, (old.isEmpty() ? "" : old + " ") + format(call.from(1)));
  }

  private String search(Call call) {
    List<String> list = tcl.elements(call.argument(call.count() - 2));
    String pattern = call.argument(call.count() - 1);
    List<String> options = call.arguments().subList(0, call.count() - 2);
    for (String option : options) {
      if (!SEARCH_OPTIONS.contains(option)) {
        throw UnsupportedCommandException.of("lsearch " + option);
      }
    }
    Set<String> given = Set.copyOf(options);
    var found = new ArrayList<String>();
    for (int i = 0; i < list.size(); i++) {
      String element = list.get(i);
      boolean fits =
          given.contains("-exact") ? element.equals(pattern) : tcl.fits(pattern, element);
      if (fits != given.contains("-not")) {
        found.add(given.contains("-inline") ? element : Integer.toString(i));
      }
    }
    if (given.contains("-all")) {
      return format(found);
    }
    return !found.isEmpty() ? found.get(0) : given.contains("-inline") ? "" : "-1";
  }

  private String split(Call call) {
    String text = call.argument(0);
    String separators = call.count() > 1 ? call.argument(1) : " \t\n";
    tcl.spend((long) text.length() * (ELEMENT_COST + separators.length()));
    var pieces = new ArrayList<String>();
    int start = 0;
    for (int i = 0; i <= text.length() && !text.isEmpty(); i++) {
      if (i == text.length() || separators.indexOf(text.charAt(i)) >= 0) {
        pieces.add(text.substring(start, i));
        start = i + 1;
      }
    }
    return format(pieces);
  }

  private String join(Call call) {
    List<String> list = tcl.elements(call.argument(0));
    String separator = call.count() > 1 ? call.argument(1) : " ";
    tcl.spend((long) list.size() * separator.length());
    return String.join(separator, list);
  }

  private String string(Call call) {
    String operation = call.argument(0);
    if (call.count() != 3 || !(operation.equals("equal") || operation.equals("match"))) {
      throw new UnsupportedCommandException(
          "this form of " + Source.quote("string " + operation) + " is not supported");
    }
    boolean holds =
        operation.equals("equal")
            ? call.argument(1).equals(call.argument(2))
            : tcl.fits(call.argument(1), call.argument(2));
    return holds ? "1" : "0";
  }
}
