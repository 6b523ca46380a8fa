package dev.gatesmith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.api.Circuit;
import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.api.Effort;
import dev.gatesmith.api.Gatesmith;
import dev.gatesmith.api.Library;
import dev.gatesmith.api.LibraryOptions;
import dev.gatesmith.api.MapOptions;
import dev.gatesmith.api.MapResult;
import dev.gatesmith.api.NetlistFigures;
import dev.gatesmith.api.RunOptions;
import dev.gatesmith.api.TimingOptions;
import dev.gatesmith.cli.flags.LibraryFiles;
import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** OpenSTA times the netlists that {@code map} writes, under the same constraint files. */
@Tag("external")
class TimingOutsideTest {
  /** Of the delay, without and with wire resistance, which the two timers model differently. */
  private static final double LUMPED_TOLERANCE = 1e-4;

  private static final double RESISTIVE_TOLERANCE = 0.01;

  private static final String CLOCKED =
      """
      create_clock -name core -period %1$s
      set_input_delay [expr %1$s * 0.1] -clock core [all_inputs]
      set_output_delay [expr %1$s * 0.2] -clock core [all_outputs]
      set_driving_cell -lib_cell %2$s [all_inputs]
      """;

  @TempDir Path folder;

  @Test
  void theExampleHasTheSameSlacks() throws IOException {
    Path library = Run.EXAMPLES.resolve("cells.lib");
    Path alu = Run.EXAMPLES.resolve("alu.v");
    compare(alu, library, Files.readString(Run.EXAMPLES.resolve("alu.sdc")), LUMPED_TOLERANCE);
  }

  @Test
  void wiresWithoutResistanceGiveTheSameSlacks() throws IOException {
    String text = Files.readString(Run.EXAMPLES.resolve("cells.lib"));
    Path library = folder.resolve("cells.lib");
    Files.writeString(library, text.replace("resistance : 0.05", "resistance : 0"));
    String sdc = CLOCKED.formatted(500, "BUFX4") + "set_wire_load_model -name small";
    compare(Run.EXAMPLES.resolve("alu.v"), library, sdc, LUMPED_TOLERANCE);
  }

  @Test
  void asap7HasTheSameSlacks() throws IOException {
    String sdc = CLOCKED.formatted(600, "BUFx2_ASAP7_75t_R") + "set_load 2 [all_outputs]";
    Path library = Outside.benchmark("libraries/asap7");
    compare(Outside.benchmark("iscas85/c880.aig"), library, sdc, LUMPED_TOLERANCE);
  }

  @Test
  void skyWaterHasTheSameSlacksUnderItsDefaultWireLoad() throws IOException {
    String sdc = CLOCKED.formatted(3, "sky130_fd_sc_hd__buf_2");
    Path library = Outside.benchmark("libraries/sky130hd_tt.lib.gz");
    compare(Outside.benchmark("iscas85/c880.aig"), library, sdc, RESISTIVE_TOLERANCE);
  }

  /** Its full adder has inverted outputs, and an arc from the carry to the sum. */
  @Test
  void theAdderCellsOfAsap7HaveTheSameSlacks() throws IOException {
    String sdc = CLOCKED.formatted(9000, "BUFx2_ASAP7_75t_R") + "set_load 2 [all_outputs]";
    Path library = Outside.benchmark("libraries/asap7");
    NetlistFigures figures =
        compare(Outside.benchmark("iscas85/c6288.aig"), library, sdc, LUMPED_TOLERANCE);
    assertThat(figures.gateCounts()).containsKey("FAx1_ASAP7_75t_R");
  }

  private NetlistFigures compare(Path source, Path libraries, String sdc, double tolerance)
      throws IOException {
    List<Path> files = LibraryFiles.expand(List.of(libraries));
    Library library = Gatesmith.readLibrary(files, LibraryOptions.defaults());
    var timing =
        TimingOptions.defaults().withSdc(Files.writeString(folder.resolve("top.sdc"), sdc));
    Circuit circuit = Gatesmith.read(source);
    MapOptions options = MapOptions.cells(library).withEffort(Effort.FAST).withTiming(timing);
    MapResult netlist = Gatesmith.map(circuit, options.withAdderCells(true), RunOptions.defaults());
    Gatesmith.write(netlist, folder.resolve("top.v"), CircuitFormat.VERILOG, RunOptions.defaults());

    NetlistFigures figures = netlist.figures();
    List<Double> ours = figures.timing().orElseThrow().slacks().stream().sorted().toList();
    List<Double> theirs = openStaSlacks(files, circuit.name());
    assertThat(ours).hasSameSizeAs(theirs).isNotEmpty();
    for (int i = 0; i < ours.size(); i++) {
      assertThat(ours.get(i)).isCloseTo(theirs.get(i), within(tolerance * figures.delay()));
    }
    return figures;
  }

  /** In picoseconds, least first. */
  private List<Double> openStaSlacks(List<Path> libraries, String top) throws IOException {
    var script = new StringBuilder();
    for (Path file : libraries) {
      script.append("read_liberty {").append(unpacked(file)).append("}\n");
    }
    script.append("read_verilog top.v; link_design ").append(top).append("; read_sdc top.sdc\n");
    script.append("set_cmd_units -time ps; report_checks -format end -group_count 999 -digits 3");
    return Pattern.compile("\\(output\\) +\\S+ +\\S+ +(\\S+)")
        .matcher(Outside.openSta(folder, script.toString()))
        .results()
        .map(row -> Double.valueOf(row.group(1)))
        .sorted()
        .toList();
  }

  private Path unpacked(Path file) throws IOException {
    String name = file.getFileName().toString();
    if (!name.endsWith(".gz")) {
      return file;
    }
    Path plain = folder.resolve(name.replace(".gz", ""));
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      Files.copy(in, plain);
    }
    return plain;
  }
}
