package dev.gatesmith.tokenizer.sequence;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.window.Specification;

/**
 * An unfilled fanin or output of the partial circuit, with its on-sets and off-sets.
 *
 * <p>The <em>hard</em> sets come from three-valued evaluation run backwards: they are the patterns
 * at which the wrong value here makes an output wrong, whatever fills the other slots. The
 * <em>soft</em> sets contain them, and are what the slot must compute if its unfilled siblings
 * become constant true. Patterns that are already certain to be wrong are in none of the sets.
 */
public final class Slot {
  public static final int HARD_ON = 0;
  public static final int HARD_OFF = 1;
  public static final int SOFT_ON = 2;
  public static final int SOFT_OFF = 3;
  public static final int SETS = 4;

  private final int words;
  private final long[][] sets;
  private long position;

  Slot(int words) {
    this.words = words;
    sets = new long[SETS][words];
  }

  /** The live truth table of one of the four sets. */
  public long[] set(int which) {
    return sets[which];
  }

  /** See {@link TreePosition}. */
  public long position() {
    return position;
  }

  /** Whether a literal is true on an on-set, given by its number, and false on its off-set. */
  boolean isMetBy(NodeTables tables, int literal, int onSet) {
    for (int word = 0; word < words; word++) {
      long value = tables.word(literal, word);
      if (((sets[onSet][word] & ~value) | (sets[onSet + 1][word] & value)) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The patterns of one word at which a literal here would make an output certainly wrong. */
  long spoiledBy(NodeTables tables, int literal, int word) {
    long value = tables.word(literal, word);
    return (sets[HARD_ON][word] & ~value) | (sets[HARD_OFF][word] & value);
  }

  void becomeOutput(Specification specification, int output, long[] wrong) {
    position = TreePosition.ofOutput(output, specification.graph().outputCount());
    for (int word = 0; word < words; word++) {
      sets[HARD_ON][word] = specification.onSet(output, word) & ~wrong[word];
      sets[SOFT_ON][word] = sets[HARD_ON][word];
      sets[HARD_OFF][word] = specification.offSet(output, word) & ~wrong[word];
      sets[SOFT_OFF][word] = sets[HARD_OFF][word];
    }
  }

  /**
   * Makes this slot a fanin of the gate that fills another slot.
   *
   * @param sibling the finished first fanin, or {@link Literal#NONE} if this is the first
   */
  void becomeFanin(Slot parent, boolean nand, NodeTables tables, int sibling, long[] wrong) {
    boolean second = sibling != Literal.NONE;
    position = TreePosition.child(parent.position, second);
    int swap = nand ? 1 : 0;
    for (int word = 0; word < words; word++) {
      // Where the sibling is false, the gate is decided and this slot is a don't-care.
      long undecided = (second ? tables.word(sibling, word) : -1L) & ~wrong[word];
      for (int which = 0; which < SETS; which++) {
        sets[which][word] = parent.sets[which ^ swap][word] & undecided;
      }
      if (!second) {
        sets[HARD_OFF][word] = 0;
      }
    }
  }
}
