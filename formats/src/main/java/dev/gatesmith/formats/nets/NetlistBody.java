package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.xag.Xag;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The logic that a writer puts in a file: a design's AIG, a mapping of it, or its XOR-AND graph.
 * Nodes are numbered as in an AIG, and a mapping's signal {@code s} is node {@code s + 1}.
 */
public record NetlistBody(Design design, Optional<GateNetlist> mapping, Optional<Xag> xag) {
  /** Writes the gate that drives a node, in one format. */
  public interface GateWriter {
    /** The fanins are literals. */
    void andGate(int gate, int a, int b);

    /** The fanins are literals that are not negated. */
    default void xorGate(int gate, int a, int b) {
      long[] table = {0x6666_6666_6666_6666L};
      lut(table, new int[] {Literal.node(a) - 1, Literal.node(b) - 1}, gate);
    }

    /** The fanins are signals. The cell's outputs drive {@code node} and the nodes after it. */
    void cell(Cell cell, int[] fanins, int node);

    /** The fanins are signals. */
    void lut(long[] table, int[] fanins, int node);
  }

  public NetlistBody(Design design, Optional<GateNetlist> mapping) {
    this(design, mapping, Optional.empty());
  }

  public static NetlistBody withXors(Design design) {
    return new NetlistBody(design, Optional.empty(), Optional.of(Xag.of(design.logic())));
  }

  public int firstGate() {
    return design.logic().firstGate();
  }

  public int nodeCount() {
    return mapping.isPresent()
        ? firstGate() + mapping.get().gates().size()
        : xag.isPresent() ? xag.get().nodeCount() : design.logic().nodeCount();
  }

  /** The literal of an output of the logic. */
  public int output(int index) {
    return mapping.isPresent()
        ? Literal.of(mapping.get().outputs().get(index) + 1)
        : xag.isPresent() ? xag.get().output(index) : design.logic().output(index);
  }

  /** The library cells in use, in the order of their first instances. */
  public List<Cell> cells() {
    Set<Cell> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    var cells = new ArrayList<Cell>();
    for (GateNetlist.Gate gate : mapping.map(GateNetlist::gates).orElse(List.of())) {
      if (gate instanceof GateNetlist.Instance instance && seen.add(instance.cell())) {
        cells.add(instance.cell());
      }
    }
    return cells;
  }

  /** Each gate comes after its fanins. */
  public void writeGates(GateWriter writer) {
    if (xag.isPresent()) {
      Xag logic = xag.get();
      for (int gate = logic.firstGate(); gate < logic.nodeCount(); gate++) {
        if (logic.isXor(gate)) {
          writer.xorGate(gate, logic.fanin1(gate), logic.fanin0(gate));
        } else {
          writer.andGate(gate, logic.fanin0(gate), logic.fanin1(gate));
        }
      }
      return;
    }
    if (mapping.isEmpty()) {
      Aig logic = design.logic();
      for (int gate = logic.firstGate(); gate < logic.nodeCount(); gate++) {
        writer.andGate(gate, logic.fanin0(gate), logic.fanin1(gate));
      }
      return;
    }
    int node = firstGate();
    for (GateNetlist.Gate gate : mapping.get().gates()) {
      if (gate instanceof GateNetlist.Instance instance && instance.output() == 0) {
        writer.cell(instance.cell(), gate.fanins(), node);
      } else if (gate instanceof GateNetlist.Lut lut) {
        writer.lut(lut.table(), gate.fanins(), node);
      }
      node++;
    }
  }
}
