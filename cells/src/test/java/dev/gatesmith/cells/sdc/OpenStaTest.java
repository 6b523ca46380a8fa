package dev.gatesmith.cells.sdc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.timing.StaticTiming;
import dev.gatesmith.cells.timing.Violation;
import dev.gatesmith.fixtures.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** OpenSTA reads the same constraints for the same random netlists with flip-flops. */
@Tag("external")
class OpenStaTest {
  /** In picoseconds. OpenSTA computes in single precision. */
  private static final double TOLERANCE = 0.01;

  static final String USUAL =
      """
      create_clock -name fast -period 400 [get_ports clk]
      create_clock -name slow -period 600 -waveform {50 300} [get_ports clk2]
      set_input_delay 30 -clock fast [get_ports in*]
      set_output_delay 20 -clock fast [all_outputs]
      """;

  @TempDir Path folder;

  static Stream<String> constraints() {
    return Stream.of(
        "",
        "set_driving_cell -lib_cell NAND2 in; set_load 9 [all_outputs]; set_load 3 {in[1]}",
        """
        set_driving_cell -lib_cell AOI21 -from_pin C -input_transition_rise 40 {in[0] in[1]}
        set_input_transition -rise 70 [all_inputs]
        set_load -pin_load 2 out; set_load -wire_load 3 {out[1]}; set_load -min 50 out
        """,
        """
        set_clock_latency 25 fast; set_clock_latency -source 12 [all_clocks]
        set_clock_uncertainty 15 fast; set_clock_uncertainty -hold 90 slow
        set_clock_uncertainty -from slow -to fast 33
        set_clock_transition 45 [get_clocks fast]
        """,
        """
        set_clock_latency -max 30 fast; set_clock_latency -min 10 fast
        set_clock_latency -fall 7 slow
        set_input_delay 31 -clock fast -network_latency_included {in[2]}
        """,
        """
        create_clock -name virtual -period 250
        set_input_delay 80 -clock virtual -clock_fall {in[1]}
        set_input_delay 170 -clock slow -add_delay {in[2]}
        set_input_delay 90 -clock fast -rise {in[3]}
        set_input_delay 300 -clock fast -min {in[4]}
        set_output_delay 60 -clock slow -clock_fall -add_delay {out[0]}
        set_output_delay -15 -clock virtual -fall {out[1]}
        """,
        "set_input_delay 140 {in[1] in[2]}; set_output_delay 5 {out[3]}",
        """
        set_false_path -from [get_clocks slow]
        set_false_path -from {in[0] in[1] in[2]} -to {out[0] out[1]}
        set_false_path -to [get_ports {out[2]}]
        set_false_path -from [get_cells r2]
        set_false_path -hold -to {out[3]}
        """,
        "set_clock_groups -asynchronous -group fast -group slow",
        """
        set_clock_latency 20 [all_clocks]; set_clock_uncertainty 6 [all_clocks]
        set_max_delay 150 -from [get_ports in*] -to [all_outputs]
        set_max_delay 100 -to [get_cells r1]
        set_max_delay 900 -from [get_cells r3]
        """,
        """
        set_clock_latency 20 [all_clocks]
        set_max_delay 60 -ignore_clock_latency -from [get_clocks fast] -to [get_cells r0]
        """,
        """
        set_multicycle_path 3 -from [get_clocks slow] -to [get_clocks fast]
        set_multicycle_path -setup -start 2 -to {out[0]}
        set_multicycle_path -setup 2 -from [get_cells r2]
        set_multicycle_path -hold 1 -to {out[0]}
        """);
  }

  @ParameterizedTest
  @MethodSource("constraints")
  void everyEndpointHasTheSameSlack(String more) throws IOException {
    for (int seed = 0; seed < 3; seed++) {
      TestNetlist netlist = TestNetlist.random(seed);
      StaticTiming timing = netlist.time(netlist.constrain(folder, USUAL + more, Overrides.NONE));
      String report = sta(netlist, "report_checks -format end -group_count 99 -digits 3");
      Map<String, Double> slacks = least(report, "(?m)^(\\S+) \\(\\w+\\) +\\S+ +\\S+ +(\\S+)");
      assertThat(slacks).as(report).isNotEmpty();
      List<String> endpoints = netlist.endpoints();
      for (int i = 0; i < endpoints.size(); i++) {
        assertThat(timing.slack(i))
            .as("%s with seed %s in%n%s", endpoints.get(i), seed, report)
            .isCloseTo(
                slacks.getOrDefault(endpoints.get(i), Double.POSITIVE_INFINITY), within(TOLERANCE));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 15})
  void theSameGatesExceedASlewLimitWithTheSameSlews(int limit) throws IOException {
    TestNetlist netlist = TestNetlist.random(limit);
    String sdc =
        USUAL
            + "set_driving_cell -lib_cell INV in; set_load 20 out; set_clock_transition 30 fast\n"
            + ("set_max_transition " + limit + " [current_design]");
    StaticTiming timing = netlist.time(netlist.constrain(folder, sdc, Overrides.NONE));
    String report = sta(netlist, "report_check_types -max_transition -all_violators -digits 3");
    Map<String, Double> slews = least(report, "(?m)^g(\\d+)/Y +\\S+ +(\\S+)");
    slews.remove(Integer.toString(netlist.signal("clk_n")));
    assertThat(slews).as(report).hasSizeGreaterThan(3);
    assertThat(
            timing.violations().stream()
                .filter(net -> net.rule() == Violation.Rule.MAX_TRANSITION)
                .map(Violation::signal)
                .filter(signal -> signal >= netlist.signal("n0"))
                .filter(signal -> signal != netlist.signal("clk_n"))
                .map(Object::toString))
        .containsExactlyInAnyOrderElementsOf(slews.keySet());
    slews.forEach(
        (gate, slew) -> {
          int signal = Integer.parseInt(gate);
          assertThat(Math.max(timing.slew(signal, Edge.RISE), timing.slew(signal, Edge.FALL)))
              .as(gate)
              .isCloseTo(slew, within(TOLERANCE));
        });
  }

  private String sta(TestNetlist netlist, String report) throws IOException {
    Files.writeString(
        folder.resolve("top.v"),
        "module top (clk, clk2, in, out, gated); input clk, clk2; input [5:0] in;"
            + " output [3:0] out; output gated;\n"
            + netlist.verilogInstances()
            + "endmodule\n");
    return Outside.openSta(
        folder,
        "read_liberty {%s}; read_verilog top.v; link_design top; read_sdc top.sdc; %s"
            .formatted(TestNetlist.LIBERTY, report));
  }

  /** The least figure, in the pattern's second group, for each name in its first. */
  private static Map<String, Double> least(String report, String row) {
    var figures = new HashMap<String, Double>();
    Pattern.compile(row)
        .matcher(report)
        .results()
        .forEach(found -> figures.merge(found.group(1), Double.valueOf(found.group(2)), Math::min));
    return figures;
  }
}
