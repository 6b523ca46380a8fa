package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.GateNetlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Recovers the logic cells between some cut points, from a flat graph that has no loops. */
final class CellTracer {
  private static final int UNSEEN = -1;
  private static final int OPEN = -2;

  private final FlatGraph flat;
  private final int inputCount;
  private final int[] signals;
  private final List<GateNetlist.Gate> gates = new ArrayList<>();
  private final IntList path = new IntList();

  private CellTracer(FlatGraph flat, CutPoints cuts) {
    this.flat = flat;
    inputCount = cuts.inputs().size();
    signals = new int[2 * flat.graph.left.size()];
    Arrays.fill(signals, UNSEEN);
    for (int i = 0; i < inputCount; i++) {
      signals[Literal.of(cuts.inputs().get(i))] = i;
    }
  }

  /**
   * Empty if there is other logic than cells, wires and constants. Cells that reach no output come
   * last, unless an undriven net leads to them.
   */
  static Optional<GateNetlist> trace(FlatGraph flat, CutPoints cuts) {
    if (flat.cells.isEmpty() && flat.kept.isEmpty()) {
      return Optional.empty();
    }
    var tracer = new CellTracer(flat, cuts);
    var outputs = new ArrayList<Integer>();
    for (int literal : cuts.outputs().toArray()) {
      if (!tracer.trace(literal)) {
        return Optional.empty();
      }
      outputs.add(tracer.signals[literal]);
    }
    for (NetGraph.CellSite site : flat.cells) {
      tracer.path.clear();
      tracer.trace(Literal.of(site.firstWire()));
    }
    return Optional.of(new GateNetlist(tracer.inputCount, tracer.gates, outputs));
  }

  private boolean trace(int root) {
    path.add(root);
    while (!path.isEmpty()) {
      int literal = path.last();
      if (signals[literal] >= 0) {
        path.pop();
      } else if (literal <= Literal.TRUE) {
        signals[literal] = add(new GateNetlist.Lut(new long[] {-literal}, new int[0]));
      } else if (!flat.graph.isWire(literal) || !visit(literal)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Numbers a wire, or first pushes one of its fanins. False if no netlist of cells can be made.
   */
  private boolean visit(int literal) {
    NetGraph.CellSite site = flat.cellAt(Literal.node(literal));
    int[] fanins =
        site == null
            ? new int[] {flat.graph.left.get(Literal.node(literal))}
            : site.inputs().toArray();
    signals[literal] = OPEN;
    for (int pin = 0; pin < fanins.length; pin++) {
      if (fanins[pin] < 0 || signals[fanins[pin]] == OPEN) {
        return false;
      }
      if (signals[fanins[pin]] == UNSEEN) {
        path.add(fanins[pin]);
        return true;
      }
      fanins[pin] = signals[fanins[pin]];
    }
    if (site == null) {
      signals[literal] = fanins[0];
      return true;
    }
    for (int output = 0; output < site.cell().outputPins().size(); output++) {
      signals[Literal.of(site.firstWire() + output)] =
          add(new GateNetlist.Instance(site.cell(), fanins, output));
    }
    return true;
  }

  private int add(GateNetlist.Gate gate) {
    gates.add(gate);
    return inputCount + gates.size() - 1;
  }
}
