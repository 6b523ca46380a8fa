package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.nio.file.Path;

/** The error for Verilog outside the subset that is read. It says how to convert the file. */
final class Unsupported {
  private Unsupported() {}

  static BadInputException at(Source source, int line, String what) {
    String file = source.file().map(Path::toString).orElse("design.v");
    String argument = file.startsWith("-") ? "./" + file : file;
    return source.error(
        line,
        what
            + " is beyond the Verilog that Gatesmith reads. Convert the file with: yosys -p"
            + " 'synth -flatten -auto-top; dffunmap; write_blif design.blif' -f 'verilog -sv' '"
            + argument.replace("'", "'\\''")
            + "'");
  }
}
