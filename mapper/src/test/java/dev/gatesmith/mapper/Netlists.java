package dev.gatesmith.mapper;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.fixtures.BruteForce;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import dev.gatesmith.mapper.netlist.NetlistProof;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;

/** Libraries for tests, and an evaluator of netlists that shares no code with the proof. */
final class Netlists {
  static final Path EXAMPLES = Path.of(System.getProperty("gatesmith.root"), "examples");
  static final CellLibrary CELLS =
      CellLibrary.read(List.of(EXAMPLES.resolve("cells.genlib")), LibraryOptions.DEFAULT);

  private Netlists() {}

  static CellLibrary library(String text) {
    return library(text, LibraryOptions.DEFAULT);
  }

  static CellLibrary library(String text, LibraryOptions options) {
    try {
      Path file = Files.writeString(Files.createTempFile("cells", ".txt"), text);
      try {
        return CellLibrary.read(List.of(file), options);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A genlib entry whose pins all have one delay. */
  static String gate(String name, double area, String function, double delay) {
    return "GATE %s %s Y=%s; PIN * UNKNOWN 1 999 %s 0 0 0\n".formatted(name, area, function, delay);
  }

  static BitSet allOutputs(Aig source) {
    var outputs = new BitSet();
    outputs.set(0, source.outputCount());
    return outputs;
  }

  static NetlistProof.Outcome proof(Aig source, MappedNetlist netlist) {
    return NetlistProof.check(SubjectGraph.of(source), netlist, Budget.unlimited());
  }

  static void assertComputes(MappedNetlist netlist, Aig source) {
    assertThat(agrees(netlist.gates(), source)).isTrue();
    assertThat(proof(source, netlist)).isEqualTo(NetlistProof.Outcome.PROVED);
  }

  static boolean agrees(GateNetlist netlist, Aig source) {
    for (long minterm = 0; minterm < 1L << source.inputCount(); minterm++) {
      boolean[] values = evaluate(netlist, minterm);
      boolean[] expected = BruteForce.evaluate(source, minterm);
      for (int i = 0; i < expected.length; i++) {
        if (values[netlist.outputs().get(i)] != expected[i]) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean[] evaluate(GateNetlist netlist, long minterm) {
    boolean[] values = new boolean[netlist.inputCount() + netlist.gates().size()];
    int signal = 0;
    for (; signal < netlist.inputCount(); signal++) {
      values[signal] = (minterm >> signal & 1) == 1;
    }
    for (GateNetlist.Gate gate : netlist.gates()) {
      int pins = 0;
      for (int pin = 0; pin < gate.fanins().length; pin++) {
        pins |= values[gate.fanins()[pin]] ? 1 << pin : 0;
      }
      values[signal++] =
          gate instanceof GateNetlist.Instance instance
              ? BruteForce.evaluate(instance.cell().function(), pins)[instance.output()]
              : (((GateNetlist.Lut) gate).table()[pins / 64] >>> pins & 1) == 1;
    }
    return values;
  }
}
