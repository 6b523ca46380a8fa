package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.fixtures.BruteForce;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerilogTest {
  private static final String HEADER =
      "module m(input [2:0] a, input signed [1:0] b, input [0:1] c, output [7:0] y);";

  @TempDir Path folder;

  /** With a = 5, b = -2 and c = 2'b01. The values follow the standard's rules by hand. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      textBlock =
          """
          a + a; 10
          {a + a}; 2
          b; 254
          a + b; 7
          $signed(a) + b; 251
          -a; 251
          ~a; 250
          b >>> 1; 255
          b >> 1; 127
          a << b; 20
          b < 0; 1
          b < 1'b0; 0
          a * a - 1; 24
          c[0]; 0
          c[a[0]]; 1
          a[c +: 2]; 2
          a[2 -: 2]; 2
          {2{a[0], c}}; 45
          {{0{a}}, c}; 1
          c ? b : 2'sd1; 254
          c ? b : 2'd1; 2
          a == 4 ? 1 : a == 5 ? 2 : 3; 2
          {&a, |a, ^a, ~^a, !a, a && c}; 21
          a ~^ a ^ a; 250
          1 + 2 * 3 << 1 | 1; 15
          4 'sh F; 255
          2 ** 3 + 7 / 2 + -7 % 4 + $clog2(9); 12
          8'h96 >> a; 4
          a==3'd5?c:0; 1
          a\u00a0+\u00a01; 6
          """)
  void expressionsFollowTheRulesOfWidthAndSign(String expression, int value) {
    Aig logic =
        Texts.read("a.v", HEADER + "assign y = " + expression + "; endmodule").design().logic();

    assertThat(number(BruteForce.evaluate(logic, 0b01_10_101))).isEqualTo(value);
  }

  @Test
  void busesOfEitherDirectionAreLaidOutLowestBitFirst() {
    Design design = Texts.read("a.v", HEADER + "assign y = 0; endmodule").design();

    assertThat(design.logicInputNames())
        .containsExactly("a[0]", "a[1]", "a[2]", "b[0]", "b[1]", "c[1]", "c[0]");
  }

  @Test
  void eachInstanceHasItsOwnParameters() {
    String text =
        """
        module add #(parameter W = 1, K = W) (input [W-1:0] x, output [W:0] s);
          assign s = x + K;
        endmodule
        module m(input [2:0] a, output [7:0] y);
          add #(3) first (a, y[3:0]);
          add #(.K(2), .W(2)) second (.s(y[6:4]), .x(a));
          not (y[7], a[1]);
        endmodule
        """;

    assertThat(number(BruteForce.evaluate(Texts.read("a.v", text).design().logic(), 5)))
        .isEqualTo(0b1_011_1000);
  }

  @Test
  void aTestBenchIsIgnoredOnceTheTopIsNamed() {
    String text =
        "module tb; initial $finish; m u(); endmodule module m(output y); assign y = 1; endmodule";

    assertThat(Texts.tables(Texts.read("a.v", text, ReadOptions.DEFAULT.withTop("m")).design()))
        .isEqualTo("1");
    Texts.assertRefused("a.v", text).hasMessageContaining("'$finish'");
  }

  @Test
  void whatIsNotForSynthesisIsSkipped() {
    String text =
        """
        module m(output y);
          // synopsys translate_off
          initial $display("hello");
          // synopsys translate_on
        `ifndef SYNTHESIS
          always @* $finish;
        `elsif SYNTHESIS
          assign #(1, 2) y = /* ; */ 1;
        `else
          assign y = 0;
        `endif
          specify (y => y) = 1.5; endspecify
        endmodule
        """;

    assertThat(Texts.tables(Texts.read("a.v", text).design())).isEqualTo("1");
  }

  @Test
  void errorsAreTracedThroughIncludedFiles() throws IOException {
    Path header =
        Files.writeString(folder.resolve("h.vh"), "// shared\n`define PICK(p, q) \\\n q\n");
    String text = "`include \"h.vh\"\nmodule m(output y);\nassign y = `PICK(0,\n%s);\nendmodule\n";
    Path file = Files.writeString(folder.resolve("a.v"), text.formatted("1"));
    assertThat(Texts.tables(CircuitFiles.read(file))).isEqualTo("1");

    Files.writeString(file, text.formatted("ghost"));
    assertThatThrownBy(() -> CircuitFiles.read(file)).hasMessageStartingWith(file + ":3: ");
    Files.writeString(header, "\n\n`nonsense");
    assertThatThrownBy(() -> CircuitFiles.read(file)).hasMessageStartingWith(header + ":3: ");
  }

  @Test
  void longChainsOfOperatorsAreNotNesting() {
    String text =
        "module m(input a, b, output y, z); assign y = a"
            + " ^ b".repeat(20_001)
            + ", z = "
            + "a ? b : ".repeat(20_000)
            + "1; endmodule";

    assertThat(Texts.tables(Texts.read("a.v", text).design())).isEqualTo("6 d");
  }

  @Test
  void hierarchyAndNestingAtTheirLimitsAreRead() {
    var text = new StringBuilder("module m0(input a, output y); assign y = ");
    text.append(
        "a ^ (".repeat(490)
            + "a"
            + ")".repeat(490)
            + ", z = "
            + "~".repeat(990)
            + "a, w = "
            + "(".repeat(990)
            + "a"
            + " + a)".repeat(990)
            + "; endmodule\n");
    for (int i = 1; i < 200; i++) {
      text.append("module m%d(input a, output y); m%d u(~a, y); endmodule\n".formatted(i, i - 1));
    }

    assertThat(Texts.tables(Texts.read("a.v", text.toString()).design())).isEqualTo("1");
  }

  @Test
  void anEditedLatchModuleIsReadAsItIsWritten() throws IOException {
    String text = Files.readString(Texts.sample("v/latched.v"));
    ReadOptions options = ReadOptions.DEFAULT.withCells(TestCells::find);

    assertThat(Texts.read("a.v", text, options).design().latches())
        .containsExactly(Latch.of("q", Latch.Reset.ONE));
    String edited = text.replace("<= D", "<= ~D").replace("(* gatesmith_implicit_clock *)", "");
    // Over d, clock and q: the output q, the next state d & q, and the clock.
    assertThat(Texts.tables(Texts.read("a.v", edited, options).design())).isEqualTo("f0 a0 cc");
  }

  private static int number(boolean[] bits) {
    return IntStream.range(0, bits.length).map(bit -> bits[bit] ? 1 << bit : 0).sum();
  }
}
