package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.fixtures.BruteForceError;
import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Approximate LUT netlists, with ABC counting the LUTs and Yosys proving the worst case again. */
@Tag("external")
class ApproxOutsideTest {
  private static final String WITHIN_255 =
      """
      module bounded(input [15:0] a, input [15:0] b, output ok);
        wire [16:0] s;
        wire [16:0] exact = a + b;
        adder approximate(.a(a), .b(b), .s(s));
        assign ok = (s > exact ? s - exact : exact - s) <= 255;
      endmodule
      """;

  @TempDir Path folder;

  @Test
  void aSixteenBitAdderWithin255TakesTwelveLuts() throws IOException {
    Path adder =
        Files.writeString(
            folder.resolve("adder.v"),
            "module adder(input [15:0] a, input [15:0] b, output [16:0] s); assign s = a + b; endmodule");
    Files.writeString(folder.resolve("bounded.v"), WITHIN_255);

    JsonNode json =
        Run.of("approx", adder, "-o", folder.resolve("small.v"), "--wce", 255, "--lut", 6, "--json")
            .succeeded()
            .json();

    assertThat(json.get("luts").asInt()).isLessThanOrEqualTo(12);
    assertThat(json.get("check").asText()).isEqualTo("proved");
    assertThat(
            Outside.yosys(
                folder,
                "read_verilog small.v bounded.v; prep -flatten -top bounded; sat -prove ok 1 -verify"))
        .contains("SUCCESS");
  }

  @Test
  void thePriorityEncoderWithinOnePercentTakesSixteenLutsAtMost() {
    Path source = Outside.benchmark("epfl/priority.aig");
    Path result = folder.resolve("small.aig");

    Run.of("approx", source, "-o", result, "--er", 0.01, "--lut", 6, "--effort", "fast")
        .succeeded();

    Matcher luts =
        Pattern.compile("nd *= *(\\d+)")
            .matcher(Outside.abc(folder, "read small.aig; if -K 6; print_stats"));
    assertThat(luts.find()).isTrue();
    assertThat(Integer.parseInt(luts.group(1))).isLessThanOrEqualTo(16);
    var random = new Random(1);
    var patterns = new ArrayList<boolean[]>();
    for (int i = 0; i < 100_000; i++) {
      boolean[] inputs = new boolean[128];
      IntStream.range(0, inputs.length).forEach(input -> inputs[input] = random.nextBoolean());
      patterns.add(inputs);
    }
    // Three standard errors of this sample above the bound.
    assertThat(
            BruteForceError.on(patterns, Run.load(source), Run.load(result), 0, 8, false).get("er"))
        .isLessThan(0.011);
  }
}
