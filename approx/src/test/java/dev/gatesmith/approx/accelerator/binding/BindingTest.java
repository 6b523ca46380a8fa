package dev.gatesmith.approx.accelerator.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.approx.accelerator.binding.Signature.Operand;
import dev.gatesmith.approx.accelerator.binding.Signature.Operation;
import dev.gatesmith.approx.accelerator.quality.BlockSimulator;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.text.Limits;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.formats.CircuitFiles;
import dev.gatesmith.formats.ReadOptions;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Vectors;
import dev.gatesmith.verify.error.Word;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BindingTest {
  private static final String TREE =
      "module m(input [2:0] a, b, c, output [4:0] y, output [3:0] z);"
          + " wire [3:0] s = a + b; assign y = s + c; assign z = a - c; endmodule";

  @ParameterizedTest
  @CsvSource({
    "ADD, 4, false, 5, false, 1",
    "ADD, 4, true, 3, false, 1",
    "SUBTRACT, 4, false, 4, false, 1",
    "SUBTRACT, 3, true, 5, true, 1",
    "MULTIPLY, 5, false, 4, false, 1",
    "MULTIPLY, 4, true, 5, true, 1",
    "MULTIPLY, 5, false, 3, true, 1",
    "SCALE, 5, true, 0, false, -23",
    "SCALE, 5, false, 0, false, 45",
    "SCALE, 5, true, 0, false, -1"
  })
  void aGeneratedFormKeepsItsStatedErrorAndValuesOnEveryInput(
      Operation operation, int widthA, boolean signedA, int widthB, boolean signedB, int factor) {
    int width = 14;
    var a = new Operand(widthA, signedA);
    var b = new Operand(widthB, signedB);
    var signature = new Signature(operation, a, b, width, BigInteger.valueOf(factor));
    assertThat(GeneratedForms.exact(signature, false).error()).contains(RowSum.NONE);
    for (Form form : GeneratedForms.of(signature, true)) {
      double[] results = values(form.graph(), true);
      for (int input = 0; input < 1 << (widthA + widthB); input++) {
        long x = number(input, a);
        long y = number(input >> widthA, b);
        long exact =
            switch (operation) {
              case ADD -> x + y;
              case SUBTRACT -> x - y;
              case MULTIPLY -> x * y;
              case SCALE -> x * factor;
            };
        long result = (long) results[input];
        if (!holds(form.error().orElseThrow(), result - exact, width)
            || !holds(form.values().orElseThrow(), result, width)) {
          throw new AssertionError(form + " gives " + result + " for " + x + " and " + y);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "output [8:0] y); assign y = a * b + 5 * c + (a << 2); | false | true",
        "output signed [6:0] y); wire signed [9:0] s = $signed(a) * -3 + $signed(b) * $signed(c); assign y = s >>> 2; | true | true",
        "output [7:0] y); wire [4:0] s = a + b; assign y = c[0] ? s * c : {s, c[2:1]}; | false | true",
        "output [5:0] y); wire [7:0] s = 7 * a - a + b; assign y = s[7:2] + c; | false | true",
        "output [3:0] y); wire [4:0] s = a + b; assign y = s > 9 ? s - c : s ^ c; | false | false",
        "output [3:0] y); assign y = a * b + c; | false | false"
      })
  void thePropagatedWorstCaseIsNeverBelowTheTrueOne(String rest, boolean signed, boolean isTight) {
    String text = "module m(input [3:0] a, input [2:0] b, c, " + rest + " endmodule";
    Aig source = CircuitFiles.read(source(text), ReadOptions.DEFAULT).design().logic();
    Catalogue catalogue = catalogue(text, List.of(), new int[0], List.of());
    List<Word> words = OutputLayout.whole(source.outputCount(), signed).words();
    var propagation = new ErrorPropagation(catalogue, words);
    double[] exact = values(source, signed);
    int[] binding = new int[catalogue.graph().size()];
    assertThat(values(catalogue.build(binding), signed)).isEqualTo(exact);
    assertThat(propagation.isTight()).isEqualTo(isTight);
    var random = new SplittableRandom(1);
    int useful = 0;
    for (int trial = 0; trial < 150; trial++) {
      int share = 1 + trial % 8;
      Arrays.setAll(binding, i -> random.nextInt(1 + (catalogue.choiceCount(i) - 1) / share));
      double[] given = values(catalogue.build(binding), signed);
      double worst =
          IntStream.range(0, exact.length)
              .mapToDouble(i -> Math.abs(given[i] - exact[i]))
              .max()
              .orElseThrow();
      double limit = propagation.worstCase(binding).doubleValue();
      assertThat(limit).as(Arrays.toString(binding)).isGreaterThanOrEqualTo(worst);
      useful += limit <= 3 * worst ? 1 : 0;
    }
    assertThat(useful).isGreaterThan(isTight ? 15 : 0);
  }

  /**
   * By counting: the OR of two low bits loses their AND, and dropping them loses both operands'.
   */
  @Test
  void aChoiceHasItsMeanDistanceOnTheGivenOperands() {
    String adder = "module m(input [4:0] a, b, output [5:0] y); assign y = a + b; endmodule";
    Catalogue catalogue = catalogue(adder, List.of(), new int[0], List.of());
    assertThat(choice(catalogue, "cut2_or").wmed()).isEqualTo(0.75);
    assertThat(choice(catalogue, "cut2").wmed()).isEqualTo(3);
    assertThat(choice(catalogue, "cut2").bias()).isEqualTo(-3);
  }

  @Test
  void aNarrowerOperatorTakesAWiderComponent(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("odd.v"),
        "module odd(input [3:0] A, B, output [7:0] O); assign O = A * B | 1; endmodule");
    for (String product : List.of("a * b", "a * 11")) {
      String text = "module m(input [2:0] a, b, output [6:0] y); assign y = %s; endmodule";
      OperatorGraph graph = graph(text.formatted(product), List.of(), new int[0]);
      Signature signature = graph.operator(0).signature();
      Form form = library(graph, List.of(folder)).of(signature).get(0);
      assertThat(form.error()).contains(RowSum.between(-1, 1));
      double[] results = values(form.graph(), false);
      for (int input = 0; input < 1 << signature.inputCount(); input++) {
        int other = product.equals("a * b") ? input >> 3 : 11;
        assertThat((int) results[input]).isEqualTo((input & 7) * other | 1);
      }
    }
  }

  @Test
  void anOperatorKnowsItsNeighbours() {
    OperatorGraph graph = graph(TREE, List.of(), new int[0]);
    assertThat(graph.operators()).extracting(Operator::name).containsExactly("s", "y", "z");
    assertThat(graph.neighbours(0)).containsExactly(1);
    assertThat(graph.neighbours(2)).isEmpty();
  }

  @Test
  void whatIsNamedOrFeedsAnExactOutputHasOnlyTheExactChoice() {
    Catalogue named = catalogue(TREE, List.of("z"), new int[0], List.of());
    assertThat(IntStream.range(0, 3).filter(i -> named.choiceCount(i) == 1)).containsExactly(2);
    Catalogue feeding = catalogue(TREE, List.of(), new int[] {4}, List.of());
    assertThat(IntStream.range(0, 3).filter(i -> feeding.choiceCount(i) == 1))
        .containsExactly(0, 1);
    assertThatThrownBy(() -> graph(TREE, List.of("t"), new int[0]))
        .hasMessage("m.v: no operator drives 't'; the operators are s, y, z");
  }

  private static Choice choice(Catalogue catalogue, String name) {
    return IntStream.range(0, catalogue.choiceCount(0))
        .mapToObj(index -> catalogue.choice(0, index))
        .filter(choice -> choice.form().name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** Whether a value is in an interval, but for a multiple of 2^width. */
  private static boolean holds(Interval range, long value, int width) {
    long above = Math.floorMod(value - range.min().longValue(), 1L << width);
    return above <= range.max().subtract(range.min()).longValue();
  }

  private static long number(int bits, Operand operand) {
    long low = bits & ((1 << operand.width()) - 1);
    return operand.signed() && low >> (operand.width() - 1) != 0
        ? low - (1L << operand.width())
        : low;
  }

  private static double[] values(Aig graph, boolean signed) {
    var simulator = new BlockSimulator(new Patterns.All(graph.inputCount()));
    double[][] values = simulator.newValues(1);
    simulator.run(graph, OutputLayout.whole(graph.outputCount(), signed).words(), values);
    return values[0];
  }

  private static Catalogue catalogue(
      String text, List<String> exact, int[] exactOutputs, List<Path> components) {
    OperatorGraph graph = graph(text, exact, exactOutputs);
    int inputs = CircuitFiles.read(source(text), ReadOptions.DEFAULT).design().inputCount();
    Vectors all = Vectors.shuffle(new Patterns.All(inputs), inputs, new SplittableRandom(1));
    return new Catalogue(
        graph, library(graph, components), all, false, Workers.SINGLE, Budget.unlimited());
  }

  private static LibraryForms library(OperatorGraph graph, List<Path> components) {
    return LibraryForms.read(
        components, graph, true, Workers.SINGLE, Budget.unlimited(), note -> {});
  }

  private static OperatorGraph graph(String text, List<String> exact, int[] exactOutputs) {
    return new OperatorGraph(
        "m.v", CircuitFiles.readNamedWords(source(text), ReadOptions.DEFAULT), exact, exactOutputs);
  }

  private static Source source(String text) {
    return Source.read(
        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "m.v", Limits.DEFAULT);
  }
}
