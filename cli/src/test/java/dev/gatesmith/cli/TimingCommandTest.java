package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example library's delays grow by 0.2 ps for each ps of slew and by 1.5 ps for each fF. */
class TimingCommandTest {
  private static final Path LIBERTY = Run.EXAMPLES.resolve("cells.lib");
  private static final String CLOCKED =
      "create_clock -name c -period %s; set_input_delay 0 -clock c [all_inputs]\n"
          + "set_output_delay 0 -clock c [all_outputs]; set_load 4 [all_outputs]\n";

  @TempDir Path folder;

  @BeforeEach
  void writeAnAndOfTwoCells() throws IOException {
    Files.writeString(
        folder.resolve("and.v"),
        "module top (a, b, y); input a, b; output y; wire n;"
            + " NAND2 g (.A(a), .B(b), .Y(n)); INV h (.A(n), .Y(y)); endmodule");
    Files.writeString(folder.resolve("fast.sdc"), CLOCKED.formatted(2));
    Files.writeString(folder.resolve("slow.sdc"), CLOCKED.formatted(900) + "group_path -name p");
    Files.writeString(folder.resolve("wrong.sdc"), "\nset_load 1 [get_ports z]");
  }

  @ParameterizedTest
  @CsvSource({
    "--quiet, 12.54, inputs driven by BUF; 4 fF on each output; no wire load",
    "--driver BUFX4 --output-load 6, 15.225, inputs driven by BUFX4; 6 fF on each output",
    "--sdc slow.sdc, 10.2, ideal inputs; 4 fF on each output; no wire load",
    "--sdc slow.sdc --wire-load small, 12.24, wire load small",
    "--sdc slow.sdc --output-load 0, 4.2, no output load",
    "--slew 10, 19, at 10 ps slew and 4 fF"
  })
  void statsTimesUnderTheConditionsThatItStates(String flags, double delay, String conditions) {
    assertThat(
            run("stats and.v --lib LIB --json " + flags).succeeded().json().get("delay").asDouble())
        .isCloseTo(delay, within(1e-9));
    assertThat(run("stats and.v --lib LIB " + flags).out()).contains(conditions);
  }

  @Test
  void verilogGetsAdderCellsAndBlifDoesNot() throws IOException {
    Files.writeString(
        folder.resolve("sum.v"),
        "module top (input [5:0] a, b, output [6:0] s); assign s = a + b; endmodule");
    String map = "map sum.v --lib LIB --objective area --json -o ";
    JsonNode verilog = run(map + "cells.v").succeeded().json();
    JsonNode blif = run(map + "cells.blif").succeeded().json();
    assertThat(folder.resolve("cells.v")).content().contains(" FA ");
    assertThat(folder.resolve("cells.blif")).content().doesNotContain(" FA ", " HA ");
    assertThat(verilog.get("area").asDouble()).isLessThan(blif.get("area").asDouble());
    JsonNode readBack = run("stats cells.v --lib LIB --json").succeeded().json();
    assertThat(readBack.get("area")).isEqualTo(verilog.get("area"));
    assertThat(readBack.get("delay")).isEqualTo(verilog.get("delay"));
    run("cec sum.v cells.v --lib LIB").succeeded();
  }

  @Test
  void theJsonHasTheSlackAndEachStagesLoadAndSlew() {
    JsonNode stats = run("stats and.v --lib LIB --sdc slow.sdc --json").succeeded().json();
    assertThat(stats.get("slack").asDouble()).isEqualTo(889.8);
    assertThat(stats.at("/conditions/clocks/0/period").asDouble()).isEqualTo(900);
    assertThat(stats.at("/path/gates").findValuesAsText("load")).containsExactly("1.0", "4.0");
    assertThat(stats.at("/path/gates").findValuesAsText("slew")).containsExactly("3.5", "8.7");
    assertThat(stats.at("/notes/0").asText()).endsWith("slow.sdc:3: 'group_path' is ignored");
    assertThat(run("stats and.v --lib LIB --json").json().get("slack").isNull()).isTrue();
  }

  @Test
  void theSummaryHasMissedSlackAndViolatedLimits() {
    assertThat(run("stats and.v --lib LIB --sdc fast.sdc --output-load 40").succeeded().out())
        .contains(
            "slack -62.2 ps",
            "missed at 1 of 1 endpoint",
            "max_capacitance on 1 net; at worst 40 fF against 32 fF, driven by INV");
  }

  @ParameterizedTest
  @CsvSource({"slow.sdc, true", "fast.sdc, false"})
  void mapSaysWhetherTheConstraintsAreMetAndStatsAgrees(String sdc, boolean isMet) {
    JsonNode mapped = run("map and.v -o out.v --lib LIB --json --sdc " + sdc).succeeded().json();
    assertThat(mapped.get("required_met").asBoolean()).isEqualTo(isMet);
    assertThat(mapped.get("notes").toString().contains("are not met")).isNotEqualTo(isMet);
    assertThat(run("stats out.v --lib LIB --json --sdc " + sdc).json().get("slack"))
        .isEqualTo(mapped.get("slack"));
  }

  @ParameterizedTest
  @CsvSource({"clock", "pi0"})
  void latchesOnTheImplicitClockAreTimedByTheFilesClock(String port) throws IOException {
    Files.writeString(folder.resolve("toggle.aag"), "aag 2 1 1 0 0\n2\n4 5\n");
    Files.writeString(folder.resolve("toggle.sdc"), "create_clock -period 100 " + port);
    JsonNode mapped =
        run("map toggle.aag -o out.blif --lib LIB --json --sdc toggle.sdc").succeeded().json();
    assertThat(mapped.get("slack").asDouble()).isStrictlyBetween(0.0, 100.0);
    assertThat(mapped.get("notes").toString()).contains("no setup time");
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "--lib LIB --sdc wrong.sdc, wrong.sdc:2: no port matches 'z'",
        "--lib LIB --sdc missing.sdc, no such file",
        "--lib LIB --driver BUF9, the driver 'BUF9' is not among its cells",
        "--lib LIB --wire-load big, no wire-load model is named 'big'",
        "--lib LIB --output-load -1, must be from 0",
        "--lib LIB --load 3 --driver BUF, --slew and --load fix each delay",
        "--lib GENLIB --sdc slow.sdc, --sdc needs Liberty files",
        "--lut 4 --output-load 3, --output-load needs Liberty files"
      })
  void senselessConditionsAreRefusedAndNothingIsWritten(String flags, String cause) {
    run("map and.v -o out.v " + flags).wasRefusedWith(cause);
    assertThat(folder.resolve("out.v")).doesNotExist();
  }

  /** A word with a dot is a file in the folder. */
  private Run run(String line) {
    List<Object> words = new ArrayList<>();
    for (String word : line.split(" ", -1)) {
      words.add(
          switch (word) {
            case "LIB" -> LIBERTY;
            case "GENLIB" -> Run.EXAMPLES.resolve("cells.genlib");
            default -> word.contains(".") ? folder.resolve(word) : word;
          });
    }
    return Run.of(words.toArray());
  }
}
