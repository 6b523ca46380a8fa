package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Icarus Verilog simulates random always blocks beside the netlist that Gatesmith writes for them.
 * The resets also pulse between clock edges, where only an asynchronous one has an effect.
 */
@Tag("external")
class RandomProceduresTest {
  private static final int BLOCKS = 60;
  private static final int CYCLES = 200;
  private static final List<String> OPERANDS =
      List.of("a", "b", "a[1]", "b[3:2]", "n", "Q", "Q[0]", "t#", "4'd9", "-2'sd1", "f(a, Q)");
  private static final List<String> OPERATORS = List.of("+", "-", "^", "&", "|", "==", "<", ">>");
  private static final List<String> TARGETS =
      List.of("Q", "Q[2]", "Q[1:0]", "Q[a[1:0]]", "Q[b[0] +: 2]", "Q[b[2:0]]", "{Q[0], Q[3:2]}");

  /** Formats of a body and a value to reset to. */
  private static final List<String> CLOCKED =
      List.of(
          "always @(posedge clk) %1$s",
          "always @(negedge clk) %1$s",
          "always @(posedge clk) if (set) Q <= %2$d; else %1$s",
          "always @(posedge clk or negedge rst_n) if (!rst_n) Q <= %2$d; else %1$s",
          "always @(posedge set, negedge clk) if (set == 1) Q[2:1] <= %2$d; else %1$s",
          "always @(posedge clk, negedge rst_n) begin %1$s if (~rst_n) Q <= %2$d; end",
          "always @(posedge clk, posedge set, negedge rst_n) if (set) Q <= %2$d; else if (!rst_n) Q <= 5; else %1$s");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void theNetlistBehavesAsItsSource(long seed) throws IOException {
    String source = module(new Random(seed));
    Design design =
        CircuitFiles.read(
            Files.writeString(folder.resolve("ours.v"), source.replace("NAME", "ours")));
    Files.write(folder.resolve("ours.v"), Texts.bytes(design, Format.VERILOG));
    Files.writeString(folder.resolve("source.v"), source.replace("NAME", "source"));
    Files.writeString(folder.resolve("bench.v"), bench());
    Outside.run(
        folder, "iverilog", "-gstrict-expr-width", "-o", "bench", "bench.v", "source.v", "ours.v");
    List<String> lines = Outside.run(folder, "vvp", "-n", "bench").lines().toList();

    assertThat(lines).hasSize(4 * CYCLES).noneMatch(line -> line.contains("x"));
    assertThat(lines.stream().distinct().count()).isGreaterThan(CYCLES);
    for (String line : lines) {
      assertThat(line.substring(BLOCKS + 1)).isEqualTo(line.substring(0, BLOCKS));
    }
  }

  private static String module(Random random) {
    var text =
        new StringBuilder(
            "module NAME(input clk, rst_n, set, input [3:0] a, b, output ["
                + (4 * BLOCKS - 1)
                + ":0] y);\n");
    // Icarus does not sign-extend $signed(...) as the selector of a case, but does a signed wire.
    text.append("wire signed [1:0] n = b[1:0];\n");
    text.append(
        "function [3:0] f(input [3:0] a, v); begin f = v; if (a[0]) f = a + b; end endfunction\n");
    for (int block = 0; block < BLOCKS; block++) {
      boolean clocked = random.nextInt(4) > 0;
      String body =
          "begin t# = a; "
              + (clocked ? "" : "Q = b; ")
              + statement(random, clocked ? " <= " : " = ", 3)
              + " end";
      String always =
          clocked ? pick(CLOCKED, random).formatted(body, random.nextInt(16)) : "always @* " + body;
      String code =
          "reg [3:0] t#, Q = %d; assign y[4 * # +: 4] = Q;\n%s\n"
              .formatted(random.nextInt(16), always);
      text.append(code.replace("Q", "q#").replace("#", Integer.toString(block)));
    }
    return text + "endmodule\n";
  }

  /** Data, clock and resets never change together, and only one reset is asserted at a time. */
  private static String bench() {
    return """
        module bench;
          reg clk, rst_n = 1, set = 0; reg [3:0] a, b; wire [%d:0] expected, found;
          source s(clk, rst_n, set, a, b, expected);
          ours o(clk, rst_n, set, a, b, found);
          task show; begin #1 $display("%%h %%h", expected, found); end endtask
          task resets; begin
            #1 {rst_n, set} = 2'b10;
            #1 case ($random & 7) 0: rst_n = 0; 1: set = 1; endcase
          end endtask
          initial repeat (%d) begin
            #1 {a, b} = $random; #1 clk = 1; show; resets; show;
            #1 {a, b} = $random; #1 clk = 0; show; resets; resets; show;
          end
        endmodule
        """
        .formatted(4 * BLOCKS - 1, CYCLES);
  }

  private static String statement(Random random, String assign, int depth) {
    Supplier<String> inner = () -> statement(random, assign, depth - 1);
    return switch (depth == 0 ? random.nextInt(4) : 3 + random.nextInt(7)) {
      case 0 -> "t# = " + expression(random) + ";";
      case 1, 2, 3 -> pick(TARGETS, random) + assign + expression(random) + ";";
      case 4 -> "begin " + inner.get() + " " + inner.get() + " end";
      case 5 -> "if (" + expression(random) + ") " + inner.get();
      case 6 ->
          "if (%s) begin %s end else %s".formatted(expression(random), inner.get(), inner.get());
      case 7 ->
          "case (%s) 0, 2: %s %s: %s default: %s endcase"
              .formatted(
                  expression(random),
                  inner.get(),
                  pick(OPERANDS, random),
                  inner.get(),
                  inner.get());
      case 8 ->
          "casez (%s) %s: %s %s: %s endcase"
              .formatted(
                  expression(random),
                  pattern("01?", random),
                  inner.get(),
                  pattern("01z", random),
                  inner.get());
      default ->
          "casex (b[1:0]) 2'b0x: %s %s: %s 2'b1x: %s endcase"
              .formatted(inner.get(), pattern("01x", random), inner.get(), inner.get());
    };
  }

  private static String pattern(String digits, Random random) {
    return IntStream.range(0, 1 + random.nextInt(3))
        .mapToObj(i -> String.valueOf(digits.charAt(random.nextInt(digits.length()))))
        .collect(Collectors.joining("", "3'b", ""));
  }

  private static String expression(Random random) {
    String operand = pick(OPERANDS, random);
    return random.nextBoolean()
        ? operand
        : operand + " " + pick(OPERATORS, random) + " " + pick(OPERANDS, random);
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
