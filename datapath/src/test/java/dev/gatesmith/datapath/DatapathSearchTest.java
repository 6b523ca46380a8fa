package dev.gatesmith.datapath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.datapath.algebra.NormalForm;
import dev.gatesmith.datapath.rules.RuleBook;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.ReadOptions;
import dev.gatesmith.formats.verilog.WordWriter;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DatapathSearchTest {
  private static final RuleBook RULES = RuleBook.builtIn();
  private static final int TRIALS = 12;
  private static final List<String> LEAVES =
      List.of(
          "a",
          "b",
          "c",
          "d",
          "s",
          "a",
          "b",
          "4'sd3",
          "5'sd11",
          "3'd7",
          "4'sb1011",
          "b[2:1]",
          "$signed(a)");
  private static final List<String> OPERATORS = List.of("+ + + - - * * * << >>> < ^ &".split(" "));

  private static Source source(String text) {
    return Source.read(
        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
        "m.v",
        ReadOptions.DEFAULT.limits());
  }

  private static WordDesign words(String text) {
    return CircuitFiles.readWords(source(text), ReadOptions.DEFAULT);
  }

  private static Aig gates(String text) {
    return CircuitFiles.read(source(text), ReadOptions.DEFAULT).design().logic();
  }

  private static DatapathSearch.Result search(String text, int rounds, Workers workers) {
    DatapathSearch.Meter counts = (logic, budget) -> new Figures(logic.gateCount(), logic.depth());
    return new DatapathSearch(
            words(text), RULES, null, counts, new DatapathSearch.Settings(0.01, rounds, 1))
        .run(Budget.unlimited(), workers, result -> {});
  }

  private static String expression(Random random, int depth) {
    if (depth == 0) {
      return LEAVES.get(random.nextInt(LEAVES.size()));
    }
    String left = expression(random, depth - 1);
    String right = expression(random, random.nextInt(depth));
    String operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
    return "("
        + (random.nextInt(7) == 0
            ? "s ? " + left + " : " + right
            : left + " " + operator + " " + right)
        + ")";
  }

  @Test
  void everyFormOfARandomDesignHasItsTruthTables() {
    var random = new Random(1);
    int rewritten = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      String sign = trial % 2 == 0 ? "signed" : "";
      String text =
          """
          module m(input %s [2:0] a, b, input signed [2:0] c, input %s [1:0] d, input s, output [8:0] y, output signed [4:0] z);
            wire %s [5:0] t = %s;
            assign y = t * c + %s;
            assign z = t - %s;
          endmodule
          """
              .formatted(
                  sign,
                  sign,
                  sign,
                  expression(random, 2),
                  expression(random, 3),
                  expression(random, 2));
      DatapathSearch.Result result = search(text, 2, Workers.SINGLE);
      List<BitSet> expected = BruteForce.tables(gates(text));
      for (DatapathSearch.Form form : result.front()) {
        String written = WordWriter.write(form.design());
        assertThat(BruteForce.tables(gates(written)).equals(expected)).as(text + written).isTrue();
      }
      rewritten += result.best().equals(result.input()) ? 0 : 1;
    }
    assertThat(rewritten).isGreaterThan(TRIALS / 4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a * b + a * c + a * d; 1",
        "s ? a * b + d : c * d + a; 1",
        "a * b + (7'd64 - a) * c; 0",
        "6'd23 * a + 6'd23 * b - 6'd45 * c; 0"
      })
  void textbookRewritesSaveMultipliers(String expression, int multipliers) {
    String text =
        "module m(input [5:0] a, b, c, d, input s, output [13:0] y); assign y = "
            + expression
            + "; endmodule";
    String written = WordWriter.write(search(text, 1, Workers.SINGLE).best().design());

    assertThat(written.chars().filter(c -> c == '*')).as(written).hasSize(multipliers);
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    String text =
        "module m(input [3:0] x, a, b, output [5:0] y); assign y = a * x * x + b * x + 4'd11 * a; endmodule";

    assertThat(WordWriter.write(search(text, 2, new Workers(3)).best().design()))
        .isEqualTo(WordWriter.write(search(text, 2, Workers.SINGLE).best().design()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a * (b + c); a * b + c * a; true",
        "a * {b + c}; a * b + c * a; false",
        "s[0] ? a * b : c * a; a * (s[0] ? b : c); true",
        "s[0] ? a * b : c * c; (s[0] ? a : c) * (s[0] ? b : c); true",
        "s[0] ? a * b : c * c; (s[0] ? a : c) * (s[1] ? b : c); false",
        "a * 93; (a << 6) + (a << 5) - a - a - a; true",
        "a * 93; (a << 6) + (a << 5) - a - a; false",
        "a << 64; 0; true"
      })
  void theNormalFormFollowsVerilogsTruncation(String first, String second, boolean equal) {
    String module =
        "module m(input [31:0] a, b, c, input [1:0] s, output [63:0] y); assign y = %s; endmodule";

    assertThat(
            NormalForm.proves(
                words(module.formatted(first)),
                words(module.formatted(second)),
                Budget.unlimited()))
        .isEqualTo(equal);
  }

  @Test
  void cornerPatternsFindAFaultOnOneValueOfAWideWord() {
    String module = "module m(input [39:0] a, output y); assign y = %s; endmodule";
    String source = module.formatted("a == 40'h8000000000");
    List<Port> ports = words(source).ports();

    assertThat(CornerSimulation.agree(ports, gates(source), gates(module.formatted("0")), 1))
        .isFalse();
    assertThat(
            CornerSimulation.agree(
                ports, gates(source), gates(module.formatted("a[39] && !a[38:0]")), 1))
        .isTrue();
  }
}
