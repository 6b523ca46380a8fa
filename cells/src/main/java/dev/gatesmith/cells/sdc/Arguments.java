package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.tcl.Call;
import dev.gatesmith.cells.tcl.Interpreter;
import dev.gatesmith.cells.tcl.UnsupportedCommandException;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The options and operands of one SDC command, which may come in any order. */
final class Arguments {
  private final Interpreter tcl;
  private final String command;
  private final Map<String, List<String>> options = new HashMap<>();
  private final List<String> operands = new ArrayList<>();

  /**
   * Any other option than those named skips the command.
   *
   * @param usage the options, apart by spaces; one that takes a value ends in {@code =}
   */
  Arguments(Interpreter tcl, Call call, String usage) {
    this.tcl = tcl;
    command = call.name();
    List<String> known = Arrays.asList(usage.split(" ", -1));
    for (var words = call.arguments().iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.length() < 2 || word.charAt(0) != '-' || !Character.isLetter(word.charAt(1))) {
        operands.add(word);
        continue;
      }
      String option = spelledOut(word, known);
      if (option.endsWith("=") && !words.hasNext()) {
        throw tcl.error(command + " has no value after " + word);
      }
      options
          .computeIfAbsent(option.replace("=", ""), unused -> new ArrayList<>())
          .add(option.endsWith("=") ? words.next() : "");
    }
  }

  boolean has(String option) {
    return options.containsKey(option);
  }

  /** Of an option that may be repeated. */
  List<String> values(String option) {
    return options.getOrDefault(option, List.of());
  }

  /** Of an option that must be there. */
  String value(String option) {
    if (!has(option)) {
      throw tcl.error(command + " needs " + option);
    }
    return values(option).get(values(option).size() - 1);
  }

  List<String> operands() {
    return operands;
  }

  /** The operands, which must be this many. */
  List<String> operands(int count, String what) {
    if (operands.size() != count) {
      String surplus =
          operands.size() > count ? ", and not also " + Source.quote(operands.get(count)) : "";
      throw tcl.error(command + " takes " + what + surplus);
    }
    return operands;
  }

  /** Whether the command applies to one of two cases: it names this one, or neither. */
  boolean selects(String option, String opposite) {
    return has(option) || !has(opposite);
  }

  boolean selects(Edge edge) {
    return edge == Edge.RISE ? selects("-rise", "-fall") : selects("-fall", "-rise");
  }

  /** Whether it bears on the latest arrivals, which are the only ones timed. */
  boolean selectsMax() {
    return selects("-max", "-min");
  }

  /** The old figures, with those of the selected edges replaced. */
  RiseFall update(RiseFall old, double value) {
    return new RiseFall(
        selects(Edge.RISE) ? value : old.rise(), selects(Edge.FALL) ? value : old.fall());
  }

  /** An option may be cut short, as long as only one starts that way. */
  private static String spelledOut(String word, List<String> known) {
    List<String> candidates = known.stream().filter(option -> option.startsWith(word)).toList();
    for (String option : candidates) {
      if (candidates.size() == 1 || option.equals(word) || option.equals(word + "=")) {
        return option;
      }
    }
    throw UnsupportedCommandException.of(word);
  }
}
