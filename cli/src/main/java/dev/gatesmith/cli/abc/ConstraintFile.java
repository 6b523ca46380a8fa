package dev.gatesmith.cli.abc;

import dev.gatesmith.api.GatesmithException;
import dev.gatesmith.api.Library;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.api.TimingOptions;
import dev.gatesmith.circuit.text.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The file of ABC's {@code read_constr}: {@code set_driving_cell NAME} and {@code set_load
 * FEMTOFARADS}. ABC warns of a line that it cannot use and goes on, and flows rely on that.
 *
 * @param warnings one for each line that was skipped, as {@code file:line: cause}
 */
record ConstraintFile(TimingOptions conditions, List<String> warnings) {
  static final ConstraintFile NONE = new ConstraintFile(TimingOptions.defaults(), List.of());

  private static final String NUMBER = "(\\d{1,9}(\\.\\d*)?|\\.\\d+)([eE](-\\d+|\\+?0*[0-5]))?";

  static ConstraintFile read(Path file, Library library) {
    TimingOptions conditions = TimingOptions.defaults();
    var warnings = new ArrayList<String>();
    List<String> lines = ScriptText.lines(file);
    for (int i = 0; i < lines.size(); i++) {
      List<String> words = List.of(ScriptText.words(lines.get(i)));
      if (words.isEmpty()) {
        continue;
      }
      String command = words.get(0);
      // SDC names the cell after -lib_cell, and people hand such files to ABC.
      int at = Math.max(1, words.indexOf("-lib_cell") + 1);
      String value = at < words.size() ? words.get(at) : "";
      if (command.equals("set_driving_cell") && canDrive(value, library)) {
        conditions = conditions.withDriver(value);
      } else if (command.equals("set_load") && value.matches(NUMBER)) {
        conditions = conditions.withOutputLoad(Double.parseDouble(value));
      } else {
        warnings.add(file + ":" + (i + 1) + ": " + cause(command, value) + "; the line is skipped");
      }
    }
    return new ConstraintFile(conditions, warnings);
  }

  private static boolean canDrive(String cell, Library library) {
    try {
      MapOptions.cells(library).withTiming(TimingOptions.defaults().withDriver(cell));
      return true;
    } catch (GatesmithException e) {
      return false;
    }
  }

  private static String cause(String command, String value) {
    return switch (command) {
      case "set_driving_cell" -> "the library has no cell " + Source.quote(value) + " with timing";
      case "set_load" -> "set_load needs a number of femtofarads, not " + Source.quote(value);
      default -> Source.quote(command) + " is neither set_driving_cell nor set_load";
    };
  }
}
