package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("external")
class MapOutsideTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sky130hd_tt.lib.gz", "asap7"})
  void yosysProvesTheVerilogAndFindsTheSameArea(String name) throws IOException {
    Path library = Outside.benchmark("libraries/" + name);
    Path source = Outside.benchmark("epfl/router.aig");
    JsonNode mapped =
        Run.of("map", source, "--lib", library, "-o", folder.resolve("cells.v"), "--json")
            .succeeded()
            .json();
    var read = new StringBuilder();
    var stat = new StringBuilder("stat -top router");
    for (Path file : filesOf(library)) {
      String plain = file.getFileName().toString().replace(".gz", "");
      try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
        Files.copy(in, folder.resolve(plain));
      }
      read.append("read_liberty -ignore_miss_func ").append(plain).append("; ");
      stat.append(" -liberty ").append(plain);
    }
    String log =
        Outside.yosys(
            folder,
            "read_verilog cells.v; splitnets -ports; "
                + stat
                + "; "
                + read
                + ("read_aiger -module_name gold " + source + "; ")
                + "miter -equiv -flatten -make_assert gold router miter; hierarchy -top miter;"
                + " flatten; sat -verify -prove-asserts miter");
    assertThat(log).contains("SUCCESS");
    assertThat(number(log, "Chip area for module[^:]*:"))
        .isCloseTo(mapped.get("area").asDouble(), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"asap7", "mcnc", "sky130"})
  void abcProvesTheBlifAndFindsTheSameAreaAndDelay(String name) {
    Path library = Outside.benchmark("libraries/" + name + ".genlib");
    Path source = Outside.benchmark("epfl/i2c.aig");
    for (String effort : List.of("default", "max")) {
      Path out = folder.resolve("cells.blif");
      JsonNode mapped =
          Run.of("map", source, "--lib", library, "--effort", effort, "-o", out, "--json")
              .succeeded()
              .json();
      String log =
          Outside.abc(
              folder, "read_library " + library + "; read cells.blif; print_stats; cec " + source);
      assertThat(log).contains("are equivalent");
      assertThat(number(log, "area *=")).isCloseTo(mapped.get("area").asDouble(), within(0.02));
      assertThat(number(log, "delay *=")).isCloseTo(mapped.get("delay").asDouble(), within(0.02));
    }
  }

  /** On {@code hyp}, area flow overflows unless it is capped. */
  @ParameterizedTest
  @ValueSource(strings = {"sin", "voter", "hyp"})
  void atAbcsDepthTheLutsAreFewer(String name) {
    Path source = Outside.benchmark("epfl/" + name + ".aig");
    String theirs = Outside.abc(folder, "read " + source + "; if -K 6; print_stats");
    int depth = (int) number(theirs, "lev *=");
    Run.of("map", source, "--lut", 6, "--depth", depth, "-o", folder.resolve("luts.blif"))
        .succeeded();
    String ours = Outside.abc(folder, "read luts.blif; print_stats");
    assertThat(number(ours, "lev *=")).isLessThanOrEqualTo(depth);
    assertThat(number(ours, " nd *=")).isLessThan(number(theirs, " nd *="));
  }

  @Test
  void netcardMapsWithinTheHeapOfTheTests() {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(3L << 30);
    Path library = Outside.benchmark("libraries/asap7.genlib");
    Path source = Outside.benchmark("large/netcard.aig");
    Run run = Run.of("map", source, "--lib", library, "-o", folder.resolve("cells.v"), "--json");
    assertThat(run.succeeded().json().get("check").asText()).isEqualTo("proved");
  }

  private static List<Path> filesOf(Path library) throws IOException {
    try (Stream<Path> all = Files.walk(library)) {
      return all.filter(Files::isRegularFile).sorted().toList();
    }
  }

  private static double number(String log, String label) {
    Matcher found = Pattern.compile(label + " *([\\d.]+)").matcher(log);
    assertThat(found.find()).as(log).isTrue();
    return Double.parseDouble(found.group(1));
  }
}
