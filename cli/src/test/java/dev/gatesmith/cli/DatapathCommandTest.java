package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.fixtures.BruteForce;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatapathCommandTest {
  private static final Path CELLS = Run.EXAMPLES.resolve("cells.genlib");
  private static final String FACTORS =
      "module m(input [3:0] a, b, c, output [8:0] y); assign y = a * b + a * c; endmodule\n";

  @TempDir Path folder;

  private Run rewrite(String verilog, Object... flags) throws IOException {
    Path in = Files.writeString(folder.resolve("in.v"), verilog);
    Stream<Object> words =
        Stream.of(
            "datapath", in, "-o", folder.resolve("out.v"), "--lib", CELLS, "--effort", "fast");
    return Run.of(Stream.concat(words, Stream.of(flags)).toArray());
  }

  private void assertEquivalent(String file) {
    assertThat(BruteForce.tables(Run.load(folder.resolve(file))))
        .isEqualTo(BruteForce.tables(Run.load(folder.resolve("in.v"))));
  }

  @Test
  void theResultAndEachPointOfTheFrontAreEquivalent() throws IOException {
    JsonNode report =
        rewrite(FACTORS, "--objective", "area", "--front", folder.resolve("front"), "--json")
            .succeeded()
            .json();

    assertThat(report.get("area").asDouble())
        .isLessThan(0.9 * report.get("area_before").asDouble());
    assertThat(report.get("check").asText()).isEqualTo("proved");
    assertEquivalent("out.v");
    assertThat(report.get("front")).isNotEmpty();
    report.get("front").forEach(point -> assertEquivalent(point.get("output").asText()));
    assertThat(Files.readAllLines(folder.resolve("front/front.csv")))
        .hasSize(report.get("front").size() + 1);
    rewrite(FACTORS, "--front", folder.resolve("front")).wasRefusedWith("is not empty");
  }

  @Test
  void oddPortsAndPartialAssignmentsAreKept() throws IOException {
    rewrite(
            """
            module \\a-b (t1, \\wire , s, y, z);
              input [0:3] t1; input signed [5:2] \\wire ; input signed s; output [1:9] y; output signed [2:0] z;
              wire [8:0] sum;
              assign {y[1:4], z[0]} = {sum[8:5], s};
              assign y[5:9] = sum[4:0], z[2:1] = t1[1:2];
              assign sum = $signed(t1) * \\wire  + $signed(t1) * $signed({z[1], t1[0:2]}) + s;
            endmodule
            """,
            "--objective",
            "area")
        .succeeded();

    assertThat(folder.resolve("out.v"))
        .content()
        .contains("module \\a-b ", "input [0:3] t1,", "output [1:9] y,");
    assertEquivalent("out.v");
  }

  @Test
  void aDesignWithNothingToGainKeepsItsText() throws IOException {
    String text =
        "// Mine.\nmodule m(input [3:0] a, b, output [4:0] y); assign y = a + b; endmodule\n";

    assertThat(rewrite(text).succeeded().out()).contains("unchanged");
    assertThat(folder.resolve("out.v")).hasContent(text);
  }

  @Test
  void aModelsRulesAreUsedOnlyIfProved() throws IOException {
    Path reply =
        Files.writeString(
            folder.resolve("reply"),
            """
            Here are some:
            - `mine.square: (* (+ a b) (+ a b)) => (+ (* a a) (* b (+ b (<< a 1))))`
            2. mine.wrong: (+ (* a b) (* a c)) => (* a (| b c))
            mine.broken: (+ a => $(rm x)
            use: mine factor nonsense
            """);
    Path prompts = folder.resolve("prompts");
    JsonNode report =
        rewrite(FACTORS, "--json", "--llm-command", "cat >> '" + prompts + "'; cat '" + reply + "'")
            .succeeded()
            .json();

    assertThat(report.get("rules_accepted")).singleElement().asString().contains("mine.square");
    assertThat(report.get("rules_rejected").asInt()).isEqualTo(2);
    assertThat(report.get("notes").toString()).contains("'mine.wrong' is false for");
    assertThat(prompts).content().contains("n1 = (* in0 in1)", "Choose the families", "sign mine");
    assertEquivalent("out.v");
  }

  @Test
  void aFailingModelOrAFalseRuleWritesNothing() throws IOException {
    Path rules =
        Files.writeString(folder.resolve("my.rules"), "# Mine.\r\n\r\nr: (* a 3) => (<< a 2)\r\n");

    rewrite(FACTORS, "--rules", rules).wasRefusedWith("my.rules:3", "is false for a = ");
    rewrite(FACTORS, "--llm-command", "exit 127").wasRefusedWith("the model gave no reply");
    assertThat(folder.resolve("out.v")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "reg [3:0] r; always @(posedge a[0]) r <= a; assign y = r;| registers or latches",
        "not n[3:0](y, a);| an array of instances",
        "reg [3:0] r; always @* begin r = 0; r[a[1:0]] = 1; end assign y = r;| at a variable index",
        "assign y = {y[2:0] & a[3:1], a[0]};| reads its own bits",
        "wire [1999:0] w = a; assign y = w;| bits in a word"
      })
  void whatHasNoWordsIsRefusedWithItsLine(String body, String cause) throws IOException {
    rewrite("module m(input [3:0] a, output [3:0] y);\n" + body + "\nendmodule\n")
        .wasRefusedWith("in.v:2", cause);
  }
}
