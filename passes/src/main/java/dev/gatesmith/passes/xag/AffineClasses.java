package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;

/**
 * A circuit with the fewest ANDs for each of the 48 affine classes of five-input functions. Two
 * functions are in one class if an invertible affine map of the inputs and an affine term on the
 * output turn one into the other; neither changes the ANDs needed.
 *
 * <p>The table is computed when first used. It draws circuits of no AND, then of one, and so on,
 * each until all classes that need just that many have appeared.
 */
final class AffineClasses {
  static final int INPUTS = 5;
  static final int MINTERMS = 1 << INPUTS;

  /**
   * From Turan and Peralta, "The multiplicative complexity of Boolean functions on four and five
   * variables".
   */
  private static final int[] CLASSES_BY_ANDS = {1, 1, 3, 17, 26};

  private static final Map<Long, Circuit> BY_INVARIANT = generate();

  /**
   * Two sums for each AND, and last one for the output. A sum is a mask of inputs, then of ANDs.
   */
  static final class Circuit {
    final int[] sums;

    Circuit(int[] sums) {
      this.sums = sums;
    }

    int ands() {
      return sums.length / 2;
    }

    /** The truth table, when the inputs have the given ones. */
    int evaluate(int[] inputs) {
      int[] values = Arrays.copyOf(inputs, INPUTS + ands());
      for (int and = 0; and < ands(); and++) {
        values[INPUTS + and] = sum(sums[2 * and], values) & sum(sums[2 * and + 1], values);
      }
      return sum(sums[sums.length - 1], values);
    }

    int function() {
      int[] variables = new int[INPUTS];
      Arrays.setAll(variables, input -> (int) TruthTables.variable(input, 0));
      return evaluate(variables);
    }
  }

  private AffineClasses() {}

  /** The circuit of a function in the same class. */
  static Circuit representative(int function) {
    return Objects.requireNonNull(BY_INVARIANT.get(invariant(function)));
  }

  /** The XOR of the values that a mask selects. */
  static int sum(int mask, int[] values) {
    int sum = 0;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      sum ^= values[Integer.numberOfTrailingZeros(rest)];
    }
    return sum;
  }

  /** For each vector {@code v}, the table of {@code f(x ^ v)}. */
  static int[] translations(int function) {
    int[] tables = new int[MINTERMS];
    tables[0] = function;
    for (int vector = 1; vector < MINTERMS; vector++) {
      int input = Integer.numberOfTrailingZeros(vector);
      int ones = (int) TruthTables.variable(input, 0);
      int table = tables[vector & (vector - 1)];
      tables[vector] = (table & ones) >>> (1 << input) | (table & ~ones) << (1 << input);
    }
    return tables;
  }

  /** How far a table is from balanced, which its complement is too. */
  static int bias(int table) {
    return Math.abs(Integer.bitCount(table) - MINTERMS / 2);
  }

  /** Hashes the magnitudes of the Walsh and autocorrelation spectra, which tell all 48 apart. */
  private static long invariant(int function) {
    int[] translations = translations(function);
    long walsh = 0;
    long autocorrelation = 0;
    int linear = 0;
    for (int vector = 0; vector < MINTERMS; vector++) {
      walsh += TruthTables.mix(1, bias(function ^ linear));
      autocorrelation += TruthTables.mix(2, bias(function ^ translations[vector]));
      // A Gray code visits all linear functions.
      linear ^= (int) TruthTables.variable(Integer.numberOfTrailingZeros(vector + 1), 0);
    }
    return TruthTables.mix(walsh, autocorrelation);
  }

  private static Map<Long, Circuit> generate() {
    var table = new HashMap<Long, Circuit>();
    var random = new Random(1);
    for (int ands = 0; ands < CLASSES_BY_ANDS.length; ands++) {
      for (int goal = table.size() + CLASSES_BY_ANDS[ands]; table.size() < goal; ) {
        int[] sums = new int[2 * ands + 1];
        for (int index = 0; index < sums.length; index++) {
          sums[index] = random.nextInt(1 << (INPUTS + index / 2));
        }
        var circuit = new Circuit(sums);
        table.putIfAbsent(invariant(circuit.function()), circuit);
      }
    }
    return table;
  }
}
