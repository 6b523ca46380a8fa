package dev.gatesmith.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.formats.graph.NetlistGraphMl;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class NetlistGraphMlTest {
  @Test
  void aTableFollowsTheOrderOfTheNodesAndNotOfThePins() {
    var builder = new AigBuilder(2);
    builder.addOutput(builder.and(builder.input(0), Literal.not(builder.input(1))));
    var cell = new Cell("andnot", List.of("A", "B"), "Y", builder.build());

    assertThat(text(2, new GateNetlist.Instance(cell, new int[] {0, 1})))
        .contains(">andnot<", ">64'h2222222222222222<");
    assertThat(text(2, new GateNetlist.Instance(cell, new int[] {1, 0})))
        .contains(">64'h4444444444444444<");
  }

  @Test
  void aSignalOnTwoPinsIsOneFanin() {
    assertThat(text(1, new GateNetlist.Lut(new long[] {0x7}, new int[] {0, 0})))
        .contains(">64'h5555555555555555<")
        .containsOnlyOnce("<edge source=\"0\"");
  }

  @Test
  void aTableOfSevenInputsIsWrittenWhole() {
    var firstPin = new long[] {0xaaaa_aaaa_aaaa_aaaaL, 0xaaaa_aaaa_aaaa_aaaaL};

    assertThat(text(7, new GateNetlist.Lut(firstPin, new int[] {6, 0, 1, 2, 3, 4, 5})))
        .contains(">LUT7<", ">128'hffffffffffffffff0000000000000000<");
  }

  @Test
  void aNameStaysText() {
    assertThat(text(1, new GateNetlist.Lut(new long[] {-1}, new int[0])))
        .contains(">GTECH_CONST1<", ">&lt;y&gt;&amp;?<");
  }

  private static String text(int inputs, GateNetlist.Gate gate) {
    var builder = new AigBuilder(inputs);
    builder.addOutput(Literal.FALSE);
    var ports = Boundary.combinational(Collections.nCopies(inputs, ""), List.of("<y>&\1"));
    return NetlistGraphMl.text(
        new Design("top", builder.build(), ports),
        new GateNetlist(inputs, List.of(gate), List.of(inputs)),
        null);
  }
}
