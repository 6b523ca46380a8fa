package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;

/**
 * ESOP balancing, after Häner and Soeken, "Lowering the T-depth of Quantum Circuits By Reducing the
 * Multiplicative Depth Of Logic Networks". A function of up to six inputs is written as an XOR of
 * products, and each product is built from its earliest factors first.
 *
 * <p>The products are a pseudo-Kronecker expansion: at each variable it takes the Shannon or Davio
 * expansion with the earliest result, and then the fewest literals.
 */
final class Esop {
  private static final int VARIABLES = TruthTables.WORD_VARIABLES;

  /** Inputs that are earlier than the latest by more levels than this count as equally early. */
  private static final int LEVELS_WEIGHED = 8;

  /** A list of products. */
  private static final class Cover {
    static final Cover ZERO = new Cover(new int[0], 0, 0);
    static final Cover ONE = new Cover(new int[1], 0, 0);

    /** Masks of the variables that appear plain, and above them of the negated ones. */
    final int[] cubes;

    /** Of the heaviest product. An input weighs two to its level, so the logarithm is a level. */
    final int weight;

    final int literals;

    Cover(int[] cubes, int weight, int literals) {
      this.cubes = cubes;
      this.weight = weight;
      this.literals = literals;
    }

    Cover times(int literalBit, int literalWeight) {
      int[] longer = cubes.clone();
      Arrays.setAll(longer, index -> cubes[index] | literalBit);
      return cubes.length == 0
          ? this
          : new Cover(longer, weight + literalWeight, literals + cubes.length);
    }

    Cover plus(Cover other) {
      int[] both = Arrays.copyOf(cubes, cubes.length + other.cubes.length);
      System.arraycopy(other.cubes, 0, both, cubes.length, other.cubes.length);
      return new Cover(both, Math.max(weight, other.weight), literals + other.literals);
    }

    Cover better(Cover other) {
      int order = Integer.compare(level(), other.level());
      return order < 0 || (order == 0 && literals <= other.literals) ? this : other;
    }

    int level() {
      return weight == 0 ? 0 : Integer.SIZE - Integer.numberOfLeadingZeros(weight - 1);
    }
  }

  private final int[] weights;

  private Esop(int[] weights) {
    this.weights = weights;
  }

  /** Builds a function of the logic's inputs, and returns its literal. */
  static int build(TimedLogic logic, long function) {
    int[] inputs = logic.inputs();
    int earliest = Arrays.stream(inputs).map(logic::level).max().orElse(0) - LEVELS_WEIGHED;
    int[] weights = new int[inputs.length];
    int[] literals = new int[2 * VARIABLES];
    for (int input = 0; input < inputs.length; input++) {
      weights[input] = 1 << Math.max(0, logic.level(inputs[input]) - earliest);
      literals[input] = inputs[input];
      literals[VARIABLES + input] = Literal.not(inputs[input]);
    }
    int sum = Literal.FALSE;
    for (int cube : new Esop(weights).expand(function, 0).cubes) {
      sum = logic.xor(sum, logic.product(literals, cube));
    }
    return sum;
  }

  private Cover expand(long function, int variable) {
    if (function == 0 || function == -1) {
      return function == 0 ? Cover.ZERO : Cover.ONE;
    }
    long low = TruthTables.cofactor(function, variable, false);
    long high = TruthTables.cofactor(function, variable, true);
    Cover whenFalse = expand(low, variable + 1);
    if (low == high) {
      return whenFalse;
    }
    Cover whenTrue = expand(high, variable + 1);
    Cover difference = expand(low ^ high, variable + 1);
    int plain = 1 << variable;
    int negated = plain << VARIABLES;
    int weight = weights[variable];
    return whenFalse
        .plus(difference.times(plain, weight))
        .better(whenTrue.plus(difference.times(negated, weight)))
        .better(whenFalse.times(negated, weight).plus(whenTrue.times(plain, weight)));
  }
}
