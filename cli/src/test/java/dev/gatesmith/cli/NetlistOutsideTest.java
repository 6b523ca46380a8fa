package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.LibraryOptions;
import dev.gatesmith.api.ReadOptions;
import dev.gatesmith.api.TimingOptions;
import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Yosys proves, and OpenSTA times, netlists with register cells. */
@Tag("external")
class NetlistOutsideTest {
  private static final Path FILES = NetlistCommandsTest.FILES;
  private static final List<Path> LIBRARIES = NetlistCommandsTest.LIBRARIES;
  private static final Path SDC = FILES.resolve("top.sdc");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"placed.v", "resets.v"})
  void everyEndpointHasOpenStasSlack(String name) throws IOException {
    Path netlist = map(FILES.resolve(name), LIBRARIES, "--sdc", SDC);
    List<Double> ours = slacks(netlist, LIBRARIES, SDC);
    List<Double> theirs = openStaSlacks(netlist, LIBRARIES, SDC, "top");
    assertThat(ours).hasSameSizeAs(theirs).isNotEmpty();
    for (int i = 0; i < ours.size(); i++) {
      assertThat(ours.get(i)).isCloseTo(theirs.get(i), within(0.01));
    }
  }

  /** Yosys reads no macros or state tables, so it gets the cells before them. */
  @ParameterizedTest
  @ValueSource(strings = {"DFFQN", "DFF"})
  void yosysProvesTheRegistersEqualToTheirSource(String barred) throws IOException {
    String cells = Files.readString(LIBRARIES.get(1));
    Files.writeString(
        folder.resolve("registers.lib"), cells.substring(0, cells.indexOf("cell (CKGATE)")) + "}");
    String source = Files.readString(FILES.resolve("resets.v")).replace("started = 1", "started");
    map(
        Files.writeString(folder.resolve("source.v"), source),
        LIBRARIES,
        "--dont-use",
        barred,
        "--dont-use",
        "DFFX2");
    String log =
        Outside.yosys(
            folder,
            "read_verilog source.v; rename top gold; read_liberty registers.lib; read_liberty "
                + LIBRARIES.get(0)
                + "; read_verilog mapped.v; proc; flatten gold top; opt_clean; async2sync gold top;"
                + " equiv_make gold top same; hierarchy -top same; equiv_simple; equiv_induct;"
                + " equiv_status -assert");
    assertThat(log).contains("Equivalence successfully proven!");
  }

  @Test
  void aRoutedDesignIsTimedLikeOpenStaAndStillMeetsItsClockOnceMapped() throws IOException {
    Path library = folder.resolve("sky130.lib");
    Path packed = Outside.benchmark("libraries/sky130hd_tt.lib.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(packed))) {
      Files.copy(in, library);
    }
    List<Path> libraries = List.of(library);
    Path routed = Outside.benchmark("netlists/gcd_sky130hd.v");
    Path sdc = Outside.benchmark("netlists/gcd_sky130hd.sdc");
    double period = 5000;
    assertThat(slacks(routed, libraries, sdc).get(0))
        .isCloseTo(openStaSlacks(routed, libraries, sdc, "gcd").get(0), within(period / 100));
    Path mapped = map(routed, libraries, "--sdc", sdc, "--effort", "fast");
    assertThat(openStaSlacks(mapped, libraries, sdc, "gcd").get(0)).isGreaterThan(-period / 50);
  }

  private Path map(Path source, List<Path> libraries, Object... flags) {
    Path netlist = folder.resolve("mapped.v");
    var words = new ArrayList<Object>(List.of("map", source, "-o", netlist, "--verify", "full"));
    words.addAll(List.of(flags));
    libraries.forEach(library -> words.addAll(List.of("--lib", library)));
    Run.of(words.toArray()).succeeded();
    return netlist;
  }

  private static List<Double> slacks(Path netlist, List<Path> libraries, Path sdc) {
    var library = Gatesmith.readLibrary(libraries, LibraryOptions.defaults());
    return Gatesmith.read(netlist, ReadOptions.defaults().withLibrary(library))
        .netlist(TimingOptions.defaults().withSdc(sdc))
        .flatMap(figures -> figures.timing())
        .orElseThrow()
        .slacks()
        .stream()
        .sorted()
        .toList();
  }

  /** In picoseconds, least first. */
  private List<Double> openStaSlacks(Path netlist, List<Path> libraries, Path sdc, String top)
      throws IOException {
    var script = new StringBuilder();
    libraries.forEach(file -> script.append("read_liberty {").append(file).append("}\n"));
    script.append(
        "read_verilog {%s}; link_design %s; read_sdc {%s}\n".formatted(netlist, top, sdc));
    script.append("set_cmd_units -time ps; report_checks -format end -group_count 999 -digits 3");
    return Pattern.compile("(\\S+) \\((MET|VIOLATED)\\)")
        .matcher(Outside.openSta(folder, script.toString()))
        .results()
        .map(row -> Double.valueOf(row.group(1)))
        .sorted()
        .toList();
  }
}
