package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SequentialErrorTest {
  /** Counts the cycles in which x is 1. */
  private static final String COUNTER =
      """
      module m(input clk, input x, output reg [3:0] y = 0);
        always @(posedge clk) y <= y + %s;
      endmodule
      """;

  @TempDir Path folder;

  /** Table 2 of the paper: a shift-and-add multiplier whose adder is GeAr(8, R, P). */
  @ParameterizedTest
  @CsvSource({"2, 2, 128, 3, 41", "1, 1, 224, 4, 26"})
  void theSequentialMultiplierHasThePublishedErrors(int r, int p, int wce, int whd, int cycle)
      throws IOException {
    Run run =
        error(
            multiplier("assign sum = product + row;"),
            multiplier(gear(r, p)),
            "--cycles all --valid done --limit total=999 --json");

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.json().get("wce").asInt()).isEqualTo(wce);
    assertThat(run.json().get("whd").asInt()).isEqualTo(whd);
    assertThat(run.json().at("/limits/total/cycle").asInt()).isEqualTo(cycle);
    assertThat(run.json().at("/limits/total/trace")).hasSize(cycle);
  }

  /**
   * With 25 inputs and 36 latches. OR loses {@code a & b} of the two low bits, which is at most 3.
   */
  @Test
  void pdrProvesABoundOnADesignTooLargeToSearch() throws IOException {
    String held =
        """
        module m(input clk, show, input [7:0] address, a, b, output reg [8:0] y = 0);
          reg [8:0] sum = 0;
          wire [6:0] high = a[7:2] + b[7:2];
          always @(posedge clk) begin
            if (address == 42) sum <= %s;
            if (show) y <= sum;
          end
        endmodule
        """;

    JsonNode json =
        error(
                held.formatted("a + b"),
                held.formatted("{high, a[1:0] | b[1:0]}"),
                "--cycles all --limit wce=2 --json")
            .json();

    assertThat(json.get("wce").asInt()).isEqualTo(3);
    assertThat(json.at("/figures/wce/method").asText()).isEqualTo("pdr");
    assertThat(json.at("/limits/wce/cycle").asInt()).isEqualTo(3);
    assertThat(json.at("/limits/wce/shortest").asBoolean()).isTrue();
  }

  @Test
  void wordsWiderThanALongAreMeasuredEachOnItsOwn() throws IOException {
    String delay =
        """
        module m(input clk, input [69:0] x, output reg [69:0] y = 0, output [1:0] z);
          assign z = %s;
          always @(posedge clk) y <= %s;
        endmodule
        """;

    JsonNode json =
        error(
                delay.formatted("x[1:0]", "x"),
                delay.formatted("x[0]", "{x[69:66], 66'd0}"),
                "--cycles all --word y,z --limit wce=1 --json")
            .json();

    assertThat(json.get("wce").bigIntegerValue())
        .isEqualTo(BigInteger.TWO.pow(66).subtract(BigInteger.ONE));
    assertThat(json.at("/limits/wce/word").asText()).isEqualTo("z");
    assertThat(json.at("/limits/wce/cycle").asInt()).isEqualTo(1);
  }

  @Test
  void theTraceIsPrintedAndWrittenAsAWaveform() throws IOException {
    Path vcd = folder.resolve("trace.vcd");

    Run run =
        error(
            COUNTER.formatted("x"),
            COUNTER.formatted("0"),
            "--cycles 9 --word y --limit wce=1",
            "--vcd",
            vcd);

    assertThat(run.out())
        .contains("total    36 (in cycle 9), proved", "wce=1 is exceeded in cycle 3 and no earlier")
        .contains("cycle 2: y 0 for 1 at x=1", "cycle 3: y 0 for 2");
    assertThat(Files.readString(vcd))
        .contains("$var wire 4 ' y [3:0] $end", "b10 '\n")
        .endsWith("#30\n");
  }

  @Test
  void aClockedModuleIsComparedWithAigerFilesWithAndWithoutItsClock() throws IOException {
    Path module =
        Files.writeString(
            folder.resolve("toggle.v"),
            "module m(input clk, x, output reg y = 1); always @(negedge clk) y <= y & x; endmodule");
    Path without =
        Files.writeString(
            folder.resolve("a.aag"), "aag 3 1 1 1 1\n2\n4 6 1\n4\n6 2 4\ni0 x\no0 y\n");
    Path with =
        Files.writeString(
            folder.resolve("b.aag"), "aag 4 2 1 1 1\n2\n4\n6 8 1\n6\n8 2 6\ni0 x\ni1 clk\no0 y\n");

    for (Path other : List.of(without, with)) {
      Run run = Run.of("error", module, other, "--cycles", "all", "--limit", "total=0", "--json");

      assertThat(run.succeeded().json().at("/limits/total/holds").asBoolean()).isTrue();
    }
  }

  @Test
  void whatTheTimeDoesNotSettleIsNullWithStatusThree() throws IOException {
    Run run =
        error(
            COUNTER.formatted("x"),
            COUNTER.formatted("0"),
            "--cycles all --limit wce=9 --time 0.000001 --json");

    assertThat(run.status()).isEqualTo(3);
    assertThat(run.json().get("wce").isNull()).isTrue();
    assertThat(run.json().at("/limits/wce/holds").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reg q; always @(posedge clk) q <= x; | has no initial value",
        "reg p = 0, q = 0; always @(posedge clk) p <= x; always @(negedge clk) q <= p; | another clock or edge",
        "reg q = 0; wire g = clk & x; always @(posedge g) q <= !q; | gated or derived clock",
        "reg p = 0; wire q = p & clk; always @(posedge clk) p <= x; | is also read as data"
      })
  void designsWithoutOneClockAndResetStateAreRefused(String body, String cause) throws IOException {
    String design = "module m(input clk, x, output [3:0] y); " + body + " assign y = q; endmodule";

    error(COUNTER.formatted("x"), design, "--cycles 3").wasRefusedWith("approximate.v", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--cycles 0 | from 1 to 100000",
        "--cycles many | or 'all'",
        "--limit wce=1 | need --cycles",
        "--cycles 3 --limit med=1 | wce, whd, total, touched or mean",
        "--cycles 3 --limit wce=1.5 | a whole number",
        "--cycles 3 --limit total=1e999999999 | below 1e1000",
        "--cycles 3 --limit mean= | needs a number",
        "--cycles 3 --limit wce=1 --limit wce=2 | twice",
        "--cycles 3 --valid y | has 4 bits",
        "--cycles 3 --valid ready | no output is called",
        "--cycles 3 --samples 1000 | do nothing with --cycles"
      })
  void badFlagsAreRefused(String flags, String cause) throws IOException {
    error(COUNTER.formatted("x"), COUNTER.formatted("0"), flags).wasRefusedWith(cause);
  }

  @Test
  void theWaveformNeverReplacesACircuit() throws IOException {
    Path exact = folder.resolve("exact.v");

    error(COUNTER.formatted("x"), COUNTER.formatted("0"), "--cycles 3", "--vcd", exact)
        .wasRefusedWith("would be lost");

    assertThat(exact).hasContent(COUNTER.formatted("x"));
  }

  private Run error(String exact, String approximate, String flags, Object... more)
      throws IOException {
    var words = new ArrayList<Object>(List.of("error"));
    words.add(Files.writeString(folder.resolve("exact.v"), exact));
    words.add(Files.writeString(folder.resolve("approximate.v"), approximate));
    words.addAll(List.of(flags.split(" ", -1)));
    words.addAll(List.of(more));
    return Run.of(words.toArray());
  }

  /** Takes its operands while {@code done} is 1, and then adds one row in each of four cycles. */
  private static String multiplier(String adder) {
    return """
        module m(input clk, input [3:0] a, b, output reg [7:0] product = 0, output done);
          reg [7:0] shifted = 0;
          reg [3:0] bits = 0, busy = 0;
          wire [7:0] row = bits[0] ? shifted : 8'd0;
          wire [7:0] sum;
          %s
          assign done = busy == 0;
          always @(posedge clk) begin
            product <= done ? 8'd0 : sum;
            shifted <= done ? a : shifted << 1;
            bits <= done ? b : bits >> 1;
            busy <= done ? 4'd15 : busy >> 1;
          end
        endmodule
        """
        .formatted(adder);
  }

  /** Sub-adders of R + P bits start every R bits. Each after the first gives its top R bits. */
  private static String gear(int r, int p) {
    var text = new StringBuilder();
    for (int low = 0; low + r + p <= 8; low += r) {
      int top = low + r + p - 1;
      int skipped = low == 0 ? 0 : p;
      text.append(
          "wire [%s:0] s%s = product[%s:%s] + row[%s:%s];\n"
              .formatted(r + p - 1, low, top, low, top, low));
      text.append(
          "assign sum[%s:%s] = s%s[%s:%s];\n"
              .formatted(top, low + skipped, low, r + p - 1, skipped));
    }
    return text.toString();
  }
}
