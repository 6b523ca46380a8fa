package dev.gatesmith.mapper.netlist;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Cells or LUTs, each with the literal of the mapped graph that it claims to compute. {@link
 * NetlistProof} takes no claim on trust.
 */
public final class MappedNetlist {
  private final GateNetlist gates;
  private final int[] literals;

  private MappedNetlist(GateNetlist gates, int[] literals) {
    this.gates = gates;
    this.literals = literals;
  }

  public GateNetlist gates() {
    return gates;
  }

  /** Signals are numbered as in {@link GateNetlist}. */
  public int literal(int signal) {
    return literals[signal];
  }

  /** Takes gates in topological order, and refuses one that reads a signal not yet made. */
  public static final class Builder {
    private final int inputCount;
    private final List<GateNetlist.Gate> gates = new ArrayList<>();
    private final IntList literals = new IntList();

    public Builder(int inputCount) {
      this.inputCount = inputCount;
      for (int input = 0; input < inputCount; input++) {
        literals.add(Literal.of(input + 1));
      }
    }

    /** Returns the signal that the cell drives. */
    public int addCell(Cell cell, int[] fanins, int literal) {
      return addCell(cell, fanins, new int[] {literal});
    }

    /**
     * Takes a literal for each output pin, read or not. Returns the signal of the first; the others
     * follow it.
     */
    public int addCell(Cell cell, int[] fanins, int[] outputLiterals) {
      if (fanins.length != cell.inputPins().size()
          || outputLiterals.length != cell.outputPins().size()) {
        throw new IllegalArgumentException(fanins.length + " fanins do not fit " + cell.name());
      }
      int first = literals.size();
      for (int output = 0; output < outputLiterals.length; output++) {
        add(new GateNetlist.Instance(cell, fanins, output), outputLiterals[output]);
      }
      return first;
    }

    /** Refuses a table of the wrong length, since the proof reads only the words that it has. */
    public int addLut(long[] table, int[] fanins, int literal) {
      if (table.length != TruthTables.words(fanins.length)) {
        throw new IllegalArgumentException(
            table.length + " words do not fit " + fanins.length + " fanins");
      }
      return add(new GateNetlist.Lut(table, fanins), literal);
    }

    private int add(GateNetlist.Gate gate, int literal) {
      for (int fanin : gate.fanins()) {
        Objects.checkIndex(fanin, literals.size());
      }
      gates.add(gate);
      literals.add(literal);
      return literals.size() - 1;
    }

    public MappedNetlist build(int[] outputs) {
      var signals = new ArrayList<Integer>(outputs.length);
      for (int output : outputs) {
        signals.add(Objects.checkIndex(output, literals.size()));
      }
      return new MappedNetlist(new GateNetlist(inputCount, gates, signals), literals.toArray());
    }
  }
}
