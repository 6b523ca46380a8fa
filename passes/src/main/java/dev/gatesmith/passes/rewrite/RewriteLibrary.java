package dev.gatesmith.passes.rewrite;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.truth.TruthTables;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Small circuits for every function of four inputs. The functions fall into 222 classes under
 * negating and permuting the inputs and negating the output (NPN).
 *
 * <p>The resource has a line for each class: a member's truth table in hexadecimal, then its
 * circuits as {@link NpnClassStructures} reads them. {@code RewriteLibraryGenerator}, among the
 * tests, writes it.
 */
final class RewriteLibrary {
  static final int INPUTS = 4;
  static final int ALL_MINTERMS = 0xFFFF;
  static final RewriteLibrary SHIPPED = new RewriteLibrary(readResource());

  /* A match holds three bits for each input of the class's circuits: the literal of the function's
   * variable that drives it. Above them come the output's negation and the class. */
  private static final int IDENTITY = 0b110_100_010_000;
  private static final int NEGATED_OUTPUT = 1 << 12;
  private static final int CLASS_SHIFT = 13;

  private final String[] lines;
  private final int[] matches = new int[ALL_MINTERMS + 1];

  /** Parsed on first use. Threads may race: a structures is immutable. */
  private final @Nullable NpnClassStructures[] classes;

  private RewriteLibrary(String text) {
    lines = text.split("\n", -1);
    classes = new NpnClassStructures[lines.length];
    for (int index = 0; index < lines.length && !lines[index].isEmpty(); index++) {
      matchClass(Integer.parseInt(lines[index], 0, INPUTS, 16), index, matches);
    }
  }

  /** How to compute a function, given in its 16 lowest bits, with its class's circuits. */
  int match(long function) {
    return matches[(int) function & ALL_MINTERMS];
  }

  NpnClassStructures structures(int match) {
    int index = match >> CLASS_SHIFT;
    NpnClassStructures structures = classes[index];
    if (structures == null) {
      structures = new NpnClassStructures(lines[index].substring(INPUTS).strip());
      classes[index] = structures;
    }
    return structures;
  }

  /** The literal, over the function's variables, that drives an input of the circuits. */
  static int driver(int match, int input) {
    return (match >> (3 * input)) & 7;
  }

  static boolean negatesOutput(int match) {
    return (match & NEGATED_OUTPUT) != 0;
  }

  /** Fills in the match, which is never 0, of every function in one function's class. */
  static void matchClass(int member, int index, int[] matches) {
    var found = new IntList();
    reach(member, index << CLASS_SHIFT | IDENTITY, matches, found);
    while (!found.isEmpty()) {
      int function = found.pop();
      int match = matches[function];
      reach(function ^ ALL_MINTERMS, match ^ NEGATED_OUTPUT, matches, found);
      int flipped = (function & 0x5555) << 1 | (function & 0xAAAA) >> 1;
      reach(flipped, renamed(match, 0, 1), matches, found);
      for (int low = 0; low + 1 < INPUTS; low++) {
        reach(swapped(function, low), renamed(match, 2 * low, 2 * low + 2), matches, found);
      }
    }
  }

  private static void reach(int function, int match, int[] matches, IntList found) {
    if (matches[function] == 0) {
      matches[function] = match;
      found.add(function);
    }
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

  /** Exchanges variable {@code low} with the next. */
  private static int swapped(int function, int low) {
    int shift = 1 << low;
    int moving = (int) (TruthTables.variable(low, 0) & ~TruthTables.variable(low + 1, 0));
    int changes = (function ^ function >> shift) & moving;
    return function ^ changes ^ changes << shift;
  }

  private static String readResource() {
    try (InputStream in = RewriteLibrary.class.getResourceAsStream("rewrite-library.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), StandardCharsets.US_ASCII);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
