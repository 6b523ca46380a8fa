package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.simulation.Simulation;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.Lowering;
import dev.gatesmith.circuit.word.NamedWords;
import dev.gatesmith.circuit.word.WordOperator;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hierarchy and procedures at the word level, against the gate-level reader on every input. */
class WordReaderTest {
  private static final String PARTS =
      """
      module scale #(parameter K = 3, W = 6) (input signed [3:0] x, output signed [W-1:0] p);
        assign p = x * K;
      endmodule
      module pair(input [3:0] u, v, output reg [4:0] s, output signed [1:0] t);
        always @* s = u + v;
        scale #(.W(2)) inner(u, t);
      endmodule
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "wire [7:0] m, n; scale #(-5) s0(a, m); scale s1(.p(n), .x(a ^ b)); assign y = m + n;",
        "pair p(.u(a + 4'd9), .v({b[1:0], c}), .s(y[4:0]), .t(y[7:5]));",
        "wire [4:0] s; pair p(a, b, s, ), q(s[4:1], b, y, );",
        "nand (y[0], a[0], b[1], c[0]); xnor (y[1], a[1], b[0]); not (y[2], y[3], a[2]); or (y[4], a[3], c[1]); assign y[7:5] = b;",
        "reg [7:0] r; always @* begin r = a * b; if (r > 99) r = 99; else if (c) r = r + c; end assign y = r;",
        "reg [7:0] r; integer i; always @* begin r = 0; for (i = 0; i < 4; i = i + 1) if (b[i]) r = r + (a << i); end assign y = r;",
        "reg [7:0] r; integer i; wire [7:0] w = {a, b}; always @* for (i = 3; i >= 0; i = i - 1) r[2*i +: 2] = w[7-2*i -: 2] + c; assign y = r;",
        "reg [7:0] r; always @* case (c) 0: r = a + b; 1, 2: r = a - b; 3: r = -a; endcase assign y = r;",
        "reg [7:0] r; always @* casez (a) 4'b1???: r = b; 4'b01?1: r = ~b; default: r = c; endcase assign y = r;",
        "reg [7:0] r; always @* case (a + b) 5'd17: r = 1; c: r = 2; default: r = 3; endcase assign y = r;",
        "reg [7:0] r = 5; always @* r[3:0] <= a - b; always @* {r[7], r[6:4]} = r[3:0] + c; assign y = r;",
        "reg signed [5:0] d; reg [7:0] r; wire [3:0] e = ~a; always @* begin d = e - b; r = d < 0 ? -d : d; r[7] = c[0]; end assign y = r;",
        "function [3:0] sat(input [5:0] x); if (x > 15) sat = 15; else sat = x; endfunction assign y = sat(a + b) * sat(sat(b) + c);",
        "function signed [3:0] ones(input [3:0] a); integer i; begin ones = -c; for (i = 0; i < 4; i = i + 1) ones = ones + a[i]; end endfunction assign y = ones(b);"
      })
  void wordsComputeWhatTheGatesDo(String body) {
    Aig words = new Lowering(words(body).design(), Lowering.Style.COLUMNS).logic();
    Aig gates = CircuitFiles.read(source(body), options()).design().logic();
    assertThat(tables(words)).isEqualTo(tables(gates));
  }

  @Test
  void anOperatorIsNamedAfterTheNetThatItDrives() {
    NamedWords read =
        words(
            "wire [5:0] m; scale #(11) tap(a, m); wire [5:0] s = m + b; wire [5:0] t = s + c;"
                + " assign y = t[5:1];");
    assertThat(namesOf(read, WordOperator.MULTIPLY)).containsExactly("tap.p");
    assertThat(namesOf(read, WordOperator.ADD)).containsExactly("s", "t");
  }

  @Test
  void aLatchIsRefused() {
    assertThatThrownBy(() -> words("reg [7:0] r; always @* if (c) r = a; assign y = r;"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("top.v:8")
        .hasMessageContaining("registers or latches");
  }

  private static String[] namesOf(NamedWords read, WordOperator operator) {
    return read.design().liveNodes().stream()
        .filter(node -> read.design().graph().operator(node) == operator)
        .mapToObj(read.names()::get)
        .toArray(String[]::new);
  }

  private static NamedWords words(String body) {
    return CircuitFiles.readNamedWords(source(body), options());
  }

  private static ReadOptions options() {
    return ReadOptions.DEFAULT.withTop("top");
  }

  private static Source source(String body) {
    String text =
        PARTS + "module top(input [3:0] a, b, input [1:0] c, output [7:0] y);" + body + "endmodule";
    return Source.read(
        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
        "top.v",
        options().limits());
  }

  private static long[] tables(Aig graph) {
    Simulation all = Simulation.exhaustive(graph);
    return LongStream.range(0, graph.outputCount())
        .flatMap(
            output ->
                IntStream.range(0, all.words())
                    .mapToLong(word -> all.word(graph.output((int) output), word)))
        .toArray();
  }
}
