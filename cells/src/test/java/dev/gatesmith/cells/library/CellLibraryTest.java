package dev.gatesmith.cells.library;

import static dev.gatesmith.cells.library.Libraries.library;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.circuit.run.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CellLibraryTest {
  private static final String INPUTS = "pin (A, B, C) { direction : input }\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "\"A B + C\"; f8",
        "A B + C; f8",
        "(A+B)'; 11",
        "A' B'C; 10",
        "\"!(A*B) & C\"; 70",
        "\"A ^ B C\"; 60",
        "\"A | 1\"; ff",
        "\"N B\"; 44"
      })
  void libertyFunctionsAreReadInEverySpelling(String function, String table) {
    CellLibrary cells =
        library(
            "library (x)\n{\ncell (G)\n{\narea : 2\n"
                + INPUTS
                + "pg_pin (VDD) { pg_type : primary_power; }\n"
                + "pin (N) { direction : internal; function : \"!A\"; }\n"
                + ("pin (Y) { direction : output\nfunction : " + function + "\n} } }"));
    LibraryCell cell = cells.usableCells().get(0);
    assertThat(LibraryCell.table(cell.cell())[0] & 0xff).isEqualTo(Long.parseLong(table, 16));
    assertThat(cell.area()).isEqualTo(2);
    assertThat(cell.cell().ignoredPins()).containsExactly("VDD");
  }

  @Test
  void cellsThatCannotBeMappedToAreCountedByReason() {
    String output = "pin (Y) { direction : output; function : \"A\"; }";
    CellLibrary cells =
        library(
            "library (x) {"
                + ("cell (OK) {" + INPUTS + output + "}")
                + ("cell (OK) {" + INPUTS + output + "}")
                + ("cell (DFF) { ff (IQ, IQN) { next_state : \"A\"; }" + INPUTS + output + "}")
                + ("cell (TRI) {" + INPUTS + output.replace("}", "three_state : \"B\"; }") + "}")
                + ("cell (TWO) {" + INPUTS + output + output.replace("(Y)", "(Z)") + "}")
                + ("cell (BAD) { dont_use : true;" + INPUTS + output + "}")
                + ("cell (SLOW_1) {" + INPUTS + output + "}")
                + "cell (FILL) { area : 1; }"
                + "cell (TIE) { pin (H) { direction : output; function : \"1\"; }"
                + " pin (L) { direction : output; function : \"0\"; } } }",
            new LibraryOptions(
                List.of("S*_?", "none"), OptionalDouble.empty(), OptionalDouble.empty()));
    assertThat(cells.usableCells()).map(LibraryCell::name).containsExactly("OK", "TIE", "TIE");
    assertThat(cells.leftOut())
        .isEqualTo(
            Map.of(
                LeftOut.REPEATED, 1,
                LeftOut.SEQUENTIAL, 1,
                LeftOut.THREE_STATE, 1,
                LeftOut.MULTI_OUTPUT, 1,
                LeftOut.DONT_USE, 2,
                LeftOut.NO_FUNCTION, 1));
    assertThat(cells.find("BAD")).isPresent();
    assertThat(cells.notes()).anyMatch(note -> note.contains("'none' fits no cell"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pin (P) { direction : inout; }",
        "pin (P) { direction : internal; }",
        "pg_pin (P) { pg_type : primary_power; }"
      })
  void aCellThatReadsAPadOrASupplyIsLeftOutAndTheRestAreKept(String pin) {
    String output = "pin (Y) { direction : output; function : \"A %s\"; }";
    CellLibrary cells =
        library(
            "library (x) {"
                + ("cell (ODD) {" + INPUTS + pin + output.formatted("P") + "}")
                + ("cell (AND) {" + INPUTS + output.formatted("B") + "} }"));
    assertThat(cells.usableCells()).map(LibraryCell::name).containsExactly("AND");
    assertThat(cells.leftOut()).isEqualTo(Map.of(LeftOut.NO_FUNCTION, 1));
    assertThat(cells.find("ODD")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"from.genlib/cells.lib", "cells.genlib.lib"})
  void libertyIsReadWhereverGenlibStandsInItsPath(String name, @TempDir Path folder)
      throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    Files.copy(Libraries.EXAMPLES.resolve("cells.lib"), file);
    assertThat(CellLibrary.read(List.of(file), LibraryOptions.DEFAULT).usableCells())
        .containsAll(Libraries.CELLS.usableCells());
  }

  @Test
  void tablesAreInterpolatedInTheLibrarysUnitsWhicheverAxisComesFirst() {
    CellLibrary cells =
        library(
            """
            library (x) {
              time_unit : "100ps"; capacitive_load_unit (0.01, pf);
              lu_table_template (t) {
                variable_1 : total_output_net_capacitance; variable_2 : input_net_transition;
                index_1 ("1, 3"); index_2 ("1, 2");
              }
              cell (INV) { pin (A) { direction : input; }
                pin (Y) { direction : output; function : "!A";
                  timing () { related_pin : "A";
                    cell_rise (t) { values ("1, 2", \\
                      "5, 6"); }
                    cell_fall (scalar) { values ("0.5"); } } } } }
            """,
            new LibraryOptions(List.of(), OptionalDouble.of(125), OptionalDouble.of(20)));
    assertThat(cells.operatingPoint()).contains(new OperatingPoint(125, 20));
    assertThat(cells.usableCells().get(0).delays().get(0)).isCloseTo(325, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "N_[12] | N_1 N_2",
        "N_[!12] | N_3 N_a N_[",
        "N_[2-9a] | N_2 N_3 N_a",
        "*[[] | N_[",
        "N_[ | N_[",
        "[M-O]*3 | N_3"
      })
  void patternsHaveTheShellsSets(String pattern, String fitting) {
    assertThat(List.of("N_1", "N_2", "N_3", "N_a", "N_["))
        .filteredOn(new NamePattern(pattern)::fits)
        .containsExactly(fitting.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "switch_cell_type : fine_grain; | | SPECIAL_PURPOSE",
        "pg_pin (V) { switch_function : A; } | | SPECIAL_PURPOSE",
        "is_macro_cell : true; | | SPECIAL_PURPOSE",
        "| is_pad : true; | SPECIAL_PURPOSE",
        "| driver_type : open_drain; | THREE_STATE",
        "| driver_type : resistive_1; | THREE_STATE"
      })
  void aCellThatIsNoPlainGateIsNotMappedTo(String ofCell, String ofOutput, LeftOut reason) {
    CellLibrary cells =
        library(
            "library (x) { cell (G) { %s %s pin (Y) { direction : output; function : A; %s } } }"
                .formatted(ofCell == null ? "" : ofCell, INPUTS, ofOutput == null ? "" : ofOutput));
    assertThat(cells.usableCells()).isEmpty();
    assertThat(cells.leftOut()).isEqualTo(Map.of(reason, 1));
  }

  @Test
  void aTieCellIsUsableWhateverItsDriverType() {
    String pin = "pin (H) { direction : output; driver_type : open_drain; function : \"1\"; }";
    assertThat(library("library (x) { cell (TIE) { " + pin + " } }").usableCells()).hasSize(1);
  }

  @Test
  void aCellWithoutAnAreaCostsAsMuchAsTheLargestAndIsNamed() {
    String pins = INPUTS + "pin (Y) { direction : output; function : A; } }";
    CellLibrary cells =
        library("library (x) { cell (BARE) {%s cell (BIG) { area : 7; %s }".formatted(pins, pins));
    assertThat(cells.usableCells()).map(LibraryCell::area).containsExactly(7.0, 7.0);
    assertThat(cells.notes()).anyMatch(note -> note.contains("'BARE' has no area"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "default_input_pin_cap : 2; | | 50 | true",
        "default_input_pin_cap : 9; | rise_capacitance : 2; fall_capacitance : 1; | 50 | true",
        "default_input_pin_cap : 9; | capacitance : 1; | 30 | true",
        "| | 10 | false"
      })
  void theLoadComesFromWhicheverCapacitanceTheFileGives(
      String ofLibrary, String ofPin, double delay, boolean isLoaded) {
    CellLibrary cells =
        library(
            """
            library (x) { time_unit : 1ps; capacitive_load_unit (1, ff); %s
              lu_table_template (t) { variable_1 : total_output_net_capacitance; index_1 ("0, 1"); }
              cell (INV) { area : 1; pin (A) { direction : input; %s }
                pin (Y) { direction : output; function : "!A";
                  timing () { related_pin : A; cell_rise (t) { values ("10, 15"); } } } } }
            """
                .formatted(ofLibrary == null ? "" : ofLibrary, ofPin == null ? "" : ofPin));
    assertThat(cells.usableCells().get(0).delays()).containsExactly(delay);
    assertThat(cells.timesUnderLoad()).isEqualTo(isLoaded);
    assertThat(cells.notes().toString().contains("a load of 0")).isEqualTo(!isLoaded);
  }

  @Test
  void aPropagationTableIsFollowedByItsTransition() {
    CellLibrary cells =
        library(
            """
            library (x) { time_unit : 1ps; cell (INV) { pin (A) { direction : input; }
              pin (Y) { direction : output; function : "!A"; timing () { related_pin : A;
                rise_propagation (scalar) { values ("7"); }
                rise_transition (scalar) { values ("4"); } } } } }
            """);
    assertThat(cells.usableCells().get(0).delays()).containsExactly(11.0);
    assertThat(cells.model("INV").orElseThrow().arcs().get(0).sense())
        .isEqualTo(TimingArc.Sense.NEGATIVE_UNATE);
  }

  @Test
  void aFlipFlopKeepsItsArcsChecksAndLimits() {
    CellLibrary cells =
        library(
            """
            library (x) { time_unit : 1ns; capacitive_load_unit (1, pf);
              default_max_transition : 0.5; default_wire_load : w;
              wire_load (w) { capacitance : 0.001; slope : 3; fanout_length (1, 2); fanout_length (3, 4); }
              lu_table_template (c) { variable_1 : constrained_pin_transition; index_1 ("0, 1");
                variable_2 : related_pin_transition; index_2 ("0, 1"); }
              cell (DFF) { area : 9; ff (IQ, IQN) { next_state : D; clocked_on : CK; }
                pin (CK) { direction : input; }
                pin (D) { direction : input; timing () { related_pin : CK; timing_type : setup_rising;
                  fall_constraint (c) { values ("0.1, -0.9", "0.3, -0.7"); } } }
                pin (Q) { direction : output; function : IQ; max_capacitance : 0.25; max_fanout : 8;
                  timing () { related_pin : CK; timing_type : rising_edge;
                    cell_fall (scalar) { values ("0.2"); } } } } }
            """);
    CellModel flop = cells.model("DFF").orElseThrow();
    assertThat(flop.pin("Q").orElseThrow().rules()).isEqualTo(new DesignRules(250, 500, 8));
    assertThat(Edge.BOTH).filteredOn(flop.arcs().get(0)::isTriggeredBy).containsExactly(Edge.RISE);
    assertThat(flop.checks().get(0).margin().at(200, 250)).isCloseTo(-50, within(1e-9));
    assertThat(List.of(0, 1, 2, 3, 5))
        .map(cells.defaultWireLoad().orElseThrow()::capacitance)
        .containsExactly(0.0, 2.0, 3.0, 4.0, 10.0);
  }

  @Test
  void genlibMayHaveLatchesRepeatsAndNoSemicolons() {
    CellLibrary cells =
        library(
            """
            # a comment
            GATE "nand" 2 O = (a b)'
              PIN b INV 1 999 1 0.2 3 0.2
              PIN a INV 1 999 2 0.2 1 0.2
            LATCH dff 8 Q=D; PIN D NONINV 1 999 1 0 1 0
              SEQ Q ANY RISING_EDGE
              CONTROL CLK 1 999 1 0 1 0
            GATE nand 2 O=!a+!b; PIN * INV 1 999 1 0 1 0
            GATE ha 5 S=a^b; PIN * UNKNOWN 1 999 1 0 1 0
            GATE ha 5 C=a*b; PIN * UNKNOWN 1 999 1 0 1 0
            """);
    LibraryCell nand = cells.usableCells().get(0);
    assertThat(nand.cell().inputPins()).containsExactly("b", "a");
    assertThat(nand.delays()).containsExactly(3.0, 2.0);
    assertThat(LibraryCell.table(nand.cell())[0] & 15).isEqualTo(7);
    assertThat(cells.leftOut())
        .isEqualTo(Map.of(LeftOut.SEQUENTIAL, 1, LeftOut.REPEATED, 1, LeftOut.MULTI_OUTPUT, 1));
  }

  @Test
  void theTwoExampleLibrariesHaveTheSameCellsInTheSmallestSize() {
    CellLibrary liberty =
        CellLibrary.read(List.of(Libraries.EXAMPLES.resolve("cells.lib")), LibraryOptions.DEFAULT);
    assertThat(liberty.usableCells().stream().filter(cell -> !cell.name().matches(".{3,}X\\d")))
        .isEqualTo(Libraries.CELLS.usableCells());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "GATE g one Y=a; | :1: a gate's area",
        "GATE g 1 Y=a+; PIN * INV 1 1 1 1 1 1 | :1: the function 'a+' ends too soon",
        "GATE g 1 Y=a; | has no PIN entry for 'a'",
        "library (x) {~cell (c) {~ | :2: the group 'cell' is never closed",
        "library (x) {~include_file (more.lib);~} | :2: include_file is not supported",
        "library (x) {~/* cell | :2: a comment is never closed",
        "library (x) { time_unit : \"1day\"; } | unknown time_unit",
        "library (x) { cell (c) {~pin (Y) { direction : output; function : Q; } } } | :2: cell",
        "module m; | expected a Liberty"
      })
  void aFaultIsNamedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> library(text.replace('~', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cells.lib", "cells.genlib"})
  void aDamagedFileIsReadOrRefusedButNeverCrashes(String file) throws IOException {
    String text = Files.readString(Libraries.EXAMPLES.resolve(file));
    var random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 150; trial++) {
      int at = random.nextInt(text.length() - 20);
      char mark = "(){};:\"\\/*, -e\n".charAt(random.nextInt(15));
      try {
        library(text.substring(0, at) + mark + text.substring(at + random.nextInt(20)));
      } catch (BadInputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 149);
  }
}
