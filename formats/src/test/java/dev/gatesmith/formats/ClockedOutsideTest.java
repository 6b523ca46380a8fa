package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exchanges clocked Verilog with Yosys and ABC. */
@Tag("external")
class ClockedOutsideTest {
  private static final String RTL =
      """
      module top(input clk, rst_n, set, en, input [2:0] a, output reg [2:0] q = 0,
                 output reg r = 0, output reg s = 0, output reg [1:0] y);
        always @(posedge clk or negedge rst_n) if (!rst_n) q <= 3'd2; else if (en) q <= q + a;
        always @(posedge clk) if (y == 2) r <= 1; else if (en) r <= a[0];
        always @(posedge clk, posedge set, negedge rst_n)
          if (!rst_n) s <= 0; else if (set) s <= 1; else s <= a[1] ^ r;
        always @* case (a) 0: y = q; 1: y = r; 5: y = s; default: y = 3; endcase
      endmodule
      """;

  /** A module of Yosys's simulation library, with its output last. */
  private static final Pattern CELL = Pattern.compile("module \\\\(\\$_\\w+) \\((.*), ([YQ])\\);");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "write_file y.v top.v",
        "proc; opt; write_verilog y.v",
        "synth -noabc; write_verilog y.v",
        "synth -noabc; abc -lut 3; write_verilog y.v",
        "synth -noabc; abc -lut 3; write_verilog -noexpr y.v",
        "synth -noabc; abc -g cmos4,MUX; write_verilog -noexpr y.v",
        "synth -noabc; abc -lut 3; write_blif -icells -param y.blif"
      })
  void abcProvesWhatIsReadFromYosys(String commands) throws IOException {
    Files.writeString(folder.resolve("top.v"), RTL);
    Outside.yosys(folder, "read_verilog top.v; " + commands);
    Design design = CircuitFiles.read(folder.resolve(commands.endsWith(".v") ? "y.v" : "y.blif"));
    Files.write(folder.resolve("ours.blif"), Texts.bytes(design.withoutClocks(), Format.BLIF));

    assertSameAsRtl("ours.blif");
    if (commands.endsWith(".v")) {
      assertThat(design.latches()).hasSize(5).allMatch(latch -> latch.reset() == Latch.Reset.ZERO);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"verilog", "blif"})
  void yosysFindsTheAsynchronousResetsThatAreWritten(String name) throws IOException {
    Design design = CircuitFiles.read(Files.writeString(folder.resolve("top.v"), RTL));
    Files.write(folder.resolve("written"), Texts.bytes(design, Format.named(name).orElseThrow()));
    String log =
        Outside.yosys(
            folder,
            "read_"
                + name
                + " written; synth -noabc -flatten -top top; "
                + synchronous("ours.blif"));

    assertThat(log).containsPattern("\\$_DFFSRE?_P").containsPattern("\\$_DFFE?_P[NP]1");
    assertSameAsRtl("ours.blif");
  }

  @Test
  void theLatchesThatAbcWritesAreRead() throws IOException {
    Files.writeString(
        folder.resolve("s.blif"),
        ".model s\n.inputs a\n.outputs y\n.latch n q 1\n.latch q y 0\n.names a q n\n10 1\n.end\n");
    Outside.abc(folder, "read s.blif; strash; write_verilog s.v");
    Design design = CircuitFiles.read(folder.resolve("s.v"));

    assertThat(design.logicInputNames()).containsExactly("clock", "a", "y", "q");
    assertThat(design.latches())
        .extracting(Latch::reset)
        .containsExactly(Latch.Reset.ZERO, Latch.Reset.ONE);
    assertThat(Texts.tables(design)).isEqualTo("f0f0 ff00 cc aaaa aaaa");
  }

  @Test
  void eachBuiltInCellBehavesAsYosysModelOfIt() throws IOException {
    Outside.yosys(folder, "write_file models.v +/simcells.v");
    String models = Files.readString(folder.resolve("models.v"));
    List<MatchResult> cells =
        CELL.matcher(models)
            .results()
            .filter(cell -> !cell.group(1).matches("\\$_(TBUF|ALDFFE?|FF)_.*"))
            .toList();

    assertThat(cells).hasSizeGreaterThan(100);
    for (MatchResult cell : cells) {
      String pins =
          Stream.of((cell.group(2) + ", " + cell.group(3)).split(", ", -1))
              .map(pin -> "." + pin + "(" + pin + ")")
              .collect(Collectors.joining(", "));
      String top =
          "module top(input %s, output %s); \\%s u(%s); endmodule\n"
              .formatted(cell.group(2), cell.group(3), cell.group(1), pins);
      String model =
          models.substring(cell.start(), models.indexOf("endmodule", cell.start())) + "endmodule";
      assertThat(behaviour(top)).as(cell.group(1)).isEqualTo(behaviour(top + model));
    }
  }

  /** The clock edge and the outputs on seeded inputs. A closed latch's data is masked. */
  private static List<String> behaviour(String text) {
    Design design = Texts.read("a.v", text).design();
    Aig logic = design.withoutAsyncControls().logic();
    var seen = new ArrayList<String>();
    design
        .latches()
        .forEach(
            latch ->
                seen.add(
                    latch.trigger().isEdge() ? latch.trigger() + " " + latch.async() : "level"));
    var random = new Random(1);
    for (int i = 0; i < 400; i++) {
      boolean[] outputs = BruteForce.evaluate(logic, random.nextInt(1 << logic.inputCount()));
      if (seen.contains("level")) {
        outputs[2] ^= design.latches().get(0).trigger() == Latch.Trigger.ACTIVE_LOW;
        outputs[1] &= outputs[2];
      }
      seen.add(Arrays.toString(outputs));
    }
    return seen;
  }

  private void assertSameAsRtl(String file) {
    Outside.yosys(folder, "read_verilog top.v; synth -noabc; " + synchronous("golden.blif"));
    assertThat(Outside.abc(folder, "dsec golden.blif " + file)).contains("Networks are equivalent");
  }

  private static String synchronous(String file) {
    return "async2sync; dffunmap; techmap; opt_clean; write_blif " + file;
  }
}
