package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.fixtures.TestCircuits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapCommandTest {
  /** A latch, an output twice, an input as an output, and both constants. */
  private static final String AWKWARD = "aag 4 2 1 5 1\n2\n4\n6 9\n8\n8\n2\n0\n1\n8 2 6\n";

  private static final Path LIBERTY = Run.EXAMPLES.resolve("cells.lib");
  private static final Path ALU = Run.EXAMPLES.resolve("alu.aig");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"blif, default", "v, max", "blif.gz, fast"})
  void aNetlistReadsBackWithTheSameFunctionAreaAndDelay(String extension, String effort) {
    Aig source = TestCircuits.random(3, 7, 90, 5);
    Path in = Run.save(source, folder.resolve("in.aig"));
    Path out = folder.resolve("out." + extension);
    Run run = Run.of("map", "--lib", LIBERTY, in, "-o", out, "--effort", effort, "--json");
    JsonNode mapped = run.succeeded().json();
    JsonNode stats = Run.of("stats", out, "--lib", LIBERTY, "--json").succeeded().json();
    for (String key : List.of("cells", "area", "delay", "counts")) {
      assertThat(stats.get(key)).isEqualTo(mapped.get(key));
    }
    List<String> ofResynthesis = List.of("saved", "saved_delay", "interrupted", "seconds");
    assertThat(run.jsonKeys().containsAll(ofResynthesis)).isEqualTo(effort.equals("max"));
    assertThat(run.jsonKeys())
        .filteredOn(key -> !ofResynthesis.contains(key))
        .containsExactly(
            "input",
            "output",
            "cells",
            "area",
            "delay",
            "edges",
            "counts",
            "library",
            "conditions",
            "slack",
            "total_negative_slack",
            "violations",
            "path",
            "check",
            "required_met",
            "notes");
    Run.of("cec", in, out, "--lib", LIBERTY).succeeded();
    Run.of("convert", out, "--lib", LIBERTY, "-o", folder.resolve("back.aig")).succeeded();
    assertThat(BruteForce.tables(Run.load(folder.resolve("back.aig"))))
        .isEqualTo(BruteForce.tables(source));
  }

  @Test
  void aFolderOfLibrariesStandsForItsVisibleFiles() throws IOException {
    Path libraries = Files.createDirectory(folder.resolve("libraries"));
    Files.copy(LIBERTY, libraries.resolve("cells.lib"));
    Files.write(libraries.resolve("._cells.lib"), new byte[] {0, 5, 22, 7});
    Files.createDirectory(libraries.resolve("old.lib"));
    Run run = Run.of("map", ALU, "--lib", libraries, "-o", folder.resolve("out.v"));
    assertThat(run.succeeded().out()).contains("usable cells");
  }

  @Test
  void blifHasOnlyCellsAndLatchesWhereVerilogMayAssign() throws IOException {
    Path in = Files.writeString(folder.resolve("in.aag"), AWKWARD);
    Path blif = folder.resolve("out.blif");
    Path verilog = folder.resolve("out.v");
    Run.of("map", in, "--lib", LIBERTY, "-o", blif, "--verify", "full").succeeded();
    Run.of("map", in, "--lib", LIBERTY, "-o", verilog, "--verify", "full").succeeded();
    assertThat(blif).content().contains(".latch", "BUF", "TIE0", "TIE1").doesNotContain(".names");
    assertThat(verilog).content().contains("assign").doesNotContain("BUF");
  }

  @Test
  void aTieCellWithTwoOutputsIsUsedAndReadBack() throws IOException {
    Path tie =
        Files.writeString(
            folder.resolve("tie.lib"),
            "library (t) { cell (CON) { area : 1; pin (HI) { direction : output; function : 1; }"
                + " pin (LO) { direction : output; function : 0; } } }");
    Path in = Files.writeString(folder.resolve("in.aag"), "aag 0 0 0 2 0\n0\n1\n");
    Path out = folder.resolve("out.v");
    Run.of("map", in, "--lib", LIBERTY, tie, "--dont-use", "TIE?", "-o", out).succeeded();
    assertThat(out).content().contains(".LO(", ".HI(");
    assertThat(Run.of("stats", out, "--lib", tie).succeeded().out()).contains("2 cells, area 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dag", "tree", "flowmap"})
  void lutsKeepTheFunctionAndAFolderGetsBlif(String cover) {
    Path out = folder.resolve("luts");
    Run run = Run.of("map", ALU, "--lut", 4, "--cover", cover, "-o", out + "/").succeeded();
    assertThat(run.out()).contains("LUTs, depth", "proved");
    Run.of("cec", ALU, out.resolve("alu.blif")).succeeded();
  }

  @Test
  void aTargetThatIsMissedIsReported() {
    Path out = folder.resolve("out.blif");
    Run run = Run.of("map", ALU, "--lib", LIBERTY, "--required", 1, "-o", out, "--json");
    assertThat(run.succeeded().json().get("required_met").asBoolean()).isFalse();
    assertThat(Run.of("map", ALU, "--lut", 4, "--depth", 1, "-o", out).succeeded().err())
        .contains("--depth is not met");
  }

  @ParameterizedTest
  @CsvSource({
    "out.v, --quiet, either --lib",
    "out.v, --lut 9, 2 to 8",
    "out.aig, --lut 4, .blif or .v",
    "out.v, --lut 4 --relax 5, for cells",
    "out.v, --lut 4 --cover tree --depth 9, cannot keep to a depth",
    "out.v, --lib LIB --depth 3, for LUTs",
    "out.v, --lib LIB --cover flowmap, for LUTs",
    "out.v, --lib LIB --required NaN, must be from 0",
    "out.v, --lib LIB --required 9 --relax 5, give one of them",
    "out.v, --lib LIB --dont-use *, cannot express every function",
    "out.v, --lib missing.lib, no such file"
  })
  void senselessFlagsAreRefusedAndNothingIsWritten(String out, String flags, String cause) {
    var words = new ArrayList<Object>(List.of("map", ALU, "-o", folder.resolve(out)));
    for (String word : flags.split(" ", -1)) {
      words.add(word.equals("LIB") ? LIBERTY : word);
    }
    Run.of(words.toArray()).wasRefusedWith(cause);
    assertThat(folder).isEmptyDirectory();
  }
}
