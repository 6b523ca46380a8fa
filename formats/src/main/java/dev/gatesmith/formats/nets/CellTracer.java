package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.GateNetlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Recovers the cells that reach an output, from a flat graph that has no loops or undriven nets.
 */
final class CellTracer {
  private static final int UNSEEN = -1;
  private static final int OPEN = -2;

  private final FlatGraph flat;
  private final NetGraph.@Nullable CellSite[] cellOfWire;
  private final int[] signals;
  private final List<GateNetlist.Gate> gates = new ArrayList<>();
  private final IntList path = new IntList();

  private CellTracer(FlatGraph flat) {
    this.flat = flat;
    cellOfWire = new NetGraph.CellSite[flat.graph.left.size()];
    signals = new int[2 * cellOfWire.length];
    Arrays.fill(signals, UNSEEN);
    for (int i = 0; i < flat.inputs.size(); i++) {
      signals[Literal.of(flat.inputs.get(i))] = i;
    }
    for (NetGraph.CellSite site : flat.cells) {
      int outputs = site.cell().outputPins().size();
      Arrays.fill(cellOfWire, site.firstWire(), site.firstWire() + outputs, site);
    }
  }

  /** Empty if there is other logic than cells, wires and constants. */
  static Optional<GateNetlist> trace(FlatGraph flat) {
    if (flat.cells.isEmpty()) {
      return Optional.empty();
    }
    var tracer = new CellTracer(flat);
    var outputs = new ArrayList<Integer>();
    for (int i = 0; i < flat.outputs.size(); i++) {
      if (!tracer.trace(flat.outputs.get(i))) {
        return Optional.empty();
      }
      outputs.add(tracer.signals[flat.outputs.get(i)]);
    }
    return Optional.of(new GateNetlist(flat.inputs.size(), tracer.gates, outputs));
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
    NetGraph.CellSite site = cellOfWire[Literal.node(literal)];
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
    return flat.inputs.size() + gates.size() - 1;
  }
}
