package dev.gatesmith.mapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeveralOutputsTest {
  /** The sum is declared first, but is made from the carry. */
  private static final String HALF_ADDER =
      """
      library (adders) {
        time_unit : "1ps"; capacitive_load_unit (1, ff);
        cell (HA) {
          area : 7;
          pin (A, B) { direction : input; capacitance : 2; }
          pin (S) { direction : output; function : "A^B";
            timing () { related_pin : "A B"; cell_rise (scalar) { values ("12"); } }
            timing () { related_pin : "C"; cell_rise (scalar) { values ("5"); } } }
          pin (C) { direction : output; function : "A&B";
            timing () { related_pin : "A B"; cell_rise (scalar) { values ("10"); } } }
        }
      }
      """;

  private CellLibrary library;
  private Cell adder;

  @BeforeEach
  void readLibrary(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("adders.lib"), HALF_ADDER);
    library = CellLibrary.read(List.of(file), LibraryOptions.DEFAULT);
    adder = library.find("HA").orElseThrow().cell();
  }

  @Test
  void eachOutputIsProved() {
    Aig logic = adder.function();
    SubjectGraph graph = SubjectGraph.of(logic);
    int carry = graph.output(0);
    int sum = graph.output(1);
    assertThat(NetlistProof.check(graph, netlist(new int[] {carry, sum}, 2, 3), Budget.unlimited()))
        .isEqualTo(NetlistProof.Outcome.PROVED);
    assertThat(NetlistProof.check(graph, netlist(new int[] {sum, carry}, 3, 2), Budget.unlimited()))
        .isEqualTo(NetlistProof.Outcome.WRONG);
  }

  @Test
  void theCellCountsOnceAndAPathMayRunFromOneOutputToTheOther() {
    GateNetlist gates = netlist(new int[] {0, 0}, 2, 3).gates();
    Timing timing =
        Timing.underLoad(gates, library, PortConditions.typical(library).constraints(2, 2));

    assertThat(timing.area()).isEqualTo(7);
    assertThat(timing.counts()).isEqualTo(Map.of("HA", 1));
    assertThat(timing.delay()).isEqualTo(15);
    assertThat(timing.criticalPath()).map(Timing.Step::pin).containsExactly("", "A", "C");
    assertThat(timing.staticTiming().orElseThrow().criticalPath().get(0).load()).isEqualTo(2);
  }

  @Test
  void anInstanceWithoutAllItsOutputsIsRefused() {
    var carry = new GateNetlist.Instance(adder, new int[] {0, 1});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new GateNetlist(2, List.of(carry), List.of(2)));
  }

  private MappedNetlist netlist(int[] literals, int... outputs) {
    var builder = new MappedNetlist.Builder(2);
    builder.addCell(adder, new int[] {0, 1}, literals);
    return builder.build(outputs);
  }
}
