package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadInputTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          a.aag | aag 2 1 0 1 0\\n2\\n4 | 3: literal 4 is undriven
          a.aag | aag 2 1 0 1 1\\n2\\n2\\n2 1 1 | 4: literal 2 has two drivers
          a.aag | aag 3 1 0 1 2\\n2\\n4\\n4 6 2\\n6 5 2 | 5: combinational loop through literals 6 -> 4
          a.aag | aag 1 1 0 1 0\\n2\\n4 | 3: literal 4 is out of range
          a.aag | aag 1 1 0 1 0\\n3\\n2 | 2: literal 3 cannot be defined
          a.aag | aag 1 0 1 0 0\\n2 3 3 | 2: a latch resets to 0, 1 or its own literal
          a.aag | aag 3 2 0 1 1\\n2\\n4\\n6\\n6 2 | 5: the file is cut short
          a.aag | aag 1 1 0 1 0\\n2\\n2\\ni1 x | 4: symbol i1 is out of range
          a.aag | aag 1 1 0 1 0\\n2\\n2\\n4 2 2 | 4: expected a symbol
          a.aig | aig 2000000000 0 0 0 2000000000 | 1: 2000000000 gates are more than the limit
          a.aig | aig 40000000 0 0 0 40000000\\n | 1: the file is cut short
          a.aig | aig 2 1 0 1 1\\n4\\nAA | 3: a fanin literal of gate 4 is out of range
          a.blif | .inputs a\\n.outputs y\\n.names a b y\\n11 1\\n.end | 3: net 'b' is undriven
          a.blif | .inputs a\\n.outputs y\\n.end | 2: net 'y' is undriven
          a.blif | .inputs a\\n.outputs a\\n.names a\\n.end | 3: net 'a' has two drivers
          a.blif | .outputs y\\n.conn y z\\n.conn z y\\n.end | 2: combinational loop through nets 'z' -> 'y'
          a.blif | .outputs y\\n.subckt x o=y\\n.end | 2: unknown module 'x'
          a.blif | .outputs y\\n.gate one O=y\\n.end | 2: unknown module 'one': if it is a library cell, give the library with --lib
          a.blif | .model a\\n.subckt b\\n.model b\\n.subckt a\\n.end | 4: recursive hierarchy: 'a' -> 'b' -> 'a'
          a.blif | .model a\\n.subckt b p=q\\n.model b\\n.end | 2: pin 'p' of 'b' does not exist
          a.blif | .model a\\n.outputs y\\n.subckt b o=y\\n.model b\\n.inputs i\\n.outputs o\\n.conn i o\\n.end | 7: net 'b_0.i' is undriven
          a.blif | .inputs a\\n.outputs y\\n.names a y\\n1 1\\n0 0 | 5: the cover mixes
          a.blif | .inputs a\\n.outputs y\\n.names a y\\n11 1 | 4: expected a row of 1 inputs
          a.blif | .inputs a\\n.outputs y\\n.names a y | 3: the file is cut short
          a.blif | .model m\\n.inputs a | 2: the file is cut short
          a.blif | .model m\\n.frobnicate | 2: expected a BLIF command
          a.blif | .latch a b up clk | 1: expected .latch
          a.blif | " " | 1: the file is empty
          a.bench | OUTPUT(y)\\ny = AND(a, b) | 2: net 'a' is undriven
          a.bench | INPUT(a)\\nOUTPUT(y)\\ny = MAJ(a) | 3: unknown gate 'MAJ'
          a.bench | INPUT(a)\\nOUTPUT(y)\\ny = NOT(a, a) | 3: NOT has 2 inputs but takes 1
          a.bench | INPUT(a)\\nOUTPUT(y)\\ny = LUT 0x8 (a) | 3: the table is out of range
          a.bench | INPUT(a)\\nOUTPUT(y)\\ny = AND(a, | 3: expected nets in brackets
          a.pla | .i 2\\n.o 1\\n111 1 | 3: the row does not have 2 inputs and 1 outputs
          a.pla | .i 2\\n.o 1\\n1 1\\n11 1 | 3: the row does not have
          a.pla | .i 2\\n.o 1\\n.p 2\\n11 1 | 4: the file is cut short
          a.pla | .i 2\\n.o 1\\n.type fr\\n1- 1\\n-1 0\\n.e | 5: the on-set and the off-set overlap
          a.pla | .i 2000000000 | 1: 2000000000 inputs are more than the limit
          a.pla | .i 2\\n.ilb a | 2: 1 names are given, but .i is 2
          a.truth | 011 | 1: the table has 3 bits
          a.truth | 01\\n0x | 2: expected a truth table
          a.txt | \\nDear reader | 2: this is not AIGER
          a.v | module m(input c, output reg y);\\nalways @(posedge c) y <= 0;\\nalways @(posedge c) y <= 1;\\nendmodule | 3: net 'y' has two drivers
          a.v | module m(input c, output reg y);\\nalways @* y = ~y;\\nendmodule | 2: combinational loop
          a.v | module m(input c);\\nalways @* c = 0;\\nendmodule | 2: only variables
          a.v | module m(input c, output reg y);\\ninitial y = c;\\nendmodule | 2: the initial value of 'y' is not a constant
          a.v | module m(input c);\\ninteger i; always @* for (i = 0; i < c; i = i + 1);\\nendmodule | 2: the bounds of a 'for' loop must be constant
          a.v | module m;\\nreg i; always @* for (i = 0; 1; i = 0);\\nendmodule | 2: 65537 iterations of a loop are more than the limit
          a.v | module m(output y);\\n\\$add u(.Y(y));\\nendmodule | 2: unknown module '$add': it is internal to Yosys
          a.v | module m(output y);\\n\\$_NOT_ u(.Y(y));\\nendmodule | 2: net '$_NOT_.A' is undriven
          a.blif | .outputs y\\n.subckt $lut Y=y\\n.end | 2: '$lut' needs .param lines
          a.pla | .i 2\\n.o 1\\n.ilb a\\n11 1\\n.e | 3: 1 names are given, but .i is 2
          a.v | module m(output y);\\nassign y = ghost;\\nendmodule | 2: net 'ghost' is undriven
          a.v | module m(output [1:0] y);\\nassign y[0] = 0;\\nendmodule | 1: net 'y[1]' is undriven
          a.v | module m(output y);\\nassign y = 0;\\nbuf (y, 1);\\nendmodule | 3: net 'y' has two drivers
          a.v | module m(input a, output y);\\nwire t = a & y;\\nassign y = ~t;\\nendmodule | 2: combinational loop through nets
          a.v | module m;\\nmissing u();\\nendmodule | 2: unknown module 'missing'
          a.v | module m;\\nm u();\\nendmodule | 2: recursive hierarchy: 'm' -> 'm'
          a.v | module a; endmodule\\nmodule b; endmodule | 2: choose the top module with --top: 'a', 'b'
          a.v | module m(input [1:0] a, output y);\\nassign y = a[2];\\nendmodule | 2: a select of 'a' is out of range [1:0]
          a.v | module m(input [1:0] a, output y);\\nassign y = a[0:1];\\nendmodule | 2: a select of 'a' runs against
          a.v | module m(output y);\\nassign y = 2'b12;\\nendmodule | 2: a digit of '2'b12' is out of range
          a.v | module m(output y);\\nassign y = 1\\nendmodule | 3: expected ';', found 'endmodule'
          a.v | module m(output y);\\nassign y = 1; | 2: the file is cut short
          a.v | module m(output y);\\n/* never closed\\n | 2: the file is cut short within a comment
          a.v | module m(input a);\\nassign ~a = 1;\\nendmodule | 2: only nets
          a.v | module m(input [1:0] a, output [1:0] y);\\nnot (y, a);\\nendmodule | 2: 'not' drives one bit
          a.bench | OUTPUT(y\u00a0) | 1: net 'y<U+00A0>' is undriven
          a.v | ;;; | 1: the file is empty: it has no module
          a.bench | //q = DFF1(vdd) | 1: the file is empty or cut short
          a.v | module m(a);\\nendmodule | 1: port 'a' is neither input nor output
          a.v | module m;\\nwire [999999999:0] w;\\nendmodule | 2: 1000000000 bits are more than the limit
          a.v | module m(input [99999:0] a);\\nwire w = a * a;\\nendmodule | 2: the expressions need more than the limit
          a.v | `default_nettype none\\nmodule m;\\nassign t = 1;\\nendmodule | 3: 't' is not declared
          a.v | `define A `A\\n`A | 2: 1001 nested macros
          a.v | \\n`UNKNOWN | 2: unknown directive or macro
          a.v | `include "absent.vh" | 1: cannot find the included file
          """)
  void namesTheFileTheLineAndTheCause(String name, String text, String message) {
    Texts.assertRefused(name, text).hasMessageStartingWith(name + ":" + message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "always y = a;",
        "always @* while (a) y = 0;",
        "initial #5 y = 0;",
        "generate",
        "task t;",
        "nmos (y, a, a);",
        "always @(posedge a or y) y <= 0;",
        "always @(posedge a, posedge b) y <= 0;",
        "always @(posedge a, posedge r) if (r) y <= d;",
        "always @(posedge a) begin y = 0; y <= 1; end",
        "always @* case (a) 1'bx: y = 1; endcase",
        "parameter P = 1'bx; always @* casex (a) P: y = 1; endcase",
        "function f(input v); f = f(v); endfunction assign y = f(a);",
        "function f(input v); y = v; endfunction assign w = f(a);",
        "assign y = a / a;",
        "assign y = 1'bz;",
        "wire m [0:3];",
        "assign y = f(a);",
        "assign y = a === 1'bx;",
        "bufif1 (y, a, a);"
      })
  void otherVerilogIsPointedToYosys(String statement) {
    Texts.assertRefused("a.v", "module m(input a, output reg y);\n" + statement + "\nendmodule")
        .hasMessageStartingWith("a.v:2: ")
        .hasMessageContaining("yosys -p");
  }

  @Test
  void aHierarchyThatDoublesIsRefusedBeforeItIsCopied() {
    var verilog = new StringBuilder("module m0; endmodule\n");
    var blif = new StringBuilder(".model m0\n");
    var macros = new StringBuilder("`define M0 ;\n");
    for (int i = 1; i < 60; i++) {
      verilog.append("module m%d; m%d a(), b(); endmodule\n".formatted(i, i - 1));
      blif.append(".model m%d\n.subckt m%d\n.subckt m%2$d\n.end\n".formatted(i, i - 1));
      macros.append("`define M%d `M%d `M%2$d\n".formatted(i, i - 1));
    }

    Texts.assertRefused("a.v", verilog.toString()).hasMessageContaining("more than the limit");
    Texts.assertRefused("a.blif", blif.toString()).hasMessageContaining("more than the limit");
    Texts.assertRefused("a.v", macros + "`M59").hasMessageContaining("past its limit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "(@)",
        "~@ ",
        "{@}",
        "{1{@}}",
        "a[@]",
        "a?@:a",
        "a|a^a&a==a<a<<a+a*(@)",
        "(@)*a+a<<a<a==a&a^a|a"
      })
  void nestingPastTheLimitIsRefusedWithoutOverflowingTheStack(String open, @Nullable String close) {
    String expression = open.repeat(5000) + "a" + Objects.toString(close, "").repeat(5000);
    Texts.assertRefused("a.v", "module m(input a); wire w = " + expression + "; endmodule")
        .hasMessageContaining("levels of nesting are more than the limit of 1000");
  }

  @Test
  void damagedAndOversizedGzipIsRefused() throws IOException {
    byte[] bomb = AsPeopleSaveThemTest.gzip(new byte[40 << 20]);

    assertThatThrownBy(() -> Texts.read("a.v.gz", bomb, ReadOptions.DEFAULT))
        .hasMessageContaining("limit of 200 times its size");
    assertThatThrownBy(() -> Texts.read("a.v.gz", Arrays.copyOf(bomb, 99), ReadOptions.DEFAULT))
        .hasMessage("a.v.gz: the gzip data is cut short");
  }

  @Test
  void aMissingFileAFolderAndADrawingAreRefused() {
    assertThatThrownBy(() -> CircuitFiles.read(folder.resolve("a.v")))
        .hasMessageEndingWith("no such file");
    assertThatThrownBy(() -> CircuitFiles.read(folder))
        .hasMessageEndingWith("is a folder, not a file");
    Texts.assertRefused("a.dot", "digraph {}").hasMessageContaining("only written");
  }
}
