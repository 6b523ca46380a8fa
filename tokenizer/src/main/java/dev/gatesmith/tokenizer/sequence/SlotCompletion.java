package dev.gatesmith.tokenizer.sequence;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;

/**
 * Finds the tokens that finish an open slot where there is nothing to choose: one built literal
 * meets its soft sets, or none does and one gate over two built literals does.
 */
public final class SlotCompletion {
  private static final int[] NONE = {};

  private final PartialCircuit circuit;
  private final NodeTables tables;

  /** The built literals that are true wherever the gate being tried must be. */
  private final IntList fanins = new IntList();

  /** It follows the circuit as that is written. */
  public SlotCompletion(PartialCircuit circuit) {
    this.circuit = circuit;
    tables = circuit.gates().tables();
  }

  /** Empty if there is no such way to finish the slot, or more than one. */
  public int[] soleTokens() {
    int found = Literal.NONE;
    int first = circuit.source().config().pointerTokens() ? Literal.FALSE : Literal.of(1);
    for (int literal = first; literal < 2 * circuit.candidateCount(); literal++) {
      if (isBuilt(literal) && circuit.slot().isMetBy(tables, literal, Slot.SOFT_ON)) {
        if (found != Literal.NONE) {
          return NONE;
        }
        found = literal;
      }
    }
    return found == Literal.NONE ? soleGate() : new int[] {Token.of(found)};
  }

  private int[] soleGate() {
    int[] found = NONE;
    for (int gate = 0; gate < Token.GATES; gate++) {
      long[] on = circuit.slot().set(gate == Token.NAND ? Slot.SOFT_OFF : Slot.SOFT_ON);
      long[] off = circuit.slot().set(gate == Token.NAND ? Slot.SOFT_ON : Slot.SOFT_OFF);
      listFanins(on);
      for (int i = 0; i < fanins.size(); i++) {
        for (int j = 0; j < i; j++) {
          if (tables.isAndFalseOn(off, fanins.get(j), fanins.get(i))) {
            if (found.length > 0) {
              return NONE;
            }
            found = new int[] {gate, Token.of(fanins.get(j)), Token.of(fanins.get(i))};
          }
        }
      }
    }
    return found;
  }

  private void listFanins(long[] on) {
    fanins.clear();
    for (int literal = Literal.of(1); literal < 2 * circuit.candidateCount(); literal++) {
      if (isBuilt(literal) && tables.isAndFalseOn(on, Literal.not(literal), Literal.TRUE)) {
        fanins.add(literal);
      }
    }
  }

  private boolean isBuilt(int literal) {
    return circuit.gates().isBuilt(Literal.node(literal));
  }
}
