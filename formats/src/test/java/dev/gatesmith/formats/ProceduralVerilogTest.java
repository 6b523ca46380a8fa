package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.Latch.AsyncControls;
import dev.gatesmith.circuit.netlist.Latch.Reset;
import dev.gatesmith.circuit.netlist.Latch.Trigger;
import dev.gatesmith.circuit.run.BadInputException;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Truth tables are over the inputs and then the latches, and are worked out from the source. */
class ProceduralVerilogTest {
  private static final String CLEARED =
      """
      module m(input c, r, d, output reg q = 1);
        always @(posedge c or negedge r) if (!r) q <= 0; else q <= d;
      endmodule
      """;

  /** With a = aa, b = cc and s = f0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
          always @(*) if (s) y = a; else y = b; # ac
          always @(* ) begin y = a; if (s) y = y & b; end # 8a
          always_comb begin t = a ^ b; y = t[0] ^ s; end # 96
          always @(a, b or s) case ({s, b}) 0, 3: y = a; 1: y = 1; 2: y = 0; endcase # 8e
          always @* casez ({s, b, a}) 3'b1??: y = 0; 3'b?1: y = 1; default y = 0; endcase # a
          always @* casex ({s, b}) 2'b1x: y = a; 'bx: y = b; endcase # ac
          always @* unique case (1'b1) a: y = b; s: y = 1; default: y = 0; endcase # d8
          always @* case ($signed({b, a})) -1: y = 1; default: y = 0; endcase # 88
          always @* case ({b, a}) -1: y = 1; default: y = 0; endcase # 0
          always @* begin t = 0; t[{b, a}] = s; y = t[2]; end # 40
          always @* begin t = 0; t[{b, a} -: 2] = 2'b10; y = t[0]; end # 11
          always @* begin t = {s, b, a}; y = 0; for (i = 0; i < 3; i = i + 1) y = y ^ t[i]; end # 96
          always @* if (0) y = t[9]; else {t, y} = {a, b}; # cc
          function f(input a, b); reg t; begin t = a; f = t & ~b; end endfunction assign y = f(b, f(a, s)); # c4
          initial y = 1; # ff
          """)
  void combinationalBlocksBecomeLogicAlone(String code, String table) {
    Design design =
        read(
            "module m(input a, b, s, output reg y); reg [2:0] t; integer i;" + code + " endmodule");

    assertThat(design.latches()).isEmpty();
    assertThat(Texts.tables(design)).isEqualTo(table);
  }

  @Test
  void nonBlockingAssignmentsReadOldValuesAndBlockingOnesNew() {
    String text =
        "module m(input c, d, output reg q); reg t; always @(posedge c) begin t %s d; q <= t; end endmodule";

    assertThat(Texts.tables(read(text.formatted("<=")))).isEqualTo("f0f0 ff00 cccc aaaa aaaa");
    assertThat(Texts.tables(read(text.formatted("=")))).isEqualTo("f0 cc aa");
  }

  @Test
  void anEnableAndASynchronousResetGoIntoTheNextState() {
    Design design =
        read(
            "module m(input c, r, e, output reg q); always @(negedge c) if (r) q <= 0; else if (e) q <= ~q; endmodule");

    assertThat(design.latches())
        .containsExactly(new Latch("q", Reset.UNKNOWN, Trigger.FALLING_EDGE, true));
    assertThat(Texts.tables(design)).isEqualTo("ff00 330 aaaa");
  }

  @Test
  void initialValuesComeFromAttributesDeclarationsAndInitialBlocks() {
    Design design =
        read(
            """
        module m(input c, d, (* init = 0 *) output reg p); reg [2:0] q = 3'b1x0; reg r;
          always @(posedge c) {p, q, r} <= {5{d}};
          initial begin r <= 1'b1; end
        endmodule""");

    assertThat(design.latches())
        .extracting(Latch::reset)
        .containsExactly(Reset.ZERO, Reset.ZERO, Reset.UNKNOWN, Reset.ONE, Reset.ONE);
  }

  @Test
  void anIncompleteBlockInfersATransparentLatchAndSaysSo() {
    Reading reading =
        Texts.read(
            "a.v", "module m(input e, d, output reg q); always @(e) if (!e) q = d; endmodule");

    assertThat(reading.design().latches())
        .containsExactly(new Latch("q", Reset.UNKNOWN, Trigger.ACTIVE_LOW, true));
    assertThat(Texts.tables(reading.design())).isEqualTo("f0 cc aa");
    assertThat(reading.notes())
        .anyMatch(note -> note.endsWith("transparent latch: 'q'"))
        .anyMatch(note -> note.contains("lacks 'd'"));
  }

  @Test
  void anAsynchronousResetIsAnOutputOfTheLogic() {
    Design design = read(CLEARED);

    assertThat(design.latches())
        .containsExactly(new Latch("q", Reset.ONE, Trigger.RISING_EDGE, true, AsyncControls.CLEAR));
    assertThat(design.logicOutputNames()).containsExactly("q", "q$next", "q$clock", "q$clear");
    assertThat(Texts.tables(design)).isEqualTo("ff00 f0f0 aaaa 3333");
  }

  @Test
  void aRegisterThatTheResetSkipsHoldsWhileItIsAsserted() {
    Design design =
        read(
            "module m(input c, r, d, output reg q); always @(posedge r, posedge c) if (r) ; else q <= d; endmodule");

    assertThat(Texts.tables(design)).isEqualTo("ff00 fc30 aaaa");
  }

  @ParameterizedTest
  @EnumSource(names = {"VERILOG", "BLIF"})
  void netlistsKeepEdgesAndAsynchronousResets(Format format) throws IOException {
    Design design = CircuitFiles.read(Texts.sample("v/clocked.v"));
    Design again = Texts.through(design, format);

    assertThat(design.latches())
        .extracting(Latch::async)
        .containsExactly(
            AsyncControls.CLEAR,
            AsyncControls.PRESET,
            AsyncControls.CLEAR_AND_PRESET,
            AsyncControls.NONE);
    assertThat(again.latches())
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("reset")
        .isEqualTo(design.latches());
    assertThat(again.logic()).isEqualTo(design.logic());
  }

  @Test
  void whatAFormatLosesOfAnAsynchronousResetIsNoted() throws IOException {
    Design design = read(CLEARED);

    assertThat(Texts.notes(design, Format.VERILOG)).isEmpty();
    assertThat(Texts.notes(design, Format.BLIF)).anyMatch(note -> note.contains("initial values"));
    assertThat(Texts.notes(design, Format.AIGER)).anyMatch(note -> note.contains("asynchronous"));
    // The output is q & r, and the next state d & r.
    assertThat(Texts.tables(Texts.through(design, Format.AIGER))).isEqualTo("cc00 c0c0");
    assertThat(Texts.through(design, Format.BENCH).boundary().outputs()).containsExactly("q");
  }

  @Test
  void aResetBehindASynchronizerFollowsItsForcedOutput() {
    Design design =
        read(
            """
        module m(input c, r, output reg q); reg n;
          always @(posedge c, negedge n) if (!n) q <= 1; else q <= 0;
          always @(posedge c, posedge r) if (r) n <= 0; else n <= 1;
        endmodule""");

    // Over c, r, q and n, the preset is r | ~n.
    assertThat(Texts.tables(design.withoutClocks())).isEqualTo("fcff ccff 3333");
  }

  @Test
  void aFlipFlopThatResetsItselfCannotBeMadeSynchronous() {
    Design design =
        read(CLEARED.replace("r, d, output reg q = 1);", "d, output reg q); wire r = ~q;"));

    assertThatThrownBy(() -> Texts.bytes(design, Format.AIGER))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'q' depends on its own output");
  }

  @Test
  void aMasterSlavePairOfPassTransistorsIsAFlipFlop() {
    String text =
        """
        module m(k, q, d); input k, d; output q; trireg a, b;
          not (kn, k); nmos (a, d, kn); not (an, a); nmos (b, an, k); not (q, b);
        endmodule""";

    assertThat(read(text).latches())
        .containsExactly(new Latch("q", Reset.UNKNOWN, Trigger.RISING_EDGE, true));
    assertThat(Texts.tables(read(text))).isEqualTo("f0 cc aa");
    assertThat(Texts.tables(read(text.replace("not (q", "buf (q")))).isEqualTo("f0 33 aa");
    assertThat(read(text.replace("nmos", "pmos")).latches())
        .extracting(Latch::trigger)
        .containsExactly(Trigger.FALLING_EDGE);
    Texts.assertRefused("a.v", text.replace("d, kn", "d, k")).hasMessageContaining("'trireg'");
  }

  @Test
  void aLongChainOfElseIfIsNotNestingButBlocksAre() {
    String text = "module m(input a, b, output reg y); always @* %s y = 1; %s endmodule";

    assertThat(Texts.tables(read(text.formatted("if (a) y = b; else ".repeat(3000), ""))))
        .isEqualTo("d");
    Texts.assertRefused("a.v", text.formatted("begin ".repeat(1001), "end ".repeat(1001)))
        .hasMessageContaining("levels of nesting");
  }

  private static Design read(String text) {
    return Texts.read("a.v", text).design();
  }
}
