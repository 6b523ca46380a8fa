package dev.gatesmith.passes.rewire;

import dev.gatesmith.circuit.aig.Literal;
import java.util.SplittableRandom;

/**
 * The divisor literals that are true on a whole on-set. Only these can be fanins of an AND that
 * covers it.
 */
final class FaninCandidates {
  /** Bounds the quadratic search for a pair. */
  private static final int MAX_FIRST_FANINS = 48;

  private final TableCircuit circuit;
  private final SplittableRandom random;
  private final PatternSet rest;
  private final int[] literals;
  private int count;
  private int first;
  private int second;

  FaninCandidates(TableCircuit circuit, SplittableRandom random) {
    this.circuit = circuit;
    this.random = random;
    rest = circuit.newPatternSet();
    literals = new int[circuit.capacity()];
  }

  /** Collects the literals, in random order. */
  void collect(PatternSet onSet) {
    count = 0;
    for (int i = 0; i < circuit.divisorCount(); i++) {
      int literal = onSet.coveringLiteral(circuit.divisor(i));
      if (literal != Literal.NONE) {
        int place = (int) (((random.nextInt() & 0xFFFFFFFFL) * (count + 1)) >>> 32);
        literals[count++] = literals[place];
        literals[place] = literal;
      }
    }
  }

  int count() {
    return count;
  }

  int literal(int index) {
    return literals[index];
  }

  /** A literal that is also false on the whole off-set, or {@link Literal#NONE}. */
  int findSingle(PatternSet offSet, int maxLevel) {
    for (int i = 0; i < count; i++) {
      if (offSet.avoids(literals[i]) && circuit.level(literals[i]) <= maxLevel) {
        return literals[i];
      }
    }
    return Literal.NONE;
  }

  /** Looks for two literals, other than the focus's fanins, whose AND is false on the off-set. */
  boolean findPair(PatternSet offSet, int maxLevel) {
    int tried = 0;
    for (int i = 0; i < count && tried < MAX_FIRST_FANINS; i++) {
      // One of the two must be false at any given pattern; let that be the first.
      if (!offSet.isTrueAtPivot(literals[i]) && circuit.level(literals[i]) < maxLevel) {
        tried++;
        first = literals[i];
        rest.restrict(offSet, first);
        if (findSecond(maxLevel)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Adds the AND of the pair last found. */
  int addPair() {
    return circuit.addGate(first, second);
  }

  private boolean findSecond(int maxLevel) {
    for (int i = count - 1; i >= 0; i--) {
      second = literals[i];
      if (rest.avoids(second)
          && second != first
          && circuit.level(second) < maxLevel
          && !circuit.focusHasFanins(first, second)) {
        return true;
      }
    }
    return false;
  }
}
