package dev.gatesmith.corpus.network;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.cell.DelayTarget;
import dev.gatesmith.mapper.graph.SubjectGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The sets of gates in which a circuit is written. Each also has inverters and constants.
 *
 * <pre>{@code
 * BooleanNetwork majorities = NetworkType.MIG.recast(graph);
 * }</pre>
 */
public enum NetworkType {
  AIG,
  OIG,
  XAG,
  MIG,
  PRIMARY,
  GTG;

  private static final Set<GenericGate> PRIMARY_GATES =
      EnumSet.range(GenericGate.BUF, GenericGate.XNOR2);
  private static final Set<GenericGate> GTG_GATES =
      EnumSet.complementOf(EnumSet.of(GenericGate.MAJ3));

  /** The name of its folder. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The caller proves the result, by its {@link BooleanNetwork#toAig}. */
  public BooleanNetwork recast(Aig graph) {
    return new BooleanNetwork(
        switch (this) {
          case AIG -> NodeTranslation.of(graph, GenericGate.AND2);
          case OIG -> NodeTranslation.of(graph, GenericGate.OR2);
          case MIG -> NodeTranslation.of(graph, GenericGate.MAJ3);
          case XAG -> NodeTranslation.of(Xag.of(graph));
          case PRIMARY -> cover(graph, PRIMARY_GATES);
          case GTG -> cover(graph, GTG_GATES);
        });
  }

  private static GateNetlist cover(Aig graph, Set<GenericGate> gates) {
    var library = CellLibrary.of(gates.stream().map(GenericGate::unitCell).toList());
    var options =
        new CellMapper.Options(
            DelayTarget.NONE,
            false,
            CellMapper.usualOperators(graph.gateCount()),
            CellMapper.usualCuts(graph.gateCount()));
    return withoutBuffers(
        new CellMapper(library).map(SubjectGraph.of(graph), options, new BitSet()).gates());
  }

  /** A cover has a buffer where redundant logic only repeats a signal. */
  private static GateNetlist withoutBuffers(GateNetlist cover) {
    int inputs = cover.inputCount();
    int[] renamed = IntStream.range(0, inputs + cover.gates().size()).toArray();
    var kept = new ArrayList<GateNetlist.Gate>();
    int signal = inputs;
    for (GateNetlist.Gate gate : cover.gates()) {
      int[] fanins = Arrays.stream(gate.fanins()).map(fanin -> renamed[fanin]).toArray();
      if (gate instanceof GateNetlist.Instance instance
          && instance.cell().equals(GenericGate.BUF.cell())) {
        renamed[signal++] = fanins[0];
      } else {
        renamed[signal++] = inputs + kept.size();
        kept.add(
            gate instanceof GateNetlist.Instance instance
                ? new GateNetlist.Instance(instance.cell(), fanins)
                : gate);
      }
    }
    return new GateNetlist(
        inputs, kept, cover.outputs().stream().map(old -> renamed[old]).toList());
  }
}
