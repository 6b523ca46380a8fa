package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.LibertyUnits;
import dev.gatesmith.cells.tcl.Call;
import dev.gatesmith.cells.tcl.Interpreter;
import dev.gatesmith.circuit.text.Source;
import java.util.Locale;
import java.util.Map;

/** Reads a file's figures, which are in the library's units until {@code set_units} says others. */
final class Units {
  /** In picoseconds or femtofarads. Sums of such figures stay finite and precise enough. */
  private static final double LARGEST = 1e15;

  private static final Map<String, Double> PREFIXES =
      Map.of("f", 1e-15, "p", 1e-12, "n", 1e-9, "u", 1e-6, "m", 1e-3, "", 1.0);

  private final Interpreter tcl;
  private double picoseconds;
  private double femtofarads;

  Units(Interpreter tcl, LibertyUnits library) {
    this.tcl = tcl;
    picoseconds = library.time();
    femtofarads = library.capacitance();
  }

  void defineCommands() {
    tcl.define("set_units", this::set);
    tcl.define("set_cmd_units", this::set);
  }

  /** May be negative. */
  double time(String text) {
    return within(text, picoseconds, -LARGEST);
  }

  double duration(String text) {
    return within(text, picoseconds, 0);
  }

  double capacitance(String text) {
    return within(text, femtofarads, 0);
  }

  double count(String text) {
    return within(text, 1, 0);
  }

  private double within(String text, double unit, double least) {
    double value = unit * tcl.number(text);
    if (value < least || value > LARGEST) {
      String fault = value < 0 && least == 0 ? " must not be negative" : " is too large";
      throw tcl.error(Source.quote(text) + fault);
    }
    return value;
  }

  private String set(Call call) {
    var arguments =
        new Arguments(
            tcl,
            call,
            "-time= -capacitance= -resistance= -voltage= -current= -power= -distance= -digits=");
    if (arguments.has("-time")) {
      picoseconds = size(arguments.value("-time"), "s", 1e-12);
    }
    if (arguments.has("-capacitance")) {
      femtofarads = size(arguments.value("-capacitance"), "f", 1e-15);
    }
    return "";
  }

  /** Reads {@code ns} or {@code 1000ps}, as a multiple of {@code internal} seconds or farads. */
  private double size(String text, String symbol, double internal) {
    String lower = text.strip().toLowerCase(Locale.ROOT);
    int letters = lower.length();
    while (letters > 0 && Character.isLetter(lower.charAt(letters - 1))) {
      letters--;
    }
    Double prefix =
        lower.endsWith(symbol) ? PREFIXES.get(lower.substring(letters, lower.length() - 1)) : null;
    double count = letters == 0 || prefix == null ? 1 : tcl.number(lower.substring(0, letters));
    if (prefix == null || count <= 0) {
      throw tcl.error("unknown unit " + Source.quote(text));
    }
    return count * Math.pow(10, Math.rint(Math.log10(prefix / internal)));
  }
}
