package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;

class WritingTest {
  static final List<Format> NETLISTS =
      List.of(Format.AIGER, Format.ASCII_AIGER, Format.BLIF, Format.VERILOG, Format.BENCH);

  /** Names that collide once mended, look like generated ones, or are special in some format. */
  static final List<String> AWKWARD =
      List.of(
          "a b", "a_b", "a#b", "n12", "n_13", "wire", "x=1", "f(x),y", "end\\", "\u00e9", "a//b",
          "/*", "`x", "\"", "<&>", "3", "gnd", "b[0]", "b", "b[2]", "a b", "(*", "u;v");

  static final String LATCHES =
      """
      .model latches
      .inputs clk d
      .outputs q y
      .latch d q re clk 0
      .latch low r fe gated 1
      .latch one s ah low 2
      .latch s t al clk 3
      .names d low
      0 1
      .names one
      1
      .names clk d gated
      11 1
      .names r t y
      10 1
      .end
      """;

  @Property(tries = 60, seed = "3")
  void everyFormatKeepsTheFunctionAndNetlistsKeepTheGraph(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int inputs) throws IOException {
    Design design = Design.of(TestCircuits.random(seed, inputs, 40, 5));
    for (Format format : NETLISTS) {
      assertThat(Texts.through(design, format).logic()).isEqualTo(design.logic());
    }
    for (Format format : List.of(Format.PLA, Format.TRUTH)) {
      assertThat(BruteForce.tables(Texts.through(design, format).logic()))
          .isEqualTo(BruteForce.tables(design.logic()));
    }
  }

  @Test
  void aChainAMillionGatesDeepReadsWithItsGatesInReverse() throws IOException {
    var text = new StringBuilder("INPUT(a)\nINPUT(g0)\nOUTPUT(g1000000)\n");
    for (int i = 1_000_000; i > 0; i--) {
      text.append('g').append(i).append("=NAND(a,g").append(i - 1).append(")\n");
    }

    assertThat(Texts.read("a.bench", text.toString()).design().logic().depth())
        .isEqualTo(1_000_000);
  }

  @ParameterizedTest
  @EnumSource(names = {"BLIF", "VERILOG", "BENCH", "PLA"})
  void awkwardNamesAreMendedWithoutCollisions(Format format) throws IOException {
    Design design = awkward();
    Design again = Texts.through(design, format);

    assertThat(again.boundary().inputs()).doesNotHaveDuplicates().hasSameSizeAs(AWKWARD);
    assertThat(again.boundary().inputs().get(1)).isEqualTo("a_b");
    assertThat(again.boundary().inputs()).contains("n12", "wire", "3", "<&>", "b[0]", "b");
    assertThat(Texts.notes(design, format).toString()).contains("renamed", "'a b' to 'a_b_1'");
    if (format != Format.PLA) {
      assertThat(again.logic()).isEqualTo(design.logic());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BLIF", "VERILOG"})
  void latchesKeepTheirNamesOrderResetsAndClocks(Format format) throws IOException {
    for (String text :
        List.of(LATCHES, LATCHES.replace("re clk 0", "1").replace("gated 1", "NIL 1"))) {
      Design design = Texts.read("a.blif", text).design();
      Design again = Texts.through(design, format);

      assertThat(again.latches()).isEqualTo(design.latches()).hasSize(4);
      assertThat(again.logicInputNames()).isEqualTo(design.logicInputNames());
      assertThat(again.logicOutputNames()).isEqualTo(design.logicOutputNames());
      assertThat(again.logic()).isEqualTo(design.logic());
    }
  }

  @Test
  void aConversionSaysWhatItLoses() throws IOException {
    Design clocked = Texts.read("a.blif", LATCHES).design();
    Design checked = CircuitFiles.read(Texts.sample("aig/properties.aag"));

    assertThat(Texts.notes(clocked, Format.BLIF)).isEmpty();
    assertThat(Texts.notes(checked, Format.AIGER)).isEmpty();
    assertThat(Texts.notes(clocked, Format.AIGER).toString()).contains("clocks");
    assertThat(Texts.notes(clocked, Format.BENCH).toString()).contains("clocks", "resets");
    assertThat(Texts.notes(checked, Format.VERILOG).toString())
        .contains("properties", "comments", "gains an input");
    assertThat(Texts.notes(checked, Format.TRUTH).toString()).contains("latches", "names");
    assertThat(Texts.through(checked, Format.BLIF).boundary().outputs()).contains("clash", "fair");
  }

  @Test
  void verilogKeepsItsDeclaredPortsAndMakesBusesOfBits() throws IOException {
    String source =
        "module m(output [1:2] y, input signed [3:2] a, input \\a[2] , input \\b[0] ); assign y = a ^ \\a[2] ; endmodule";
    Design design = Texts.read("a.v", source).design();

    assertThat(Texts.text(design, Format.VERILOG))
        .contains("module m (y, a, \\a[2] , \\b[0] );", "output [1:2] y;", "input signed [3:2] a;");
    assertThat(Texts.text(Texts.through(design, Format.BLIF), Format.VERILOG))
        .contains("output [1:2] y;", "input [3:2] a;", "input [0:0] b;");
  }

  @Test
  void interleavedBitsKeepTheirOrder() throws IOException {
    Design design =
        Texts.read("a.blif", ".inputs a[0] b[0] a[1] b[1]\n.outputs y\n.names y\n.end").design();

    assertThat(Texts.through(design, Format.VERILOG).logicInputNames())
        .containsExactly("a[0]", "b[0]", "a[1]", "b[1]");
    assertThat(Texts.notes(design, Format.VERILOG).toString()).contains("bit by bit");
  }

  @ParameterizedTest
  @EnumSource(names = {"BLIF", "VERILOG"})
  void cellsReadBackWithTheirLibraryOnly(Format format) throws IOException {
    ReadOptions options = ReadOptions.DEFAULT.withCells(TestCells::find);
    Reading first = CircuitFiles.read(Texts.sample("blif/cells.blif"), options);
    var out = new ByteArrayOutputStream();
    var namedLikeItsCell = new Design("nand2", first.design().logic(), first.design().boundary());
    CircuitFiles.write(namedLikeItsCell, first.cells().orElseThrow(), format, out);
    Reading again = Texts.read("again", out.toByteArray(), options);

    assertThat(Texts.tables(again.design())).isEqualTo("8f");
    assertThat(again.cells().orElseThrow().gates())
        .map(GateNetlist.Gate::fanins)
        .containsExactly(new int[] {0, 1}, new int[] {3, 2});
    Texts.assertRefused("again", out.toString(StandardCharsets.UTF_8))
        .hasMessageContaining("--lib");
  }

  @ParameterizedTest
  @EnumSource(names = {"BLIF", "VERILOG"})
  void aCellWithTwoOutputsIsOneInstance(Format format) throws IOException {
    var logic = new AigBuilder(2);
    logic.addOutput(logic.and(logic.input(0), logic.input(1)));
    logic.addOutput(logic.xor(logic.input(0), logic.input(1)));
    var adder = new Cell("adder", List.of("A", "B"), List.of("C", "S"), logic.build(), Set.of());
    int[] fanins = {0, 1};
    List<GateNetlist.Gate> gates =
        List.of(
            new GateNetlist.Instance(adder, fanins, 0), new GateNetlist.Instance(adder, fanins, 1));
    var out = new ByteArrayOutputStream();
    CircuitFiles.write(
        Design.of(adder.function()), new GateNetlist(2, gates, List.of(2, 3)), format, out);
    Reading again =
        Texts.read(
            "again", out.toByteArray(), ReadOptions.DEFAULT.withCells(name -> Optional.of(adder)));

    assertThat(out.toString(StandardCharsets.UTF_8)).containsOnlyOnce("adder");
    assertThat(Texts.tables(again.design())).isEqualTo("8 6");
    assertThat(again.cells().orElseThrow().gates()).hasSize(2);
  }

  @ParameterizedTest
  @EnumSource(names = {"BLIF", "VERILOG"})
  void everyLutOfThreeInputsReadsBack(Format format) throws IOException {
    var gates = new ArrayList<GateNetlist.Gate>();
    var builder = new AigBuilder(3);
    for (long table = 0; table < 256; table++) {
      gates.add(new GateNetlist.Lut(new long[] {table * 0x0101010101010101L}, new int[] {0, 1, 2}));
      builder.addOutput(Literal.FALSE);
    }
    var netlist = new GateNetlist(3, gates, IntStream.range(3, 259).boxed().toList());
    var out = new ByteArrayOutputStream();
    CircuitFiles.write(Design.of(builder.build()), netlist, format, out);

    assertThat(Texts.tables(Texts.read("again", out.toByteArray(), ReadOptions.DEFAULT).design()))
        .isEqualTo(
            IntStream.range(0, 256)
                .mapToObj(Integer::toHexString)
                .collect(Collectors.joining(" ")));
  }

  @ParameterizedTest
  @CsvSource({
    "BLIF, nand 2, A, the name",
    "BLIF, nand#2, A, the name",
    "BLIF, nand2, A=1, pin name 'A=1'",
    "BLIF, nand2, Y, two pins named 'Y'",
    "VERILOG, nand 2, A, the name",
    "VERILOG, nand2, A 1, pin name 'A 1'",
    "VERILOG, nand2, '', pin name",
    "VERILOG, nand2, Y, two pins named 'Y'"
  })
  void aCellThatTheFormatWouldGarbleIsRefused(
      Format format, String name, String pin, String cause) {
    var out = new ByteArrayOutputStream();

    assertThatThrownBy(() -> writeInstance(nand(name, pin), format, out))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(cause, name, "--dont-use");
    assertThat(out.size()).isZero();
  }

  @ParameterizedTest
  @EnumSource(names = {"BLIF", "VERILOG"})
  void aCellWithPunctuationInItsNamesReadsBack(Format format) throws IOException {
    Cell cell = nand("y=(ab)':x/2", "A[0]");
    var out = new ByteArrayOutputStream();
    writeInstance(cell, format, out);
    ReadOptions options =
        ReadOptions.DEFAULT.withCells(name -> Optional.of(cell).filter(c -> c.name().equals(name)));

    assertThat(Texts.tables(Texts.read("again", out.toByteArray(), options).design()))
        .isEqualTo("7");
  }

  @Test
  void aWideCircuitFitsAPlaButNoTruthTable() throws IOException {
    var builder = new AigBuilder(200);
    int any = Literal.FALSE;
    for (int i = 0; i < 100; i++) {
      any = builder.or(any, builder.and(builder.input(i), builder.input(100 + i)));
    }
    builder.addOutput(any);
    Design design = Design.of(builder.build());

    assertThat(Texts.text(design, Format.PLA))
        .contains(".p 100\n", "1" + "-".repeat(99) + "1" + "-".repeat(99) + " 1");
    assertThatThrownBy(() -> Texts.bytes(design, Format.TRUTH))
        .hasMessageContaining("at most 20 inputs");
  }

  @Test
  void aCircuitTooLargeForTwoLevelsIsRefused() {
    Design parity =
        Texts.read("a.v", "module m(input [39:0] a, output y); assign y = ^a; endmodule").design();

    assertThatThrownBy(() -> Texts.bytes(parity, Format.PLA)).hasMessageContaining("too large");
  }

  @Test
  void drawingsKeepNamesAsText() throws Exception {
    Design design = awkward();
    Aig logic = design.logic();
    var in = new ByteArrayInputStream(Texts.bytes(design, Format.GRAPHML));
    Document graph = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(in);

    assertThat(graph.getElementsByTagName("edge").getLength())
        .isEqualTo(2 * logic.gateCount() + logic.outputCount());
    assertThat(graph.getDocumentElement().getTextContent()).contains("<&>", "\u00e9");
    assertThat(Texts.text(design, Format.DOT))
        .contains("label=\"end\\\\\"", "label=\"&quot;\"", "style=dashed");
  }

  @Test
  void benchNeedsAnOutput() {
    Design design = Texts.read("a.aag", "aag 1 0 1 0 0\n2 3\nl0 //q").design();

    assertThatThrownBy(() -> Texts.bytes(design, Format.BENCH))
        .hasMessageContaining("without outputs");
  }

  static Design awkward() {
    Aig logic = TestCircuits.random(5, AWKWARD.size(), 30, 4);
    return new Design(
        "my design", logic, Boundary.combinational(AWKWARD, List.of("y", "y", "wire", "n14")));
  }

  private static Cell nand(String name, String firstPin) {
    return new Cell(name, List.of(firstPin, "B"), "Y", TestCells.NAND.function());
  }

  private static void writeInstance(Cell cell, Format format, ByteArrayOutputStream out)
      throws IOException {
    var gate = new GateNetlist.Instance(cell, new int[] {0, 1});
    CircuitFiles.write(
        Design.of(cell.function()), new GateNetlist(2, List.of(gate), List.of(2)), format, out);
  }
}
