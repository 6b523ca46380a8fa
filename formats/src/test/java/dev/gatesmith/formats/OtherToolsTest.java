package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** ABC and Yosys read what Gatesmith writes, and Gatesmith reads what they write. */
@Tag("external")
class OtherToolsTest {
  private static final String EDGE_CASES =
      ".model top\n.inputs a b\n.outputs zero one wired again inverse\n.names zero\n.names one\n1\n"
          + ".names a wired\n1 1\n.names a again\n1 1\n.names b inverse\n0 1\n.end\n";
  private static final String NO_INPUTS =
      ".model top\n.outputs zero one\n.names zero\n.names one\n1\n.end\n";
  private static final String BUSES =
      """
      .model top
      .inputs a[0] a[1] b[1] b[0] c.d
      .outputs y[4] y[5]
      .names a[0] a[1] b[0] c.d y[4]
      10-1 1
      -110 1
      .names y[4] b[1] a[0] y[5]
      1-0 0
      01- 0
      .end
      """;
  private static final String SEQUENTIAL =
      """
      .model top
      .inputs clk d
      .outputs q y
      .latch next q re clk 1
      .latch q r re clk 0
      .names d r next
      00 1
      11 1
      .names q r y
      10 1
      .end
      """;

  @TempDir Path folder;

  static List<String> combinational() {
    return List.of(EDGE_CASES, NO_INPUTS, BUSES);
  }

  static List<String> designs() {
    return List.of(EDGE_CASES, NO_INPUTS, BUSES, SEQUENTIAL);
  }

  @ParameterizedTest
  @MethodSource("designs")
  void abcProvesWhatGatesmithWrites(String source) throws IOException {
    Design design = golden(source);
    for (Format format :
        List.of(Format.AIGER, Format.BLIF, Format.BENCH, Format.VERILOG, Format.PLA)) {
      boolean holds =
          design.latches().isEmpty() || (format != Format.VERILOG && format != Format.PLA);
      // ABC cannot read a PLA without inputs.
      if (holds && !(format == Format.PLA && design.inputCount() == 0)) {
        String check = design.latches().isEmpty() ? "cec" : "dsec";
        assertThat(Outside.abc(folder, check + " golden.blif " + write(design, format)))
            .as("%s", format)
            .contains("Networks are equivalent");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("designs")
  void yosysProvesWhatGatesmithWrites(String source) throws IOException {
    Design design = golden(source);
    for (Format format : List.of(Format.BLIF, Format.VERILOG, Format.ASCII_AIGER)) {
      String file = write(design, format);
      String read =
          format == Format.ASCII_AIGER
              ? "read_aiger -module_name top"
              : format == Format.BLIF ? "read_blif" : "read_verilog";
      Outside.yosys(
          folder,
          read + " " + file + "; synth -flatten -noabc -top top; dffunmap; write_blif flat.blif");
      String check = design.latches().isEmpty() ? "cec" : "dsec";
      assertThat(Outside.abc(folder, check + " golden.blif flat.blif"))
          .as("%s", format)
          .contains("Networks are equivalent");
    }
  }

  @ParameterizedTest
  @MethodSource("designs")
  void gatesmithReadsWhatAbcWrites(String source) throws IOException {
    Design design = golden(source);
    var commands =
        new ArrayList<>(
            List.of("write_aiger -s a.aig", "write_blif a.blif", "write_bench a.bench"));
    if (design.latches().isEmpty()) {
      commands.addAll(List.of("write_verilog a.v", "collapse; write_pla a.pla"));
    }
    for (String command : commands) {
      Outside.abc(folder, "read golden.blif; strash; " + command);
      Design read =
          CircuitFiles.read(folder.resolve(command.substring(command.lastIndexOf(' ') + 1)));
      assertThat(Texts.tables(read.withoutClocks()))
          .as(command)
          .isEqualTo(Texts.tables(design.withoutClocks()));
    }
  }

  @ParameterizedTest
  @MethodSource("designs")
  void gatesmithReadsWhatYosysWrites(String source) throws IOException {
    Design design = golden(source);
    var commands =
        new ArrayList<>(
            List.of(
                "write_blif -conn -cname -attr -param y.blif",
                "abc -lut 3; write_blif y.blif",
                "aigmap; write_aiger -symbols y.aig",
                "aigmap; write_aiger -ascii -symbols y.aag"));
    commands.addAll(List.of("write_verilog y.v", "abc -lut 3; write_verilog y.v"));
    for (String command : commands) {
      Outside.yosys(folder, "read_blif golden.blif; synth -noabc -top top; dffunmap; " + command);
      Design read =
          CircuitFiles.read(folder.resolve(command.substring(command.lastIndexOf(' ') + 1)));
      String check = design.latches().isEmpty() ? "cec" : "dsec";
      assertThat(Outside.abc(folder, check + " golden.blif " + write(read, Format.BLIF)))
          .as(command)
          .contains("Networks are equivalent");
    }
  }

  @Test
  void abcReadsTheSameTruthTables() throws IOException {
    try (Stream<Path> files = Files.list(Outside.benchmark("iwls"))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".truth")).toList()) {
        Design design = CircuitFiles.read(file);
        assertThat(Texts.text(design, Format.TRUTH).strip())
            .isEqualTo(Files.readString(file).strip());
        assertThat(
                Outside.abc(
                    folder,
                    "read_truth -xf " + file + "; strash; cec -n " + write(design, Format.AIGER)))
            .contains("Networks are equivalent");
      }
    }
  }

  @Test
  void everyEvoApproxCircuitReadsAsInYosys() throws IOException {
    try (Stream<Path> files = Files.list(Outside.benchmark("evoapprox"))) {
      List<Path> circuits = files.filter(file -> file.toString().endsWith(".v")).toList();
      assertThat(circuits).isNotEmpty();
      for (Path file : circuits) {
        Outside.yosys(
            folder,
            "read_verilog "
                + file
                + "; hierarchy -auto-top; flatten; techmap; opt_clean -purge; write_blif golden.blif");
        assertThat(
                Outside.abc(
                    folder, "cec golden.blif " + write(CircuitFiles.read(file), Format.AIGER)))
            .as("%s", file)
            .contains("Networks are equivalent");
      }
    }
  }

  @Test
  void yosysAndIcarusAcceptAwkwardNamesAndEveryKindOfLatch() throws IOException {
    Design awkward = WritingTest.awkward();
    Design latches = Texts.read("a.blif", WritingTest.LATCHES).design();
    for (Design design : List.of(awkward, latches)) {
      String file = write(design, Format.VERILOG);
      Outside.run(folder, "iverilog", "-g2012", "-o", "compiled", file);
      Outside.yosys(
          folder,
          "read_verilog -sv " + file + "; synth -flatten -noabc -auto-top; write_blif flat.blif");
      assertThat(CircuitFiles.read(folder.resolve("flat.blif")).inputCount())
          .isEqualTo(design.inputCount());
    }
  }

  @Test
  void theSuggestedYosysCommandConvertsWhatWasRefused() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("it's clocked.v"),
            "module m(input clk, e, d, output reg q);\ngenerate always @(posedge clk) if (e) q <= d; endgenerate\nendmodule\n");
    String message =
        org.assertj.core.api.Assertions.catchThrowable(() -> CircuitFiles.read(file)).getMessage();
    Outside.run(folder, "sh", "-c", message.substring(message.indexOf("yosys -p")));

    assertThat(Texts.tables(CircuitFiles.read(folder.resolve("design.blif"))))
        .isEqualTo("ff00 f3c0 aaaa");
  }

  private Design golden(String source) throws IOException {
    return CircuitFiles.read(Files.writeString(folder.resolve("golden.blif"), source));
  }

  private String write(Design design, Format format) throws IOException {
    String name = "ours." + format.extension();
    Files.write(folder.resolve(name), Texts.bytes(design, format));
    return name;
  }
}
