package dev.gatesmith.corpus.network;

import static dev.gatesmith.circuit.aig.Literal.not;

import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.netlist.Cell;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The technology-independent gates of OpenLS-DGF, each as a cell named {@code GTECH_...}. */
enum GenericGate {
  BUF(1),
  INV(1),
  AND2(2),
  NAND2(2),
  OR2(2),
  NOR2(2),
  XOR2(2),
  XNOR2(2),
  MAJ3(3),
  NAND3(3),
  NOR3(3),
  MUX21(3),
  NMUX21(3),
  AOI21(3),
  OAI21(3);

  private static final Map<GenericGate, Cell> CELLS = new EnumMap<>(GenericGate.class);

  static {
    for (GenericGate gate : values()) {
      var builder = new AigBuilder(gate.inputCount);
      builder.addOutput(gate.build(builder, builder.inputs()));
      List<String> pins = List.of("A", "B", "C").subList(0, gate.inputCount);
      CELLS.put(gate, new Cell("GTECH_" + gate, pins, "Y", builder.build()));
    }
  }

  private final int inputCount;

  GenericGate(int inputCount) {
    this.inputCount = inputCount;
  }

  Cell cell() {
    return Objects.requireNonNull(CELLS.get(this));
  }

  /**
   * Gates cost nearly the same, so that the cover of least area has few nodes. Each pin adds a
   * little, or a wider gate with its pins tied together could stand in for a narrower one.
   */
  LibraryCell unitCell() {
    double cost = 1 + inputCount / 16.0;
    return new LibraryCell(cell(), cost, Collections.nCopies(inputCount, cost));
  }

  private int build(AndGates gates, int[] in) {
    return switch (this) {
      case BUF -> in[0];
      case INV -> not(in[0]);
      case AND2 -> gates.and(in[0], in[1]);
      case NAND2 -> not(gates.and(in[0], in[1]));
      case OR2 -> gates.or(in[0], in[1]);
      case NOR2 -> not(gates.or(in[0], in[1]));
      case XOR2 -> gates.xor(in[0], in[1]);
      case XNOR2 -> not(gates.xor(in[0], in[1]));
      case MAJ3 ->
          gates.or(
              gates.and(in[0], in[1]), gates.or(gates.and(in[0], in[2]), gates.and(in[1], in[2])));
      case NAND3 -> not(gates.and(gates.and(in[0], in[1]), in[2]));
      case NOR3 -> not(gates.or(gates.or(in[0], in[1]), in[2]));
      case MUX21 -> gates.mux(in[2], in[1], in[0]);
      case NMUX21 -> not(gates.mux(in[2], in[1], in[0]));
      case AOI21 -> not(gates.or(gates.and(in[0], in[1]), in[2]));
      case OAI21 -> not(gates.and(gates.or(in[0], in[1]), in[2]));
    };
  }
}
