package dev.gatesmith.mapper.match;

import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.ArrayList;

/** Any cell of up to six inputs, such as XOR, MAJ or MUX, matched by a search over its pins. */
final class GeneralCell {
  private final Pinout pinout;
  private final long table;
  private final int pinCount;

  GeneralCell(LibraryCell cell, long table, Units units) {
    this.table = table;
    pinCount = cell.inputCount();
    var groups = new ArrayList<int[]>();
    for (int pin = 0; pin < pinCount; pin++) {
      groups.add(new int[] {pin});
    }
    pinout = new Pinout(cell, groups, units);
  }

  /** Adds each way to permute and negate the leaves that makes the cell compute the function. */
  void fit(long function, int size, int phase, Matches.Builder matches) {
    if (size == pinCount && Long.bitCount(function) == Long.bitCount(table)) {
      assign(new int[pinCount], 0, 0, function, phase, matches);
    }
  }

  /** Adds each way to compute a function of one or two leaves with pins tied, to constants too. */
  void fitTied(long function, int size, int phase, Matches.Builder matches) {
    int[] sources = size == 1 ? new int[] {0, ~0, ~1} : new int[] {0, 1, 2, 3, ~0, ~1};
    int[] literals = new int[pinCount];
    for (int code = 0; code < Math.pow(sources.length, pinCount); code++) {
      for (int pin = 0, rest = code; pin < pinCount; pin++, rest /= sources.length) {
        literals[pin] = sources[rest % sources.length];
      }
      if (computes(literals, function, size)) {
        matches.add(phase, pinout, literals);
      }
    }
  }

  private void assign(
      int[] literals, int pin, int usedLeaves, long function, int phase, Matches.Builder matches) {
    if (pin == pinCount) {
      if (computes(literals, function, pinCount)) {
        matches.add(phase, pinout, literals);
      }
      return;
    }
    for (int literal = 0; literal < 2 * pinCount; literal++) {
      int leaf = Literal.node(literal);
      if ((usedLeaves >> leaf & 1) == 0
          && onesWhere(function, literal) == onesWhere(table, Literal.of(pin))) {
        literals[pin] = literal;
        assign(literals, pin + 1, usedLeaves | 1 << leaf, function, phase, matches);
      }
    }
  }

  private static int onesWhere(long function, int literal) {
    long variable = TruthTables.variable(Literal.node(literal), 0);
    return Long.bitCount(function & (variable ^ Literal.negationMask(literal)));
  }

  private boolean computes(int[] literals, long function, int size) {
    for (int minterm = 0; minterm < 1 << size; minterm++) {
      int pins = 0;
      for (int pin = 0; pin < pinCount; pin++) {
        int literal = literals[pin];
        pins |= (literal < 0 ? ~literal : (minterm >> Literal.node(literal) ^ literal) & 1) << pin;
      }
      if (((table >>> pins ^ function >>> minterm) & 1) != 0) {
        return false;
      }
    }
    return true;
  }
}
