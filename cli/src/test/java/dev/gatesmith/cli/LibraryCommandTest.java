package dev.gatesmith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.simulation.Simulation;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibraryCommandTest {
  /** A 4-bit adder that ORs its lowest bits. It is off by 1 on a quarter of the inputs. */
  private static final String OR_ADDER = adder("{{1'b0, a[3:1]} + b[3:1], a[0] | b[0]}");

  @TempDir Path folder;
  private Path parts = Path.of("");

  @BeforeEach
  void nameTheLibrary() {
    parts = folder.resolve("parts");
  }

  @ParameterizedTest
  @CsvSource({"mul3s, 3, 3, true", "sub3x2u, 3, 2, false", "add3se, 3, 3, true"})
  void theFiguresAreThoseOfTheFilesAndNoCircuitIsBeaten(
      String kind, int widthA, int widthB, boolean signed) throws IOException {
    JsonNode all = search(kind, "--json").json().get("components");

    for (JsonNode each : all) {
      Aig graph = Run.load(Path.of(each.get("file").asText()));
      Simulation table = Simulation.exhaustive(graph);
      long worst = 0;
      double sum = 0;
      for (int row = 0; row < 1 << graph.inputCount(); row++) {
        long a = number(row, widthA, signed);
        long b = number(row >> widthA, widthB, signed);
        long bits = 0;
        for (int bit = 0; bit < graph.outputCount(); bit++) {
          bits |= (table.word(graph.output(bit), 0) >>> row & 1) << bit;
        }
        long exact = kind.startsWith("mul") ? a * b : kind.startsWith("sub") ? a - b : a + b;
        long distance = Math.abs(number(bits, graph.outputCount(), true) - exact);
        worst = Math.max(worst, distance);
        sum += distance;
      }
      assertThat(each.get("wce").asLong()).isEqualTo(worst);
      assertThat(each.get("med").asDouble()).isEqualTo(sum / (1 << graph.inputCount()));
      assertThat(each.get("gates").asInt()).isEqualTo(graph.gateCount());
      assertThat(List.of("wce", "med")).anyMatch(metric -> isUnbeaten(each, all, metric));
    }
    assertThat(all.findValuesAsText("wce")).contains("0").hasSizeGreaterThan(3);
    assertThat(all.findValuesAsText("gates")).contains("0");
    assertThat(Files.readAllLines(parts.resolve("library.csv"))).hasSize(all.size() + 1);
  }

  @Test
  void theThreadsDoNotChangeACountedRun() throws IOException {
    search("add3u", "--threads", 1);
    String alone = Files.readString(parts.resolve("library.csv"));
    parts = folder.resolve("again");
    search("add3u", "--threads", 3);
    assertThat(parts.resolve("library.csv")).hasContent(alone);
  }

  @Test
  void aWideMultiplierHasAProvedLimitThatAnImportKeeps() {
    JsonNode made = search("mul13u", "--keep", 3, "--metric", "wce", "--json").json();
    List<BigInteger> limits = limits(made);
    assertThat(limits)
        .hasSize(3)
        .startsWith(BigInteger.ZERO)
        .allMatch(each -> each.bitLength() <= 25);

    Run copy = Run.of("library", "--import", parts, "-o", folder.resolve("copy"), "--json");
    assertThat(limits(copy.succeeded().json())).isEqualTo(limits);
  }

  @Test
  void anImportIsMeasuredAgainAndKeepsItsLicence() throws IOException {
    Path theirs = write("=my adder.v", "/* Free to use. \\\n WCE = 99 */\n" + OR_ADDER);

    library("--import", theirs, "--report", folder.resolve("page.html")).succeeded();

    assertThat(Files.readAllLines(parts.resolve("library.csv")))
        .hasSize(2)
        .first()
        .asString()
        .startsWith(
            "name,kind,source,gates,depth,area,delay,er,med,nmed,mred,mse,bias,wce,wcre,check,file");
    assertThat(parts.resolve("library.csv"))
        .content()
        .containsPattern(
            "\nadd4u__my_adder,add4u,'=my adder.v,(\\d+,){4}0.25,0.25,.*,0.25,-0.25,1,");
    for (String file : List.of("add4u__my_adder.v", "add4u__my_adder.c")) {
      assertThat(parts.resolve("add4u").resolve(file))
          .content()
          .contains("// wce: 1 (enumeration)\n", "// | Free to use. \\ .\n// | WCE = 99\n");
    }
    assertThat(folder.resolve("page.html")).content().contains("The Pareto set by wce");
  }

  @Test
  void aSecondRunMergesAndDeletesOnlyTheLibrarysOwnBeatenFiles() throws IOException {
    // The same function as OR_ADDER, with gates that do nothing.
    String wasteful = adder("{{1'b0, a[3:1]} + b[3:1], a[0] ^ b[0] | a[0] & b[0]}");
    library("--import", write("big.v", wasteful), "--metric", "er").succeeded();
    Path mine = write("parts/add4u/mine.v", wasteful);

    Run second = library("--import", write("small.v", OR_ADDER), folder.resolve("big.v"), "--json");

    JsonNode json = second.succeeded().json();
    assertThat(json.get("components").findValuesAsText("name")).containsExactly("add4u_small");
    assertThat(json.get("dropped").findValuesAsText("source")).containsExactly("big.v");
    assertThat(json.get("metrics"))
        .extracting(JsonNode::asText)
        .containsExactly("wce", "med", "er");
    assertThat(second.err()).contains("mine.v is not the library's own");
    assertThat(filesOf("add4u")).containsExactly("add4u_small.c", "add4u_small.v", "mine.v");
    assertThat(mine).hasContent(wasteful);

    JsonNode third = library("--import", folder.resolve("small.v"), "--json").succeeded().json();
    assertThat(third.get("added").asInt()).isZero();
    assertThat(third.get("dropped")).isEmpty();
  }

  @Test
  void theFiguresOfAnEditedFileAreNotBelieved() throws IOException {
    library("--import", write("or.v", OR_ADDER)).succeeded();
    Path file = parts.resolve("add4u/add4u_or.v");
    String edited = Files.readString(file).replace("// wce: 1 ", "// wce: 0 ");
    Files.writeString(file, edited);

    Run run = library("--import", file, "--json").succeeded();

    assertThat(run.err()).contains("was edited or moved");
    assertThat(run.json().get("components").findValuesAsText("wce")).containsExactly("1");
    assertThat(file).hasContent(edited);
  }

  @Test
  void formatOneStillOpensAndANewerOneIsRefused() throws IOException {
    String stored;
    try (InputStream in = getClass().getResourceAsStream("library-format-1.v")) {
      stored = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
    }
    Path file = write("parts/add2u/add2u_or.v", stored.replaceAll("\r?\n", "\r\n"));

    JsonNode json = library("--emit", "npy", "--json").succeeded().json();

    assertThat(json.get("components").findValuesAsText("med")).containsExactly("0.25");
    assertThat(filesOf("add2u")).containsExactly("add2u_or.npy", "add2u_or.v");
    Files.writeString(file, stored.replace("format 1", "format 2"));
    library("add2u").wasRefusedWith("add2u_or.v:1: this library has format 2");
  }

  @Test
  void figuresOfAnotherCostOrOtherInputsAreNotMixedIn() throws IOException {
    Path vectors = write("odd.txt", "1000 1000\n1100 1010\n");
    Path adder = write("or.v", OR_ADDER);
    Run first = library("--import", adder, "--vectors", vectors, "--lut", 4, "--json");
    assertThat(first.succeeded().json().findValuesAsText("med")).containsExactly("1.0");

    library("add4u", "--vectors", vectors).wasRefusedWith("cost is LUTs of 4 inputs, not gates");
    library("add4u", "--lut", 4).wasRefusedWith("are 2 vectors with", "not uniform");
  }

  @Test
  void anInterruptedRunStoresTheKindAtHand() {
    Run run =
        Run.watching(
            terminal -> terminal.interruption().request(),
            "",
            "library",
            "mul4u",
            "add4u",
            "-o",
            parts,
            "--json");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("not started before the interruption: add4u");
    assertThat(run.json().get("interrupted").asBoolean()).isTrue();
    assertThat(run.json().get("components").findValuesAsText("wce")).contains("0");
  }

  @ParameterizedTest
  @CsvSource({
    "add8s, is no kind of component",
    "mul16u --emit npy, 'it has 32 inputs, and the limit is 24'",
    "mul8u --emit header, only for mul8s",
    "mul9u --emit bin, do not fit 16 bits",
    "add4u --metric bias, bias is measured",
    "add4u --time 1 --effort max, --effort",
    "add4u --import missing.v, no such file",
    "--import missing.v --time 1, no kind is named",
    "--keep 2, holds no library yet"
  })
  void badInputIsRefusedBeforeAnythingIsWritten(String words, String cause) {
    library((Object[]) words.split(" ")).wasRefusedWith(cause);
    assertThat(parts).doesNotExist();
  }

  @Test
  void aComponentThatIsNotOfItsKindIsRefused() throws IOException {
    Path file = write("theirs/mul4u/part.v", "// A multiplier?\n" + OR_ADDER);
    library("--import", folder.resolve("theirs"))
        .wasRefusedWith(file + ":2: not of the kind mul4u");
    assertThat(parts).doesNotExist();
  }

  private static boolean isUnbeaten(JsonNode one, JsonNode all, String metric) {
    return all.valueStream()
        .filter(other -> !other.equals(one))
        .noneMatch(other -> isAsGood(other, one, metric) && !isAsGood(one, other, metric));
  }

  private static boolean isAsGood(JsonNode one, JsonNode other, String metric) {
    return Stream.of("area", "delay", metric)
        .allMatch(key -> one.get(key).asDouble() <= other.get(key).asDouble());
  }

  private static List<BigInteger> limits(JsonNode json) {
    return json.get("components").findValues("wce_at_most").stream()
        .map(JsonNode::bigIntegerValue)
        .toList();
  }

  private static long number(long bits, int width, boolean signed) {
    long low = bits & (1L << width) - 1;
    return signed && low >= 1L << width - 1 ? low - (1L << width) : low;
  }

  private static String adder(String sum) {
    return "module adder(input [3:0] a, b, output [4:0] s);\n  assign s = "
        + sum
        + ";\nendmodule\n";
  }

  private Run search(String kind, Object... more) {
    var words = new ArrayList<Object>(List.of(kind, "--points", 1, "--effort", "fast"));
    words.addAll(List.of(more));
    return library(words.toArray()).succeeded();
  }

  private Run library(Object... more) {
    var words = new ArrayList<Object>(List.of("library", "-o", parts));
    words.addAll(List.of(more));
    return Run.of(words.toArray());
  }

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  private List<String> filesOf(String kind) throws IOException {
    try (Stream<Path> files = Files.list(parts.resolve(kind))) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
