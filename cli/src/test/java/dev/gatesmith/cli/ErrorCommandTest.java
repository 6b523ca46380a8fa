package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.fixtures.Adders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ErrorCommandTest {
  private static final String TWO_BUSES =
      """
      module m(input [1:0] a, input [1:0] b, output [2:0] sum, output [2:0] difference);
        assign sum = %s;
        assign difference = %s;
      endmodule
      """;

  @TempDir Path folder;

  @Test
  void theGearAdderIsReportedWithItsWorstInput() {
    Path exact = Run.save(Adders.ripple(8), folder.resolve("exact.aig"));
    Path gear = Run.save(Adders.gear8(), folder.resolve("gear.aig"));

    Run run = Run.of("error", exact, gear, "--json").succeeded();

    assertThat(run.jsonKeys())
        .contains("er", "med", "nmed", "mred", "mse", "mhd", "bias", "wce", "wcre");
    assertThat(run.json().get("er").asDouble()).isEqualTo(0.1875);
    assertThat(run.json().get("med").asDouble()).isEqualTo(7.5);
    assertThat(run.json().get("wce").asInt()).isEqualTo(64);
    JsonNode example = run.json().at("/figures/wce/example");
    int sum = 0;
    int input = 0;
    for (JsonNode bit : example.get("inputs")) {
      sum += bit.asInt() << (input++ % 8);
    }
    assertThat(example.get("exact").asInt()).isEqualTo(sum);
    assertThat(example.get("approximate").asInt()).isEqualTo(sum - 64);
    assertThat(Run.of("error", exact, gear).out()).contains("0.1875, exact", "64, exact");
  }

  @Test
  void eachWordIsANumberOfItsOwn() throws IOException {
    Path exact = write("exact.v", TWO_BUSES.formatted("a + b", "a - b"));
    Path other = write("other.v", TWO_BUSES.formatted("(a + b) | 1", "0"));

    JsonNode json =
        Run.of("error", exact, other, "--word", "sum,difference", "--signed", "--json")
            .succeeded()
            .json();

    assertThat(json.at("/words/sum/med/value").asDouble()).isEqualTo(0.5);
    assertThat(json.at("/words/difference/med/value").asDouble()).isEqualTo(1.25);
    assertThat(json.get("wce").asInt()).isEqualTo(3);
    assertThat(Run.of("error", exact, other, "--word", "3:5", "--json").json().get("wce").asInt())
        .isEqualTo(7);
    assertThat(Run.of("error", exact, other).err()).contains("sum, difference are read as one");
  }

  @Test
  void vectorsGiveTheMeansAndTheWorstCaseIsStillOverAllInputs() throws IOException {
    Path exact = Run.save(Adders.ripple(2), folder.resolve("exact.aig"));
    Path other = Run.save(Adders.truncated(2, 1), folder.resolve("other.aig"));
    Path vectors = write("v.txt", "\uFEFF# a b\r\n10 00\r\n\r\n01_01\r\n0,0,0,1\r\n1000");

    JsonNode json =
        Run.of("error", exact, other, "--vectors", vectors, "--json").succeeded().json();

    assertThat(json.get("med").asDouble()).isEqualTo(0.5);
    assertThat(json.get("patterns").asInt()).isEqualTo(4);
    assertThat(json.get("wce").asInt()).isEqualTo(2);
  }

  @Test
  void vectorsAreReadAsSpreadsheetsSaveThem() throws IOException {
    // They differ where a is 1 and b is 0: on two of the three vectors, and on none if swapped.
    Path exact = write("and.v", "module m(input a, b, output y); assign y = a & b; endmodule");
    Path other = write("wire.v", "module m(input a, b, output y); assign y = a; endmodule");
    for (String text :
        List.of(
            "a,b\n1,1\n1,0\n1,0\n",
            "\"B\";\"A\"\r\n\"1\";\"1\"\r\n;\r\n\"0\";\"1\"\r\n0;1\r\n",
            "sep=;\nMeasured vectors\nb;a\nTRUE;TRUE\nFALSE;TRUE\n0.0;1.00e+00",
            "####\n#NOTE!\n#1,0\n1 \\\n1\n10 # a b\n10\n",
            "first,second\n1,1\n1,0\n1,0\n")) {
      Run run =
          Run.of("error", exact, other, "--vectors", write("v.csv", text), "--json").succeeded();
      assertThat(run.json().get("er").asDouble()).as(text).isEqualTo(2.0 / 3);
    }
    Map.of(
            "1,1\n#DIV/0!,0\n", "v.csv:2: '#DIV/0!'",
            "1,1\n1,0\n#N/A,#N/A\n", "v.csv:3: '#N/A'",
            "1;#WERT!\n", "v.csv:1: '#WERT!'",
            "1,1\n###,1\n", "v.csv:2: '###'",
            "1,1\nErr:502,1\n", "v.csv:2: a vector is a 0 or 1",
            "a,c\n1,1\n", "v.csv:1: the column 'c' is no input",
            "a,a\n1,1\n", "a second time",
            "a\n1\n", "no column is for the input 'b'",
            "a,b\n1,1\n,1\n", "v.csv:3: this vector has 1 bits")
        .forEach((text, cause) -> assertRefused(exact, text, cause));
  }

  private void assertRefused(Path circuit, String vectors, String cause) {
    try {
      Run.of("error", circuit, circuit, "--vectors", write("v.csv", vectors)).wasRefusedWith(cause);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aSampledMaximumIsNeverCalledTheWorstCase() {
    Path exact = Run.save(Adders.ripple(40), folder.resolve("exact.aig"));
    Path other = Run.save(Adders.truncated(40, 30), folder.resolve("other.aig"));

    Run run = Run.of("error", exact, other, "--time", "0.000001", "--json").succeeded();

    assertThat(run.json().get("wce").isNull()).isTrue();
    assertThat(run.json().at("/figures/wce/certainty").asText()).isEqualTo("estimated");
    assertThat(run.json().at("/figures/wce/low").asLong()).isBetween(1L << 30, (1L << 31) - 2);
  }

  @Test
  void badInputIsRefusedWithItsCause() throws IOException {
    Path small = Run.save(Adders.ripple(2), folder.resolve("small.aig"));
    Path large = Run.save(Adders.ripple(3), folder.resolve("large.aig"));

    Run.of("error", small, large).wasRefusedWith("inputs", "small.aig", "large.aig");
    Run.of("error", small, small, "--vectors", write("narrow.txt", "\n101\n"))
        .wasRefusedWith("narrow.txt:2: a vector has 3 bits", "4 inputs");
    Run.of("error", small, small, "--vectors", write("uneven.txt", "1010\n10101\n"))
        .wasRefusedWith("uneven.txt:2:", "5 bits");
    Run.of("error", small, small, "--vectors", write("hex.txt", "0x1F\n"))
        .wasRefusedWith("hex.txt:1:", "0x1F");
    Run.of("error", small, small, "--vectors", write("none.txt", "# none\n"))
        .wasRefusedWith("holds no vector");
    Run.of("error", small, small, "--word", "sum").wasRefusedWith("no output is called 'sum'");
    Run.of("error", small, small, "--word", "0:3").wasRefusedWith("past the last output");
    Run.of("error", small, small, "--word", "0:1,1:2").wasRefusedWith("share output 1");
    Run.of("error", small, small, "--confidence", "1").wasRefusedWith("confidence");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
