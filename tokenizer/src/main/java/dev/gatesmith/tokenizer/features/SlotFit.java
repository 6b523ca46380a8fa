package dev.gatesmith.tokenizer.features;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.tokenizer.sequence.NodeTables;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.Slot;

/** Counts how each literal fits the open slot's four sets. */
final class SlotFit {
  private final PartialCircuit circuit;
  private final int[] sizes = new int[Slot.SETS];
  private final int[] misses;

  /**
   * For an input's literal, the number of pattern pairs in which making it true takes the slot from
   * its off-set to its on-set.
   */
  private final int[] influences;

  private int essentialInputs;

  SlotFit(PartialCircuit circuit, int capacity) {
    this.circuit = circuit;
    misses = new int[2 * capacity * Slot.SETS];
    influences = new int[2 * circuit.source().graph().firstGate()];
  }

  void update() {
    NodeTables tables = circuit.gates().tables();
    for (int which = 0; which < Slot.SETS; which++) {
      long[] set = circuit.slot().set(which);
      int size = 0;
      for (long word : set) {
        size += Long.bitCount(word);
      }
      sizes[which] = size;
    }
    for (int node = 0; node < circuit.gates().nodeCount(); node++) {
      for (int soft = Slot.SOFT_ON; soft <= Slot.SOFT_OFF; soft++) {
        int hard = soft - Slot.SOFT_ON;
        int inSoft = sizes[soft] == 0 ? 0 : tables.countTrue(node, circuit.slot().set(soft));
        // A soft set contains its hard one, which is mostly all of it or empty.
        int inHard =
            sizes[hard] == sizes[soft]
                ? inSoft
                : sizes[hard] == 0 ? 0 : tables.countTrue(node, circuit.slot().set(hard));
        note(node, soft, inSoft);
        note(node, hard, inHard);
      }
    }
    updateInfluences();
  }

  private void note(int node, int which, int trueAt) {
    int missed = which == Slot.HARD_ON || which == Slot.SOFT_ON ? sizes[which] - trueAt : trueAt;
    misses[Literal.of(node, false) * Slot.SETS + which] = missed;
    misses[Literal.of(node, true) * Slot.SETS + which] = sizes[which] - missed;
  }

  int size(int which) {
    return sizes[which];
  }

  /** The patterns of a set at which a literal has the wrong value. */
  int misses(int literal, int which) {
    return misses[literal * Slot.SETS + which];
  }

  boolean solves(int literal) {
    return misses(literal, Slot.SOFT_ON) == 0 && misses(literal, Slot.SOFT_OFF) == 0;
  }

  /** Zero for a literal that is not an input. */
  int influence(int literal) {
    return literal < influences.length ? influences[literal] : 0;
  }

  /** A bit mask of the inputs on which every function that meets the soft sets depends. */
  int essentialInputs() {
    return essentialInputs;
  }

  private void updateInfluences() {
    long[] onSet = circuit.slot().set(Slot.SOFT_ON);
    long[] offSet = circuit.slot().set(Slot.SOFT_OFF);
    essentialInputs = 0;
    for (int input = 0; input < circuit.source().graph().inputCount(); input++) {
      int rising = 0;
      int falling = 0;
      for (int word = 0; word < onSet.length; word++) {
        long sensitive = onSet[word] & TruthTables.flipped(offSet, 0, word, input);
        rising += Long.bitCount(sensitive & TruthTables.variable(input, word));
        falling += Long.bitCount(sensitive & ~TruthTables.variable(input, word));
      }
      influences[Literal.of(input + 1, false)] = rising;
      influences[Literal.of(input + 1, true)] = falling;
      essentialInputs |= rising + falling > 0 ? 1 << input : 0;
    }
  }
}
