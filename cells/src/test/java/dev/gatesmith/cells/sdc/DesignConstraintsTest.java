package dev.gatesmith.cells.sdc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.cells.library.WireLoadModel;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.cells.timing.StaticTiming;
import dev.gatesmith.cells.timing.Violation;
import dev.gatesmith.circuit.run.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The figures follow from the example library, in which a delay or a slew grows by 0.2 ps for each
 * picosecond of input slew and by 1.5 ps for each femtofarad. With ideal inputs and 4 fF on {@code
 * y}, the NAND2 takes 3.5 ps from {@code d[1]} and 1 ps less from {@code d[0]}, and the inverter
 * 6.7 ps. In the tables a tilde is a line break.
 */
class DesignConstraintsTest {
  private static final TestNetlist AND =
      new TestNetlist(List.of("clk", "d[0]", "d[1]"), List.of())
          .gate("n", "NAND2", "d[0]", "d[1]")
          .gate("y", "INV", "n")
          .outputs("y");

  private static final String CLOCKED =
      "create_clock -period 100 clk; set_load 4 y; set_output_delay 0 -clock clk y~";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          puts nothing @ 10.2
          set_driving_cell -lib_cell BUF [all_inputs] @ 12.54
          set_driving_cell -lib_cell [get_lib_cells cells/BUF] -pin Y d; set_load 2 d @ 16.26
          set_input_transition 10 d @ 12.6
          set_wire_load_model -name small @ 12.24
          set_units -capacitance pF -time 1000ps; set_load 0.006 y; set_input_transition .01 d @ 15.6
          set_false_path -from {d[1]} @ 9.2
          """)
  void theDelayFollowsDriversLoadsAndWires(String sdc, double delay) {
    StaticTiming timing = AND.time(constrain(AND, "set_load 4 y~" + sdc));
    assertThat(timing.delay()).isCloseTo(delay, within(1e-9));
    assertThat(timing.constraints().hasRequiredTimes()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          set_input_delay 20 -clock clk [all_inputs] @ 69.8
          set_input_delay 20 -clock clk [all_inputs -no_clocks] @ 69.8
          set_input_delay 20 -clock clk [remove_from_collection [all_inputs] {clk d[1]}] @ 70.8
          set_input_delay 20 -clock clk [lsearch -inline -all -not -exact [all_inputs] [get_ports d[1]]] @ 70.8
          set_input_delay 20 -clock clk [lreplace [all_inputs] 0 [lsearch [all_inputs] [get_port clk]] ""] @ 69.8
          set_input_delay 20 -clock clk [get_ports * -filter {direction == input}] @ 69.8
          set_input_delay 20 -clock clk [get_ports d\\[0\\]] @ 70.8
          set_input_delay 20 -clock clk [get_ports {d\\[0\\]}] @ 70.8
          set_input_delay 20 -clock clk [list [get_ports {d[1:0]}] [get_ports -quiet none]] @ 69.8
          set_input_delay 20 -clock clk -max d; set_input_delay 50 -clock clk -min d @ 69.8
          set_input_delay 20 -clock clk -clock_fall d* @ 19.8
          set_output_delay -5 -clock clk y; set_clock_uncertainty 3 [get_clocks clk] @ 91.8
          create_clock -name v -period 60; set_input_delay 0 -clock v d @ 9.8
          create_clock -name v -period 100; set_input_delay 0 -clock v d; set_clock_latency 8 clk @ 97.8
          set_max_delay 30 -from d -to y; set_max_delay 50 -to y @ 19.8
          set_multicycle_path 3 -to y; set_max_delay 400 -from d[1] @ 290.8
          set_max_delay 5 -to y; set_false_path -from d[1] -to y @ -4.2
          set_false_path -from [get_ports -quiet none] -to y @ 89.8
          """)
  void theSlackFollowsClocksDelaysAndExceptions(String sdc, double slack) {
    assertThat(AND.time(constrain(AND, CLOCKED + sdc)).worstSlack()).isCloseTo(slack, within(1e-9));
  }

  @Test
  void aRegisterHasItsClockToOutputDelayAndSetupTime() {
    TestNetlist toggle =
        new TestNetlist(List.of("clk"), List.of("r")).gate("n", "INV", "r_q").register("n", "clk");
    DesignConstraints constraints =
        constrain(toggle, "create_clock -period 100 clk; set_clock_transition 10 clk");
    // The worse edge: Q rises at 40.5 with a slew of 5.5, D falls 1.6 later with a slew of 4.6.
    double setup = 20 + 0.25 * (4.6 - 10);
    assertThat(toggle.time(constraints).worstSlack()).isCloseTo(100 - setup - 42.1, within(1e-9));
    assertThat(constraints.timing().groups()).hasSize(1);
  }

  @Test
  void overridesComeBeforeTheFile() {
    var overrides =
        new Overrides(
            Optional.of(PortConditions.driver(TestNetlist.CELLS, "BUF")),
            OptionalDouble.of(4),
            Optional.of(WireLoadModel.NONE));
    String sdc =
        "set_driving_cell -lib_cell INVX8 d; set_load 90 y; set_wire_load_model -name small";
    assertThat(AND.time(AND.constrain(folder, sdc, overrides)).delay())
        .isCloseTo(12.54, within(1e-9));
  }

  @Test
  void theLimitsOfTheLibraryAndOfTheFileAreChecked() {
    String sdc = "set_load 40 y; set_max_transition 50 [current_design]; set_max_fanout 0.5 {d[1]}";
    assertThat(AND.time(constrain(AND, sdc)).violations())
        .extracting(net -> List.of(net.signal(), net.rule(), Math.rint(net.value()), net.limit()))
        .containsExactly(
            List.of(2, Violation.Rule.MAX_FANOUT, 1.0, 0.5),
            List.of(4, Violation.Rule.MAX_CAPACITANCE, 40.0, 32.0),
            List.of(4, Violation.Rule.MAX_TRANSITION, 63.0, 50.0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          set_timing_derate -late 1.05 @ :2: 'set_timing_derate' is ignored
          set_false_path -through n -to y @ '-through' is not supported
          set_false_path -to [get_pins */RESET] @ pins cannot be named
          set_false_path -from [get_cells u1] @ no register matches 'u1'
          set_load 90 [get_nets n] @ 'set_load' is ignored: 'get_nets' is not supported
          create_generated_clock -name g n~set_input_delay 9 -clock g d @ :3: 'set_input_delay' is ignored
          """)
  void whatIsNotSupportedGetsANoteAndChangesNothing(String sdc, String note) {
    DesignConstraints constraints = constrain(AND, CLOCKED + sdc);
    assertThat(String.join("\n", constraints.notes())).contains(note);
    assertThat(AND.time(constraints).worstSlack()).isCloseTo(89.8, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          set_load 1 [get_ports z] @ no port matches 'z' in 'top'
          set_input_delay 1 -clock clk {d[2]} @ no port matches 'd[2]'
          set_input_delay 1 -clock core d @ no clock matches 'core'
          set_false_path -from rst @ no clock or port or register matches 'rst'
          set_driving_cell -lib_cell BUF9 d @ the library has no cell 'BUF9'
          set_driving_cell -lib_cell BUF -pin Z d @ the cell 'BUF' has no timing arc to 'Z'
          set_wire_load_model -name huge @ the library has no wire-load model 'huge'
          create_clock -period 0 clk @ a clock's period must be above 0
          create_clock -period 5 @ create_clock needs -name
          create_clock clk -period @ create_clock has no value after -period
          set_load -1 y @ '-1' must not be negative
          set_load 1e300 y @ '1e300' is too large
          set_load NaN y @ expected a number
          set_load 1 @ set_load takes a capacitance and a list of ports
          set_units -time day @ unknown unit 'day'
          get_ports {d[999999999:0]} @ the file takes more work
          """)
  void aFaultIsNamedWithItsFileAndLine(String sdc, String cause) {
    assertThatThrownBy(() -> constrain(AND, CLOCKED + sdc))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("top.sdc:2: " + cause);
  }

  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashes() {
    String text = "set p 4; if {$p > 1} {set q [expr {$p / 2}]}\n" + OpenStaTest.USUAL;
    List<String> tails = OpenStaTest.constraints().toList();
    TestNetlist netlist = TestNetlist.random(1);
    var random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      String whole = text + tails.get(trial % tails.size());
      int at = random.nextInt(whole.length() - 9);
      char mark = "[]{}\"\\$;#*-( \n".charAt(random.nextInt(14));
      try {
        String damaged = whole.substring(0, at) + mark + whole.substring(at + random.nextInt(9));
        assertThat(netlist.time(constrain(netlist, damaged)).worstSlack()).isNotNaN();
      } catch (BadInputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 299);
  }

  private DesignConstraints constrain(TestNetlist netlist, String sdc) {
    return netlist.constrain(folder, sdc.replace('~', '\n'), Overrides.NONE);
  }
}
