package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on netlists with registers, clock networks, macros and physical cells. */
class NetlistCommandsTest {
  static final Path FILES = Run.ROOT.resolve("cli/src/test/resources/netlists");
  static final List<Path> LIBRARIES =
      List.of(Run.EXAMPLES.resolve("cells.lib"), FILES.resolve("registers.lib"));

  private static final String BLACK_BOX =
      """
      module top (input a, b, inout pad, output y);
        wire [1:0] r;
        hard #(.N(2)) u (.p(a & b & a), .r(r), .io(pad));
        assign y = ^r;
      endmodule
      module hard #(parameter N = 1) (input p, output [N-1:0] r, inout io);
      endmodule
      """;

  @TempDir Path folder;

  @Test
  void aPlacedNetlistEqualsItsSource() {
    assertThat(run("cec source.v placed.v").succeeded().out()).contains("equivalent: proved");
    run("cec placed.v source.v").succeeded();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "XNOR2 g4 | XOR2 g4",
        ".SE(se), .SI(first) | .SE(se), .SI(first_n)",
        "INVX2 leaf | BUFX2 leaf",
        ".RN(rst_n) | .RN(en)",
        ".TE(se) | .TE(en)",
        "{mixed, first} | {first, mixed}"
      })
  void aChangeAtAnyKindOfPinIsFound(String right, String wrong) throws IOException {
    write("wrong.v", text("placed.v").replace(right, wrong));
    assertThat(run("cec source.v wrong.v").status()).isEqualTo(1);
  }

  @Test
  void aRegisterMayHoldTheComplementOfItsSource() throws IOException {
    write(
        "set.v",
        "module top (input c, s, d, output reg q);"
            + " always @(posedge c or negedge s) if (!s) q <= 1; else q <= d; endmodule");
    write(
        "cleared.v",
        "module top (input c, s, d, output q);"
            + " INV i (.A(d), .Y(n)); DFFR r (.CK(c), .RN(s), .D(n), .QN(q)); endmodule");
    run("cec set.v cleared.v").succeeded();
  }

  @Test
  void statsCountsEveryCell() {
    JsonNode json = run("stats placed.v --json").succeeded().json();
    assertThat(json.get("cells").asInt()).isEqualTo(17);
    assertThat(json.get("latches").asInt()).isEqualTo(5);
    assertThat(json.get("outputs").asInt()).isEqualTo(3);
    assertThat(json.get("counts").get("TAP").asInt()).isOne();
    assertThat(json.get("path").get("from").asText()).isIn("high", "z[0]");
  }

  /** At a clock slew of 10 ps and 4 fF, Q falls in 42 ps with a slew of 10 ps; setup is 20 ps. */
  @Test
  void aPathHasItsClockToOutputDelayItsSetupTimeAndItsDiode() throws IOException {
    write(
        "loop.v",
        "module top (input c); DFF r (.CK(c), .D(q), .Q(q)); DIODE d (.A(q)); DECAP f (); endmodule");
    write("loop.sdc", "create_clock -period 100 c; set_clock_transition 10 c");
    JsonNode json = run("stats loop.v --sdc loop.sdc --json").succeeded().json();
    assertThat(json.get("slack").asDouble()).isCloseTo(100 - 42 - 20, within(1e-9));
    assertThat(json.get("area").asDouble()).isEqualTo(16 + 1 + 3);
  }

  @Test
  void mapKeepsEveryInstanceThatIsNoDataLogic() throws IOException {
    double before = run("stats placed.v --json").json().get("area").asDouble();
    JsonNode json =
        run("map placed.v --sdc top.sdc --verify full -o out.v --json").succeeded().json();

    assertThat(json.get("area").asDouble()).isLessThan(before);
    assertThat(text("out.v"))
        .contains(
            "inout VDD;",
            "BUFX4 root (.A(clk), .Y(trunk), .VDD(VDD), .VSS(VSS));",
            "INVX2 leaf (.A(trunk), .Y(clk_n), ",
            "INVX2 balance (.A(trunk), .VDD",
            "CKGATE gate (.CK(trunk), .E(en), .TE(se), .GCK(gated));",
            "DFFQN second_reg (.CK(gated), ",
            ".Q(first), .QN(first_n), .VDD(VDD));",
            ".DO({high, z[0]}));",
            "DIODE antenna (.A(a[1]));",
            "DECAP decap (.VDD(VDD));",
            "TAP tap ();")
        .doesNotContain("INVX8");
    assertThat(text("out.v").lines().filter(line -> line.contains("_cell (")))
        .isNotEmpty()
        .allMatch(line -> line.endsWith(".VDD(VDD), .VSS(VSS));"));
    run("cec source.v out.v").succeeded();
    assertThat(run("stats out.v --sdc top.sdc --json").json().get("slack"))
        .isEqualTo(json.get("slack"));
  }

  @Test
  void blifKeepsTheRegisterCellsOfItsInput() throws IOException {
    assertThat(run("map placed.v --effort fast -o out.blif").succeeded().err())
        .contains("BLIF loses the connections of supply");
    assertThat(text("out.blif")).contains(".subckt DFFR ", ".cname r0").doesNotContain(".latch");
    run("cec placed.v out.blif").succeeded();
  }

  @Test
  void aNetlistThatCannotBeImprovedKeepsItsCellsUnlessTheyAreBarred() throws IOException {
    write("one.v", "module top (input a, b, output y); NAND2 g (.A(a), .B(b), .Y(y)); endmodule");
    assertThat(run("map one.v --objective area -o out.v").err()).contains("its cells are kept");
    run("map one.v --objective area --dont-use NAND2 -o out.v").succeeded();
    assertThat(text("out.v")).doesNotContain("NAND2 ");
  }

  @Test
  void latchesBecomeTheSmallestFittingCells() throws IOException {
    Run map = run("map resets.v --effort fast --verify full -o out.v").succeeded();

    assertThat(map.err()).contains("these latches lose theirs: 'started'");
    assertThat(text("out.v"))
        .contains(
            "DFF started_reg ",
            "DFFR \\q_reg[1] ",
            "DFFSR \\q_reg[2] ",
            "DFFSR \\q_reg[3] ",
            "DFFN falls_reg (.CKN(clk)")
        .doesNotContain("always", "assign");
    run("cec resets.v out.v").succeeded();
    run("map resets.v --effort fast -o out.blif").succeeded();
    assertThat(text("out.blif")).contains(".latch").doesNotContain(".subckt DFF");
  }

  @Test
  void withoutTheUsualCellsTheClockOrTheOutputIsInverted() throws IOException {
    run("map resets.v --effort fast --dont-use DFF --dont-use DFFN --dont-use DFFX2 -o out.v")
        .succeeded();
    assertThat(text("out.v")).contains("DFFQN started_reg ", "DFFQN falls_reg ");
    run("cec out.v resets.v").succeeded();
  }

  @Test
  void aLatchWithoutAFittingCellStaysWithANote() {
    assertThat(run("map resets.v --effort fast --dont-use DFFSR -o out.v").succeeded().err())
        .contains("no cell of the library fits these latches", "'q[2]'");
    run("cec out.v resets.v").succeeded();
  }

  @Test
  void transparentLatchesAndGatedClocksAreMappedToo() throws IOException {
    run("map source.v --effort fast --sdc top.sdc --verify full -o out.v").succeeded();
    assertThat(text("out.v")).contains("LATCH open_reg ", "RAM memory ").doesNotContain("always");
  }

  @Test
  void latchesOnTheImplicitClockGetAPort() throws IOException {
    write("toggle.aag", "aag 4 1 2 1 1\n2\n4 8\n6 5 1\n6\n8 2 7\n");
    assertThat(run("map toggle.aag --verify full -o out.v").succeeded().err())
        .contains("gains an input 'clock'");
    run("cec toggle.aag out.v").succeeded();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "convert box.v -o out.v",
        "optimize box.v --effort fast -o out.v",
        "map box.v --effort fast -o out.v"
      })
  void aBlackBoxSurvives(String command) throws IOException {
    write("box.v", BLACK_BOX);
    run(command).succeeded();
    assertThat(text("out.v")).contains("hard #(.N(32'sh2)) u (", ".io(pad));", "module hard");
    run("cec box.v out.v").succeeded();
  }

  @Test
  void whatACommandCannotKeepIsNotedOrRefused() throws IOException {
    write("box.v", BLACK_BOX);
    write("other.v", BLACK_BOX.replace("hard", "soft"));
    assertThat(run("convert box.v -o out.aig").succeeded().err())
        .contains("each of their pins becomes a port");
    assertThat(run("optimize resets.v --effort fast -o out.v").succeeded().err()).isEmpty();
    assertThat(run("convert placed.v -o out.aig").succeeded().err())
        .contains("become plain latches", "clock network loses", "taps and diodes", "supply");
    run("approx box.v --er 0.1 -o out.v").wasRefusedWith("black boxes");
    run("cec box.v other.v").wasRefusedWith("black box 'u' differs");
    write("domains.v", text("placed.v").replace(".Y(n2), .VDD(VDD)", ".Y(n2), .VDD(VDD2)"));
    run("map domains.v -o out.v").wasRefusedWith("several nets on pin 'VDD'");
  }

  @Test
  void aMacroOfTheLibraryIsDeclaredWhereTheCellsAreGone() {
    run("optimize placed.v --effort fast -o out.v").succeeded();
    run("cec placed.v out.v").succeeded();
    run("convert placed.v -o out.blif").succeeded();
    run("cec placed.v out.blif").succeeded();
  }

  @Test
  void aDiodeOnAnUndrivenNetIsNotTiedOff() throws IOException {
    write(
        "idle.v",
        "module top (input a, output y); INV i (.A(a), .Y(y)); DIODE d (.A(n)); endmodule");
    run("map idle.v -o out.v").succeeded();
    assertThat(text("out.v")).contains("DIODE d ();").doesNotContain("TIE");
  }

  @Test
  void aNewRegisterGrowsUntilItMayDriveItsLoad() throws IOException {
    write("far.v", "module top (input c, d, output reg q); always @(posedge c) q <= d; endmodule");
    String flags =
        " --dont-use BUF* --dont-use INVX* --dont-use *D2X* --dont-use *R2X* --dont-use *1X2 --output-load 60 -o out.v --json";
    JsonNode json = run("map far.v" + flags).succeeded().json();
    assertThat(text("out.v")).contains("DFFX2 q_reg ");
    assertThat(json.get("violations").get("max_capacitance").asInt()).isZero();
  }

  @Test
  void instancesWithinModulesKeepTheirPaths() throws IOException {
    write(
        "nested.v",
        "module bit1 (input c, d, output q); BUF b (.A(c), .Y(k)); DFF r (.CK(k), .D(d), .Q(q));"
            + " endmodule module top (input c, d, output y); bit1 u (c, d, m); bit1 v (c, m, y);"
            + " endmodule");
    run("map nested.v --verify full -o out.v").succeeded();
    assertThat(text("out.v")).contains("DFF \\u/r ", "DFF \\v/r ", "BUF \\u/b ");
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private String text(String name) throws IOException {
    return Files.readString(file(name));
  }

  private Path file(String name) {
    return Files.exists(FILES.resolve(name)) ? FILES.resolve(name) : folder.resolve(name);
  }

  private Run run(String line) {
    var words = new ArrayList<Object>();
    for (String word : line.split(" ", -1)) {
      words.add(word.matches("[a-z]+\\.[a-z]+") ? file(word) : word);
    }
    LIBRARIES.forEach(library -> words.addAll(List.of("--lib", library)));
    return Run.of(words.toArray());
  }
}
