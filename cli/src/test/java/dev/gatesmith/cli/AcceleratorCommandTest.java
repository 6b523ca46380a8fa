package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Accelerators through the command line. Every figure is counted again from the file written. */
class AcceleratorCommandTest {
  private static final String DESIGN =
      """
      module mac(input [3:0] a, b, c, output [7:0] y);
        wire [7:0] product = a * b;
        assign y = product + c;
      endmodule
      """;

  private static final String WHOLE_COMPONENTS = " --no-polish --engines constants";

  @TempDir Path folder;

  /** Each holds a, b and c, from the lowest bits up. */
  private final int[] rows = new SplittableRandom(1).ints(600, 0, 1 << 12).toArray();

  @BeforeEach
  void writeTheDesignAndItsData() throws IOException {
    Files.writeString(folder.resolve("mac.v"), DESIGN);
    var csv = new StringBuilder("a,b,c\n");
    for (int row : rows) {
      csv.append((row & 15) + "," + (row >> 4 & 15) + "," + (row >> 8) + "\n");
    }
    Files.writeString(folder.resolve("rows.csv"), csv);
    var picture = new StringBuilder("P2 34 40 15\n");
    IntStream.range(0, 34 * 40).forEach(i -> picture.append((i % 34 / 4 + i * i % 7) + "\n"));
    Files.writeString(folder.resolve("picture.pgm"), picture);
  }

  @ParameterizedTest
  @CsvSource({"jump, true", "evolve, true", "anneal, false"})
  void thePsnrHoldsOnTheDataAndOnItsHeldOutQuarter(String strategy, boolean keepsComponents) {
    String flags = keepsComponents ? WHOLE_COMPONENTS : " --engines constants,substitution";
    JsonNode report = approx("--data @rows.csv --psnr 28 --strategy " + strategy + flags).json();
    IntUnaryOperator error = errorsOf("out.v");
    double all = psnr(IntStream.of(rows).map(error));
    double heldOut =
        psnr(
            IntStream.range(0, 600)
                .filter(i -> i * 16 / 600 % 4 == 2)
                .map(i -> error.applyAsInt(rows[i])));
    assertThat(report.at("/bounds/psnr/value").asDouble()).isCloseTo(all, within(1e-9));
    assertThat(report.at("/validation/held_out/psnr").asDouble()).isCloseTo(heldOut, within(1e-9));
    assertThat(Math.min(all, heldOut)).isGreaterThanOrEqualTo(28);
    assertThat(report.get("gates").asInt()).isLessThan(report.get("gates_before").asInt() * 2 / 3);
    assertThat(report.get("depth").asInt()).isLessThanOrEqualTo(report.get("depth_before").asInt());
    assertThat(report.get("operators").findValuesAsText("kind"))
        .containsExactly("4u * 4u", "8u + 4u");
  }

  @Test
  void aWorstCaseHoldsOnEveryInputAndANamedOperatorStaysExact() {
    JsonNode report = approx("--wce 12 --exact y --engines constants").json();
    int worst =
        IntStream.range(0, 1 << 12).map(errorsOf("out.v")).map(Math::abs).max().orElseThrow();
    assertThat(report.at("/bounds/wce/value").asInt()).isEqualTo(worst).isBetween(1, 12);
    assertThat(report.at("/operators/1/component").asText()).isEqualTo("exact");
  }

  @Test
  void withoutDataEveryInputIsAsLikely() {
    JsonNode report = approx("--psnr 30 --strategy jump" + WHOLE_COMPONENTS).json();
    assertThat(report.at("/bounds/psnr/value").asDouble())
        .isCloseTo(psnr(IntStream.range(0, 1 << 12).map(errorsOf("out.v"))), within(1e-9))
        .isGreaterThanOrEqualTo(30);
    assertThat(report.has("validation")).isFalse();
  }

  @Test
  void errorMeasuresTheSsimThatApproxReportsAndThePageShowsBothPictures() throws IOException {
    String pictures = " --images @picture.pgm --window 3x1";
    JsonNode report =
        approx("--ssim 0.9 --strategy jump --report @page.html" + pictures + WHOLE_COMPONENTS)
            .json();
    JsonNode measured = run("error @mac.v @out.v --json" + pictures).succeeded().json();
    assertThat(measured.get("ssim")).isEqualTo(report.at("/bounds/ssim/value"));
    assertThat(measured.get("ssim").asDouble()).isBetween(0.9, 0.9999);
    assertThat(Files.readString(folder.resolve("page.html")).split("<img alt=")).hasSize(3);
  }

  @Test
  void aFrontHasCheckedCircuitsFromTheCheapestOn() throws IOException {
    JsonNode front =
        approx("--data @rows.csv --med 6 --front --strategy jump" + WHOLE_COMPONENTS)
            .json()
            .get("front");
    assertThat(front.size()).isGreaterThan(2);
    assertThat(front.findValues("gates").stream().map(JsonNode::asInt).toList()).isSorted();
    for (int i = 0; i < front.size(); i++) {
      IntUnaryOperator error = errorsOf("out-" + (i + 1) + ".v");
      assertThat(front.get(i).at("/bounds/med/value").asDouble())
          .isCloseTo(
              IntStream.of(rows).map(error).map(Math::abs).average().orElseThrow(), within(1e-9))
          .isLessThanOrEqualTo(6);
    }
    assertThat(Files.readAllLines(folder.resolve("out.csv")))
        .hasSize(front.size() + 1)
        .startsWith("med,check,gates,depth,file");
  }

  @Test
  void aListOfBoundsWritesACircuitForEach() {
    approx("--data @rows.csv --psnr 40,25 --strategy jump" + WHOLE_COMPONENTS);
    assertThat(psnr(IntStream.of(rows).map(errorsOf("out-psnr25.v")))).isBetween(25.0, 39.0);
    assertThat(psnr(IntStream.of(rows).map(errorsOf("out-psnr40.v")))).isGreaterThanOrEqualTo(40);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--ssim 0.9 --data @rows.csv | --ssim needs pictures",
        "--ssim 95 --images @picture.pgm | between 0 and 1",
        "--psnr 30 --images @picture.pgm | say with --window",
        "--psnr 30 --images @picture.pgm --window 2x1 | give them with --data: c",
        "--psnr 30 --images @picture.pgm --window 2x2 | needs 4 inputs, but there are 3",
        "--psnr 30 --images @rows.csv | rows.csv:1: no picture",
        "--psnr 30 --data @picture.pgm | picture.pgm:1: a header must name the inputs",
        "--psnr 30 --components @mac.v | mac.v:1: no adder, subtractor or multiplier",
        "--psnr 30 --exact sum | the operators are product, y",
        "--psnr 30,40 --front | give one of them"
      })
  void badInputIsRefusedAndNothingIsWritten(String flags, String cause) {
    run("approx @mac.v -o @out.v " + flags).wasRefusedWith(cause);
    assertThat(folder.resolve("out.v")).doesNotExist();
  }

  private Run approx(String flags) {
    return run("approx @mac.v -o @out.v --json --effort fast --threads 1 " + flags).succeeded();
  }

  /** A word that starts with {@code @} is a file of the test's folder. */
  private Run run(String line) {
    var words = new ArrayList<Object>();
    for (String word : line.split(" ", -1)) {
      words.add(word.startsWith("@") ? folder.resolve(word.substring(1)) : word);
    }
    return Run.of(words.toArray());
  }

  private IntUnaryOperator errorsOf(String file) {
    Aig graph = Run.load(folder.resolve(file));
    Simulation all = Simulation.exhaustive(graph);
    return input -> {
      int value = 0;
      for (int bit = 0; bit < graph.outputCount(); bit++) {
        value |= (int) (all.word(graph.output(bit), input / Long.SIZE) >>> input & 1) << bit;
      }
      return value - ((input & 15) * (input >> 4 & 15) + (input >> 8));
    };
  }

  private static double psnr(IntStream errors) {
    return 10
        * Math.log10(255.0 * 255 / errors.map(error -> error * error).average().orElseThrow());
  }
}
