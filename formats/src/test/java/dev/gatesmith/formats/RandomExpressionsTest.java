package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.Lowering;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.Outside;
import dev.gatesmith.formats.verilog.WordWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random Verilog expressions have the values that Icarus Verilog simulates. */
class RandomExpressionsTest {
  private static final int EXPRESSIONS = 400;
  private static final int VECTORS = 40;
  private static final int OUTPUT_WIDTH = 9;
  private static final int INPUT_BITS = 20;
  private static final List<String> BINARY =
      List.of("+ - * & | ^ ~^ << >> <<< >>> < <= > >= == != === !== && ||".split(" "));
  private static final List<String> UNARY =
      List.of("~ ! - + & | ^ ~& ~| ~^ $signed $unsigned".split(" "));
  private static final List<String> LEAVES =
      List.of(
          "a",
          "b",
          "c",
          "d",
          "e",
          "P",
          "Q",
          "R",
          "a[2]",
          "b[4:2]",
          "c[1:2]",
          "d[5 -: 2]",
          "c[0 +: 3]",
          "a[c[0:1]]",
          "c[a[1:0]]",
          "b[e +: 3]",
          "c[{1'b1, e} -: 2]",
          "d[{e, 1'b1} + 3'd2]",
          "Q[1]",
          "3'd5",
          "4'sb1010",
          "1'sb1",
          "12'hF0F",
          "32'sd3");

  @TempDir Path folder;

  @Tag("external")
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void agreeWithIcarus(long seed) throws IOException {
    var random = new Random(seed);
    List<String> expressions =
        Stream.generate(() -> expression(random, 1 + random.nextInt(4)))
            .limit(EXPRESSIONS)
            .toList();
    int[] vectors = random.ints(VECTORS, 0, 1 << INPUT_BITS).toArray();
    Path file = Files.writeString(folder.resolve("m.v"), module(expressions));
    Files.writeString(folder.resolve("bench.v"), bench(vectors));
    Outside.run(folder, "iverilog", "-gstrict-expr-width", "-o", "bench", "bench.v", "m.v");
    List<String> lines = Outside.run(folder, "vvp", "-n", "bench").lines().toList();
    Aig logic = CircuitFiles.read(file).logic();

    Files.writeString(folder.resolve("words.v"), WordWriter.write(words(file)));
    Outside.run(folder, "iverilog", "-o", "bench", "bench.v", "words.v");
    assertThat(Outside.run(folder, "vvp", "-n", "bench").lines()).isEqualTo(lines);

    assertThat(lines).hasSize(VECTORS);
    for (int i = 0; i < VECTORS; i++) {
      boolean[] bits = BruteForce.evaluate(logic, vectors[i]);
      for (int bit = 0; bit < bits.length; bit++) {
        assertThat(bits[bit] ? '1' : '0')
            .as(
                "bit %d of %s at %x",
                bit % OUTPUT_WIDTH, expressions.get(bit / OUTPUT_WIDTH), vectors[i])
            .isEqualTo(lines.get(i).charAt(bits.length - 1 - bit));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {6, 7})
  void wordsTheirGatesAndTheirVerilogAgreeWithTheGateReader(long seed) throws IOException {
    var random = new Random(seed);
    List<String> expressions =
        Stream.generate(() -> expression(random, 1 + random.nextInt(4)))
            .limit(EXPRESSIONS)
            .toList();
    Path file = Files.writeString(folder.resolve("m.v"), module(expressions));
    Aig expected = CircuitFiles.read(file).logic();
    WordDesign words = words(file);
    Path written = Files.writeString(folder.resolve("words.v"), WordWriter.write(words));
    List<Aig> forms =
        List.of(
            new Lowering(words, Lowering.Style.COLUMNS).logic(),
            new Lowering(words, Lowering.Style.ROWS).logic(),
            CircuitFiles.read(written).logic());

    for (int vector : random.ints(VECTORS, 0, 1 << INPUT_BITS).toArray()) {
      boolean[] bits = BruteForce.evaluate(expected, vector);
      for (int form = 0; form < forms.size(); form++) {
        int wrong = Arrays.mismatch(bits, BruteForce.evaluate(forms.get(form), vector));
        assertThat(wrong)
            .as("form %d of %s", form, expressions.get(wrong / OUTPUT_WIDTH))
            .isNegative();
      }
    }
  }

  private static WordDesign words(Path file) {
    return CircuitFiles.readWords(
        Source.read(file, ReadOptions.DEFAULT.limits()), ReadOptions.DEFAULT);
  }

  /** Each expression has an output of its own, since a word has at most 1,024 bits. */
  private static String module(List<String> expressions) {
    var text =
        new StringBuilder(
            "module m(input [3:0] a, input signed [5:0] b, input [0:3] c, input signed [6:2] d, input e");
    for (int i = 0; i < expressions.size(); i++) {
      text.append(", output [" + (OUTPUT_WIDTH - 1) + ":0] y" + i);
    }
    text.append(
        ");\nparameter P = -3'sd2; parameter [2:0] Q = -2; parameter signed [3:0] R = 13;\n");
    for (int i = 0; i < expressions.size(); i++) {
      text.append("assign y" + i + " = " + expressions.get(i) + ";\n");
    }
    return text + "endmodule\n";
  }

  private static String bench(int[] vectors) {
    var text =
        new StringBuilder(
            "module bench; reg [19:0] x; wire [" + (EXPRESSIONS * OUTPUT_WIDTH - 1) + ":0] y;\n");
    text.append("m u(x[3:0], x[9:4], x[13:10], x[18:14], x[19]");
    for (int i = 0; i < EXPRESSIONS; i++) {
      text.append(", y[" + i * OUTPUT_WIDTH + " +: " + OUTPUT_WIDTH + "]");
    }
    text.append("); initial begin\n");
    for (int vector : vectors) {
      text.append("x = " + vector + "; #1 $display(\"%b\", y);\n");
    }
    return text + "end endmodule\n";
  }

  /** Operands are often left without brackets, which tests precedence too. */
  private static String expression(Random random, int depth) {
    if (depth == 0) {
      return pick(LEAVES, random);
    }
    Supplier<String> operand = () -> expression(random, random.nextInt(depth));
    String text =
        switch (random.nextInt(10)) {
          case 0, 1 -> pick(UNARY, random) + "(" + operand.get() + ")";
          case 2 -> operand.get() + " ? " + operand.get() + " : " + operand.get();
          case 3 -> "{" + operand.get() + ", {2{" + operand.get() + "}}}";
          default -> operand.get() + " " + pick(BINARY, random) + " " + operand.get();
        };
    return random.nextBoolean() ? "(" + text + ")" : text;
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
