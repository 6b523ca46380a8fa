package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Yosys synthesizes a sequential design through gatesmith-abc, and proves it against its source.
 */
@Tag("external")
class YosysTest {
  private static final String READ = "read_verilog uart.v; ";
  private static final String SYNTHESIZE = READ + "synth -noabc -top uart; dffunmap; ";

  @TempDir Path folder;

  /** The launcher has its own tests, and would build the project again. */
  @BeforeEach
  void offerTheseClassesAsAnExecutable() throws IOException {
    String script =
        "#!/bin/sh\nexec '%s/bin/java' -XX:TieredStopAtLevel=1 -cp '%s' %s abc \"$@\"\n"
            .formatted(
                System.getProperty("java.home"),
                System.getProperty("java.class.path"),
                Main.class.getName());
    Path executable = Files.writeString(folder.resolve("gatesmith-abc"), script);
    assertThat(executable.toFile().setExecutable(true)).isTrue();
    Files.writeString(folder.resolve("abc.constr"), "set_driving_cell BUFX2\nset_load 40\n");
    for (String example : List.of("rtl/uart.v", "cells.lib", "cells.genlib")) {
      Path file = Run.EXAMPLES.resolve(example);
      Files.copy(file, folder.resolve(file.getFileName()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-g cmos4 -fast",
        "-lut 4",
        "-liberty cells.lib -D 900",
        "-liberty cells.lib -constr abc.constr",
        "-genlib cells.genlib"
      })
  void theNetlistIsEquivalentToItsSource(String options) throws IOException {
    String log = Outside.yosys(folder, flow(options) + proof(options, ""));
    assertThat(log).contains("ABC: gatesmith: replaced: ", "Equivalence successfully proven!");
  }

  @Test
  void theProofWouldNoticeAWrongNetlist() throws IOException {
    String script = flow("") + proof("", "chtype -map $_XOR_ $_XNOR_; ");
    assertThatThrownBy(() -> Outside.yosys(folder, script)).hasMessageContaining("unproven");
  }

  @Test
  void theLutsOfAbc9AreEquivalentToTheirSource() throws IOException {
    String flow = SYNTHESIZE + "abc9 -exe ./gatesmith-abc -lut 4:6; opt_clean; ";
    assertThat(Outside.yosys(folder, flow + proof("", "")))
        .contains("ABC: gatesmith: gates ", "Equivalence successfully proven!");
  }

  /** The pass renames flip-flops, so ABC's sequential check takes the place of Yosys's. */
  @Test
  void flipFlopsSurviveWithTheirResetsAndEnables() {
    String write = "dffunmap; setundef -zero -init; write_blif ";
    String log =
        Outside.yosys(
            folder,
            READ
                + "synth -noabc -top uart; design -save source; "
                + (write + "source.blif; design -load source; ")
                + "abc -exe ./gatesmith-abc -lut 4 -dff; opt_clean; "
                + (write + "mapped.blif"));
    assertThat(log).contains("none was merged or moved");
    assertThat(Outside.abc(folder, "dsec source.blif mapped.blif"))
        .contains("Networks are equivalent");
  }

  @Test
  void aRefusalStopsYosysAndGivesTheCause() {
    assertThat(logOfFailed(flow("-sop"))).content().contains("does not serve abc -sop");
  }

  /** When Yosys fails it drops what it had buffered for a pipe, but not for a log file. */
  private Path logOfFailed(String script) {
    assertThatThrownBy(() -> Outside.run(folder, "yosys", "-q", "-l", "log", "-p", script))
        .hasMessageContaining("return code 2");
    return folder.resolve("log");
  }

  private static String flow(String options) {
    return SYNTHESIZE + "abc -exe ./gatesmith-abc " + options + "; opt_clean; ";
  }

  private String proof(String options, String damage) throws IOException {
    String cells = "";
    if (options.contains("-liberty")) {
      cells = "read_liberty -ignore_miss_func cells.lib; ";
    } else if (options.contains("-genlib")) {
      writeGenlibAsVerilog();
      cells = "read_verilog cells.v; ";
    }
    return damage
        + cells
        + "hierarchy -check; flatten; rename uart mapped; "
        + READ
        + "proc; equiv_make uart mapped both; hierarchy -top both; "
        + "equiv_simple; equiv_induct; equiv_status -assert";
  }

  /** Yosys cannot read a genlib's functions, so each becomes a module. */
  private void writeGenlibAsVerilog() throws IOException {
    var verilog = new StringBuilder();
    String genlib = Files.readString(folder.resolve("cells.genlib"));
    var gate = Pattern.compile("GATE\\s+(\\w+)\\s+\\S+\\s+(\\w+)\\s*=([^;]*);");
    var pin = Pattern.compile("[A-Za-z]\\w*");
    for (var match : gate.matcher(genlib).results().toList()) {
      String function = match.group(3).replace("CONST", "").replace('*', '&').replace('+', '|');
      var ports = new StringBuilder("output " + match.group(2));
      pin.matcher(function)
          .results()
          .map(name -> name.group())
          .distinct()
          .forEach(name -> ports.append(", input ").append(name));
      verilog.append(
          "module %s(%s); assign %s = %s; endmodule\n"
              .formatted(match.group(1), ports, match.group(2), function));
    }
    Files.writeString(folder.resolve("cells.v"), verilog);
  }
}
