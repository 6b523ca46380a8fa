package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.fixtures.Adders;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.BruteForceError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApproxCommandTest {
  private static final Aig ADDER = Adders.ripple(4);

  @TempDir Path folder;
  private Path adder;
  private Path out;

  @BeforeEach
  void saveTheAdder() {
    adder = Run.save(ADDER, folder.resolve("adder.aig"));
    out = folder.resolve("out.aig");
  }

  @Test
  void aWideMultiplierIsProvedByConstructionAndTheReportSaysHow() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("unit.v"),
            "module unit(input [13:0] p, q, output [27:0] r); assign r = p * q; endmodule");
    Run run =
        approx(source, "-o", out, "--wce", 50_000, "--engines", "truncation", "--json").succeeded();

    assertThat(run.json().get("check").asText()).isEqualTo("proved");
    assertThat(run.json().at("/bounds/wce/method").asText()).isEqualTo("construction");
    assertThat(run.json().at("/bounds/wce/value").asLong()).isBetween(25_000L, 50_000L);
    assertThat(run.json().at("/saved/truncation").asInt()).isGreaterThan(600);
    assertThat(run.err()).contains("by algebraic rewriting");
  }

  @Test
  void theTemplateNeedsAWorstCase() {
    Run run = approx(adder, "-o", out, "--med", 1, "--engines", "template");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("template needs a bound on the worst case");
    assertThat(out).doesNotExist();
  }

  @Test
  void severalBoundsHoldInTheFileAndAreReportedAsMeasured() {
    Run run = approx(adder, "-o", out, "--med", 1.5, "--wce", 3, "--json").succeeded();

    Map<String, Double> errors = BruteForceError.of(ADDER, Run.load(out), 0, 5, false);
    assertThat(errors.get("med")).isPositive().isLessThanOrEqualTo(1.5);
    assertThat(errors.get("wce")).isLessThanOrEqualTo(3);
    assertThat(run.json().at("/bounds/med/value").asDouble()).isEqualTo(errors.get("med"));
    assertThat(run.json().get("gates").asInt()).isEqualTo(Run.load(out).gateCount());
    assertThat(run.jsonKeys())
        .contains(
            "input",
            "output",
            "gates_before",
            "depth_before",
            "depth",
            "check",
            "confidence",
            "saved",
            "interrupted",
            "seconds");
  }

  @Test
  void onlyTheTTestFlagLetsAResultRestOnTheTTest() {
    Path wide = Run.save(Adders.ripple(20), folder.resolve("wide.aig"));
    Object[] words = {
      "approx",
      wide,
      "-o",
      out,
      "--mred",
      "2e-5",
      "--effort",
      "fast",
      "--engines",
      "constants",
      "--json"
    };

    Run sound = Run.of(words).succeeded();
    Run risky =
        Run.of(Stream.concat(Stream.of(words), Stream.of("--t-test")).toArray()).succeeded();

    assertThat(sound.json().get("check").asText()).isEqualTo("certified");
    assertThat(sound.json().at("/bounds/mred/asymptotic").asBoolean()).isFalse();
    assertThat(risky.json().get("check").asText()).isEqualTo("estimated");
    assertThat(risky.json().at("/bounds/mred/asymptotic").asBoolean()).isTrue();
  }

  @Test
  void aMappedCostIsThatOfTheNetlistWritten() throws IOException {
    Path blif = folder.resolve("out.blif");
    Path cells = Run.EXAMPLES.resolve("cells.genlib");

    JsonNode area =
        approx(adder, "-o", blif, "--wce", 3, "--lib", cells, "--json").succeeded().json();
    JsonNode read = Run.of("stats", blif, "--lib", cells, "--json").succeeded().json();
    assertThat(area.get("area").asDouble())
        .isCloseTo(read.get("area").asDouble(), within(1e-6))
        .isLessThan(area.get("area_before").asDouble());

    JsonNode luts = approx(adder, "-o", blif, "--wce", 3, "--lut", 4, "--json").succeeded().json();
    assertThat(Files.readAllLines(blif).stream().filter(line -> line.matches("\\.names \\S+ .+")))
        .hasSize(luts.get("luts").asInt())
        .hasSize(3);
    assertThat(BruteForceError.of(ADDER, Run.load(blif), 0, 5, false).get("wce"))
        .isLessThanOrEqualTo(3);
  }

  @Test
  void aListOfBoundsWritesACircuitForEachAndATable() throws IOException {
    JsonNode json = approx(adder, "-o", out, "--er", "0.5,0,0.25", "--json").succeeded().json();

    List<String> rows = Files.readAllLines(folder.resolve("out.csv"));
    assertThat(rows)
        .hasSize(4)
        .first()
        .isEqualTo("metric,bound,error,error_at_most,check,gates,depth,file");
    int gates = ADDER.gateCount();
    for (String row : rows.subList(1, 4)) {
      String[] cells = row.split(",", -1);
      Aig result = Run.load(folder.resolve(cells[7]));
      assertThat(cells[7]).isEqualTo("out-er" + cells[1] + ".aig");
      assertThat(BruteForceError.of(ADDER, result, 0, 5, false).get("er"))
          .isEqualTo(Double.parseDouble(cells[2]))
          .isLessThanOrEqualTo(Double.parseDouble(cells[1]));
      assertThat(result.gateCount())
          .isEqualTo(Integer.parseInt(cells[5]))
          .isLessThanOrEqualTo(gates);
      gates = result.gateCount();
    }
    assertThat(gates).isLessThan(ADDER.gateCount());
    assertThat(json.get("front")).hasSize(3);
  }

  @Test
  void vectorsDecideWhichErrorsAreFreeButNotTheWorstCase() throws IOException {
    var rows = new StringBuilder();
    var vectors = new ArrayList<boolean[]>();
    for (int i = 0; i < 16; i++) {
      rows.append("0 0 %s %s  0 0 %s %s\n".formatted(i & 1, i >> 1 & 1, i >> 2 & 1, i >> 3));
      vectors.add(
          new boolean[] {
            false, false, (i & 1) > 0, (i & 2) > 0, false, false, (i & 4) > 0, i >= 8
          });
    }
    Path file = Files.writeString(folder.resolve("multiples of four.txt"), rows);

    Run run = approx(adder, "-o", out, "--er", 0, "--wce", 6, "--vectors", file).succeeded();

    assertThat(run.err()).contains("too few vectors (16) to hold any out");
    assertThat(BruteForceError.on(vectors, ADDER, Run.load(out), 0, 5, false).get("er")).isZero();
    assertThat(BruteForceError.of(ADDER, Run.load(out), 0, 5, false).get("wce"))
        .isBetween(1.0, 6.0);
  }

  @Test
  void theBoundHoldsOnAllVectorsAndOnTheHeldOutQuarterWhichIsOfAnotherKind() throws IOException {
    var all = new ArrayList<boolean[]>();
    var heldOut = new ArrayList<boolean[]>();
    var searched = new ArrayList<boolean[]>();
    var rows = new StringBuilder();
    var random = new Random(1);
    for (int row = 0; row < 320; row++) {
      boolean isHeldOut = row / 20 % 4 == 2;
      // Only the held-out vectors ever set the top bit of an operand.
      boolean[] vector = new boolean[8];
      for (int input = 0; input < vector.length; input++) {
        vector[input] = input != 0 && (isHeldOut || input % 4 != 3) && random.nextBoolean();
        rows.append(vector[input] ? '1' : '0');
      }
      rows.append('\n');
      all.add(vector);
      (isHeldOut ? heldOut : searched).add(vector);
    }
    Path file = Files.writeString(folder.resolve("two kinds.txt"), rows);

    Run run = approx(adder, "-o", out, "--mse", 3, "--vectors", file, "--json").succeeded();

    Map.of("/bounds/mse/value", all, "/validation/held_out/mse", heldOut)
        .forEach(
            (key, part) ->
                assertThat(meanSquare(part))
                    .isLessThanOrEqualTo(3)
                    .isCloseTo(run.json().at(key).asDouble(), within(1e-9)));
    assertThat(run.json().at("/validation/searched/mse").asDouble())
        .isCloseTo(meanSquare(searched), within(1e-9));
    assertThat(run.json().at("/validation/held_out/vectors").asInt()).isEqualTo(80);
    assertThat(run.json().get("notes").toString()).contains("never change in the vectors");

    Run whole = approx(adder, "-o", out, "--mse", 5, "--vectors", file, "--no-hold-out", "--json");

    assertThat(whole.succeeded().jsonKeys()).doesNotContain("validation");
    assertThat(meanSquare(all)).isLessThanOrEqualTo(5);
  }

  private double meanSquare(List<boolean[]> vectors) {
    return BruteForceError.on(vectors, ADDER, Run.load(out), 0, 5, false).get("mse");
  }

  @Test
  void aBoundTooSmallToCertifySaysWhatWouldHelpAndGivesAnExactCircuit() {
    Path wide = Run.save(Adders.ripple(24), folder.resolve("wide.aig"));

    Run run = approx(wide, "-o", out, "--er", "1e-12").succeeded();

    assertThat(run.err()).contains("too small to certify", "a bound of at least", "times the time");
    assertThat(approx(wide, "-o", out, "--er", "1e-300").succeeded().err())
        .doesNotContain("0".repeat(20));
    Run.of("cec", wide, out).succeeded();
  }

  @Test
  void theNextStatesOfLatchesStayExact() throws IOException {
    String text =
        """
        .model counter
        .inputs a b c
        .outputs y
        .latch next q 0
        .names a b c q next
        111- 1
        ---1 1
        .names a b c q y
        1111 1
        """;
    Path source = Files.writeString(folder.resolve("counter.blif"), text);

    assertThat(approx(source, "-o", out, "--er", 0.1).succeeded().err()).contains("stay exact");

    assertThat(BruteForce.tables(Run.load(out)).get(1))
        .isEqualTo(BruteForce.tables(Run.load(source)).get(1));
    assertThat(BruteForceError.of(Run.load(source), Run.load(out), 0, 1, false).get("er"))
        .isEqualTo(1.0 / 16);
  }

  @Test
  void oneBadFileDoesNotStopABatch() throws IOException {
    Files.writeString(folder.resolve("bad.aag"), "aag 1");

    Run run = approx(folder, "-o", folder.resolve("results"), "--er", 0.2);

    run.wasRefusedWith("bad.aag", "1 of 2 files failed");
    assertThat(folder.resolve("results/adder.aig")).exists();
  }

  @Test
  void badBoundsAreRefusedBeforeAnythingIsWritten() {
    approx(adder, "-o", out).wasRefusedWith("needs an error bound");
    approx(adder, "-o", out, "--er", 5).wasRefusedWith("er must be from 0 to 1");
    approx(adder, "-o", out, "--med", -1).wasRefusedWith("med must be at least 0");
    approx(adder, "-o", out, "--wce", 1.5).wasRefusedWith("a whole number");
    approx(adder, "-o", out, "--mse", "NaN").wasRefusedWith("--mse: 'NaN' is not a number");
    approx(adder, "-o", out, "--mse", "1e999999999").wasRefusedWith("digits");
    approx(adder, "-o", out, "--med", "0,05").wasRefusedWith("a comma separates bounds");
    approx(adder, "-o", out, "--er", "0.1,0.10").wasRefusedWith("twice");
    approx(adder, "-o", out, "--er", "0.1,0.2", "--med", "1,2").wasRefusedWith("both lists");
    approx(adder, "-o", "-", "--er", "0.1,0.2").wasRefusedWith("several files");
    approx(adder, "-o", out, "--er", 0.1, "--lut", 9).wasRefusedWith("2 to 8");
    approx(adder, "-o", out, "--er", 0.1, "--time", 1).wasRefusedWith("give one of them");
    assertThat(out).doesNotExist();
  }

  private static Run approx(Object... words) {
    return Run.of(
        Stream.concat(Stream.of("approx", "--effort", "fast"), Arrays.stream(words)).toArray());
  }
}
