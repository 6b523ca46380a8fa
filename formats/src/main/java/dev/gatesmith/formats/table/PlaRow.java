package dev.gatesmith.formats.table;

import java.util.BitSet;

/**
 * One product term of a PLA: its input literals, and the outputs whose on-set or off-set it is in.
 */
record PlaRow(int line, BitSet ones, BitSet zeros, BitSet on, BitSet off) {
  PlaRow(int line) {
    this(line, new BitSet(), new BitSet(), new BitSet(), new BitSet());
  }

  /** Whether some input makes this row set an output that the other clears. */
  boolean contradicts(PlaRow other) {
    return on.intersects(other.off)
        && !ones.intersects(other.zeros)
        && !zeros.intersects(other.ones);
  }
}
