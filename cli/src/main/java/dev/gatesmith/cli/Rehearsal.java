package dev.gatesmith.cli;

import dev.gatesmith.cli.terminal.Terminal;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.Matcher;

/**
 * Runs each everyday command once, so that the launcher can list the classes they load and archive
 * them. A command that is missing here works the same, and starts more slowly.
 */
public final class Rehearsal {
  private static final List<String> SCRIPT =
      List.of(
          "stats EXAMPLES --json",
          "convert EXAMPLES/alu.v -o SCRATCH/alu.aig",
          "convert SCRATCH/alu.aig -o SCRATCH/alu.blif",
          "convert SCRATCH/alu.blif -o SCRATCH/alu.v.gz",
          "convert EXAMPLES/full_adder.blif -o SCRATCH/adder.truth",
          "convert SCRATCH/adder.truth -o SCRATCH/adder.aag",
          "stats SCRATCH/adder.aag",
          "map SCRATCH/alu.aig -o SCRATCH/luts.blif --lut 6",
          "map SCRATCH/alu.aig -o SCRATCH/cells.blif --lib EXAMPLES/cells.genlib",
          "map SCRATCH/adder.aag -o SCRATCH/cells.v --lib EXAMPLES/cells.lib",
          "optimize SCRATCH/alu.aig -o SCRATCH/fast.aig --effort fast",
          "cec SCRATCH/alu.aig SCRATCH/fast.aig",
          "generate SCRATCH/adder.aag -o SCRATCH/adder.aig --playouts 2",
          "optimize SCRATCH/adder.aag -o SCRATCH/adder.aig",
          "cec EXAMPLES/full_adder.blif SCRATCH/adder.aag");

  private Rehearsal() {}

  /** Takes the folder of examples, and a folder to write in. */
  public static void main(String[] folders) {
    var terminal =
        new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, 0);
    for (String line : SCRIPT) {
      String[] words = line.split(" ", -1);
      for (int i = 0; i < words.length; i++) {
        words[i] =
            words[i]
                .replaceFirst("^EXAMPLES", Matcher.quoteReplacement(folders[0]))
                .replaceFirst("^SCRATCH", Matcher.quoteReplacement(folders[1]));
      }
      Commands.run(terminal, words);
    }
    WarmUp.startFor(new String[] {"map"});
    Main.main(new String[] {"--version"});
  }
}
