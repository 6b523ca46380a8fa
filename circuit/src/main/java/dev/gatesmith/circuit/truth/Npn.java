package dev.gatesmith.circuit.truth;

import dev.gatesmith.circuit.aig.Literal;

/**
 * NPN classification of the functions of four inputs: 222 classes under negating inputs, permuting
 * inputs and negating the output. A class's representative is its member with the lowest truth
 * table.
 *
 * <p>A <em>match</em> is an {@code int} that says how a circuit for the representative computes a
 * given function:
 *
 * <pre>{@code
 * int match = Npn.match(0x7777); // NAND of the variables 0 and 1
 * int table = Npn.representative(Npn.classOf(match));
 * int literal = Npn.driver(match, 0); // connect this to the circuit's input 0, and so on
 * boolean invert = Npn.negatesOutput(match);
 * }</pre>
 */
public final class Npn {
  public static final int INPUTS = 4;
  public static final int CLASSES = 222;

  private static final int ALL_MINTERMS = 0xFFFF;

  /* A match holds three bits for each input of the representative: the literal of the function's
   * variable that drives it. Above them come the output's negation and the class. */
  private static final int IDENTITY = 0b110_100_010_000;
  private static final int NEGATED_OUTPUT = 1 << 12;
  private static final int CLASS_SHIFT = 13;

  private static final Npn TABLE = new Npn();

  /** By truth table. No match is 0, which marks a function that is not yet classified. */
  private final int[] matches = new int[ALL_MINTERMS + 1];

  private final int[] representatives = new int[CLASSES];

  private Npn() {
    // A class has at most 2 * 2^4 * 4! members.
    int[] stack = new int[768];
    for (int function = 0, index = 0; index < CLASSES; function++) {
      if (matches[function] == 0) {
        representatives[index] = function;
        classify(function, index++, stack);
      }
    }
  }

  /** The match of the function in the 16 lowest bits. */
  public static int match(long function) {
    return TABLE.matches[(int) function & ALL_MINTERMS];
  }

  /** Classes are numbered from 0, in the order of their representatives. */
  public static int classOf(int match) {
    return match >> CLASS_SHIFT;
  }

  public static int representative(int classIndex) {
    return TABLE.representatives[classIndex];
  }

  /**
   * What drives an input of the representative: twice the function's variable, plus 1 if negated.
   */
  public static int driver(int match, int input) {
    return (match >> (3 * input)) & 7;
  }

  public static boolean negatesOutput(int match) {
    return (match & NEGATED_OUTPUT) != 0;
  }

  /**
   * Reaches the whole class by negating the output, negating variable 0 and swapping neighbours.
   */
  private void classify(int representative, int index, int[] stack) {
    int size = reach(representative, index << CLASS_SHIFT | IDENTITY, stack, 0);
    while (size > 0) {
      int function = stack[--size];
      int match = matches[function];
      size = reach(function ^ ALL_MINTERMS, match ^ NEGATED_OUTPUT, stack, size);
      int flipped = (function & 0x5555) << 1 | (function & 0xAAAA) >> 1;
      size = reach(flipped, renamed(match, 0, 1), stack, size);
      for (int low = 0; low + 1 < INPUTS; low++) {
        int swapped = (int) TruthTables.swap(function, low, low + 1);
        size = reach(swapped, renamed(match, 2 * low, 2 * low + 2), stack, size);
      }
    }
  }

  /** Pushes a function that has no match yet. Returns the stack's new size. */
  private int reach(int function, int match, int[] stack, int size) {
    if (matches[function] != 0) {
      return size;
    }
    matches[function] = match;
    stack[size] = function;
    return size + 1;
  }

  /** Exchanges two literals, and their negations, among a match's drivers. */
  private static int renamed(int match, int a, int b) {
    int result = match;
    for (int input = 0; input < INPUTS; input++) {
      int variable = Literal.node(driver(match, input));
      if (variable == Literal.node(a) || variable == Literal.node(b)) {
        result ^= (a ^ b) << (3 * input);
      }
    }
    return result;
  }
}
