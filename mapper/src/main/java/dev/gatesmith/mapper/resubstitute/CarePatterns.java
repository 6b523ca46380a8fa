package dev.gatesmith.mapper.resubstitute;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Simulated patterns of a window on which the target matters. A pattern is one {@code long}: bit
 * {@code d} is the value of divisor {@code d}, and the sign bit is the value of the target.
 */
final class CarePatterns {
  private static final int RANDOM_WORDS = 3;

  private final LutWindow window;
  private final SplittableRandom random;
  private final long[] block = new long[Long.SIZE];
  private long[] values = new long[0];
  private long[] patterns = new long[8 * Long.SIZE];
  private int count;
  private int windowNodes;

  CarePatterns(LutWindow window, SplittableRandom random) {
    this.window = window;
    this.random = random;
  }

  /** Starts over with random patterns, after the window has moved. */
  void restart() {
    count = 0;
    windowNodes = window.gates().nodeCount();
    values = values.length < windowNodes ? new long[2 * windowNodes] : values;
    for (int word = 0; word < RANDOM_WORDS; word++) {
      for (int input = 1; input <= window.gates().inputCount(); input++) {
        values[input] = random.nextLong();
      }
      simulate();
    }
  }

  /**
   * Adds a counterexample, and 63 neighbours that differ from it in one input. Neighbours differ in
   * few divisors, so they constrain the support far more than random patterns do.
   */
  void addCounterexample(int[] inputLiterals) {
    for (int input = 1; input <= window.gates().inputCount(); input++) {
      values[input] = random.nextBoolean() ? -1 : 0;
    }
    for (int literal : inputLiterals) {
      if (Literal.node(literal) > 0) {
        values[Literal.node(literal)] = ~Literal.negationMask(literal);
      }
    }
    int inputs = window.gates().inputCount();
    for (int bit = 1, first = random.nextInt(inputs + 1); bit <= Math.min(63, inputs); bit++) {
      values[1 + (first + bit) % inputs] ^= 1L << bit;
    }
    simulate();
  }

  int count() {
    return count;
  }

  long pattern(int index) {
    return patterns[index];
  }

  /** The values of some divisors in a pattern, as a minterm. */
  static int minterm(long pattern, int[] divisors) {
    int minterm = 0;
    for (int i = 0; i < divisors.length; i++) {
      minterm |= (int) (pattern >>> divisors[i] & 1) << i;
    }
    return minterm;
  }

  /** The minterms of some divisors at which the target has been seen with a value. */
  long[] mintermsWith(boolean value, int[] divisors) {
    var seen = new BitSet();
    for (int i = 0; i < count; i++) {
      if (patterns[i] < 0 == value) {
        seen.set(minterm(patterns[i], divisors));
      }
    }
    return TruthTables.of(seen, divisors.length);
  }

  private void simulate() {
    AigBuilder gates = window.gates();
    for (int gate = gates.inputCount() + 1; gate < windowNodes; gate++) {
      values[gate] = word(gates.fanin0(gate)) & word(gates.fanin1(gate));
    }
    Arrays.fill(block, 0);
    for (int i = 0; i < window.divisorCount(); i++) {
      block[i] = word(window.literal(window.divisor(i)));
    }
    block[Long.SIZE - 1] = word(window.literal(window.target()));
    transpose(block);
    if (count + Long.SIZE > patterns.length) {
      patterns = Arrays.copyOf(patterns, 2 * patterns.length);
    }
    for (long cares = word(window.care()); cares != 0; cares &= cares - 1) {
      patterns[count++] = block[Long.numberOfTrailingZeros(cares)];
    }
  }

  private long word(int literal) {
    return values[Literal.node(literal)] ^ Literal.negationMask(literal);
  }

  /** Transposes a square of bits by exchanging its off-diagonal blocks of width 1, 2, 4 and up. */
  private static void transpose(long[] rows) {
    for (int level = 0; level < TruthTables.WORD_VARIABLES; level++) {
      int width = 1 << level;
      long lowColumns = ~TruthTables.variable(level, 0);
      for (int row = 0; row < Long.SIZE; row = (row + width + 1) & ~width) {
        long changes = (rows[row] >>> width ^ rows[row + width]) & lowColumns;
        rows[row] ^= changes << width;
        rows[row + width] ^= changes;
      }
    }
  }
}
