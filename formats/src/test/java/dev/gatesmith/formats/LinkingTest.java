package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.formats.nets.Undriven;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a file leaves open: undriven nets, built-in cells, and modules in other files. */
class LinkingTest {
  @TempDir Path folder;

  /** In each, {@code y = a & ghost}. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.blif | .inputs a\\n.outputs y\\n.names a ghost y\\n11 1\\n.end
          a.blif | .inputs a\\n.outputs y\\n.subckt $_AND_ A=a Y=y\\n.end
          a.bench | INPUT(a)\\nOUTPUT(y)\\ny = AND(a, ghost)
          a.aag | aag 3 1 0 1 1\\n2\\n6\\n6 2 4\\n
          a.v | module m(input a, output y); assign y = a & ghost; endmodule
          a.v | module m(input a, output y); n u(a, , y); endmodule module n(input p, q, output r); and (r, p, q); endmodule
          """)
  void everyReaderTiesAnUndrivenNetOrMakesItAnInput(String name, String text) {
    Texts.assertRefused(name, text).hasMessageContaining("--undriven");
    assertThat(Texts.tables(read(name, text, Undriven.ZERO).design())).isEqualTo("0");
    assertThat(Texts.tables(read(name, text, Undriven.ONE).design())).isEqualTo("2");
    assertThat(Texts.tables(read(name, text, Undriven.INPUT).design())).isEqualTo("8");
    assertThat(read(name, text, Undriven.ONE).notes())
        .singleElement()
        .asString()
        .contains("undriven, and tied to 1: ");
  }

  @Test
  void newInputsComeBeforeTheLatchesAndDisplaceNoName() throws IOException {
    String text =
        "module m(input c, output [1:0] y); reg q; always @(posedge c) q <= w; assign y[0] = q; endmodule";
    Design design = read("a.v", text, Undriven.INPUT).design();

    assertThat(design.logicInputNames()).containsExactly("c", "y[1]_1", "w", "q");
    assertThat(Texts.tables(design)).isEqualTo("ff00 cccc f0f0 aaaa");
    assertThat(Texts.through(design, Format.VERILOG).boundary().outputs())
        .containsExactly("y[0]", "y[1]");
    assertThat(Texts.tables(read("a.aag", "aag 2 0 1 1 0\\n2 4\\n2\\n", Undriven.INPUT).design()))
        .isEqualTo("c a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          .gate _const0_ z=y | 0
          .gate _const1_ z=y | ff
          .subckt $_ORNOT_ A=a B=b Y=y | bb
          .gate $_NMUX_ A=a B=b S=c Y=y | 35
          .subckt $lut A[1]=a A[0]=c Y=y\\n.param LUT 0010\\n.param WIDTH 010 | 50
          .subckt $lut A=b Y=y\\n.param LUT 01\\n.param WIDTH 1 | 33
          .names k\\n -\\n.names k a y\\n00 1 | 55
          """)
  void blifNeedsNoLibraryForBuiltInCells(String lines, String table) {
    Design design = Texts.read("a.blif", ".inputs a b c\n.outputs y\n" + lines + "\n.end").design();

    assertThat(Texts.tables(design)).isEqualTo(table);
  }

  @Test
  void aYosysFlipFlopTakesItsInitialValueFromTheAttribute() {
    assertThat(CircuitFiles.read(Texts.sample("v/yosys.v")).latches())
        .containsExactly(
            new Latch(
                "y[0]",
                Latch.Reset.ONE,
                Latch.Trigger.RISING_EDGE,
                true,
                Latch.AsyncControls.PRESET),
            new Latch("s.q", Latch.Reset.UNKNOWN, Latch.Trigger.RISING_EDGE, true));
  }

  @Test
  void verilogModulesAndMacrosComeFromOtherFiles() throws IOException {
    Path top =
        write("top.v", "module top(input a, b, output y);\npart u(a, `OTHER, y);\nendmodule");
    Path macros = write("macros.vh", "`define OTHER ~b\n`default_nettype none");
    String part =
        "module bench; initial $finish; endmodule\nmodule part(input p, q, output r);\nassign r = p & %s;\nendmodule";
    Path parts = write("parts.v", part.formatted("q"));
    Path blif = write("other.blif", ".model part\n.end");
    ReadOptions options =
        ReadOptions.DEFAULT.withModuleFiles(List.of(macros, top, parts, blif, parts));

    assertThat(Texts.tables(CircuitFiles.read(top, options).design())).isEqualTo("2");
    assertThat(Texts.tables(CircuitFiles.read(top, options.withTop("part")).design()))
        .isEqualTo("8");
    assertThatThrownBy(() -> CircuitFiles.read(top, options.withModuleFiles(List.of(macros))))
        .hasMessageStartingWith(top + ":2: unknown module 'part'")
        .hasMessageContaining("--with");
    write("parts.v", part.formatted("ghost"));
    assertThatThrownBy(() -> CircuitFiles.read(top, options))
        .hasMessageStartingWith(parts + ":3: net 'u.ghost' is undriven");
  }

  @Test
  void blifModelsComeFromOtherFiles() throws IOException {
    Path top =
        write(
            "top.blif",
            ".model top\n.inputs a\n.outputs y\n.subckt part p=a r=y\n.end\n.model part\n.blackbox\n.end");
    String part = ".model part\n.inputs p\n.outputs r\n.names %s r\n0 1\n.end\n";
    Path parts = write("parts.blif", part.formatted("p"));
    ReadOptions options = ReadOptions.DEFAULT.withModuleFiles(List.of(parts));

    assertThat(Texts.tables(CircuitFiles.read(top, options).design())).isEqualTo("1");
    write("parts.blif", part.formatted("ghost"));
    assertThatThrownBy(() -> CircuitFiles.read(top, options))
        .hasMessageStartingWith(parts + ":4: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          v | module m(output y); assign y = 1; endmodule | module m(output y); assign y = 0; endmodule
          blif | .model m\\n.outputs y\\n.names y\\n1\\n.end | .model m\\n.outputs y\\n.names y\\n.end
          """)
  void theInputHidesAModuleOfAnotherFileButTwoOthersMustNotClash(
      String extension, String own, String other) throws IOException {
    Path input = write("a." + extension, own);
    Path first = write("b." + extension, other);
    Path second = write("c." + extension, other);

    assertThat(
            Texts.tables(
                CircuitFiles.read(input, ReadOptions.DEFAULT.withModuleFiles(List.of(first)))
                    .design()))
        .isEqualTo("1");
    Path user = write("d." + extension, own.replace(" m", " n"));
    assertThatThrownBy(
            () ->
                CircuitFiles.read(
                    user, ReadOptions.DEFAULT.withModuleFiles(List.of(first, second))))
        .hasMessageStartingWith(second + ":1: ")
        .hasMessageEndingWith("defined twice; the other is at " + first + ":1");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace("\\n", "\n"));
  }

  private static Reading read(String name, String text, Undriven undriven) {
    return Texts.read(name, text, ReadOptions.DEFAULT.withUndriven(undriven));
  }
}
