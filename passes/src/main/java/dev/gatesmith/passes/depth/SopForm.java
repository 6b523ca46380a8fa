package dev.gatesmith.passes.depth;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.circuit.truth.TruthTables;

/**
 * A function of up to six variables as a sum of products (SOP), or as the complement of one. The
 * latest variable is factored out of its cubes unless that is slower, recursively.
 *
 * <p>A <em>part</em> of the SOP is a set of cubes and the set of variables not yet factored out of
 * them, both as bit masks.
 */
final class SopForm {
  static final int ALL_VARIABLES = (1 << TruthTables.WORD_VARIABLES) - 1;

  /** Means that no variable is factored out. */
  static final int FLAT = -1;

  /** Operands that are this many levels earlier than the latest all weigh the same. */
  private static final int SPAN = 24;

  private final boolean negated;
  private final int gates;
  private final int[] variablesOfCube;
  private final int[] cubesOfLiteral = new int[2 * TruthTables.WORD_VARIABLES];

  SopForm(long function, boolean negated) {
    Cover cover =
        Isop.cover(new long[] {negated ? ~function : function}, TruthTables.WORD_VARIABLES);
    this.negated = negated;
    gates = Math.max(0, cover.literalCount() - 1);
    variablesOfCube = new int[cover.cubeCount()];
    for (int cube = 0; cube < variablesOfCube.length; cube++) {
      for (int literal : cover.literals(cube)) {
        variablesOfCube[cube] |= 1 << Literal.node(literal);
        cubesOfLiteral[literal] |= 1 << cube;
      }
    }
  }

  /**
   * The weight 2^level, scaled by the latest operand's level. By Kraft's inequality, a tree of
   * two-input gates fits under a level if its operands together weigh no more than that level.
   */
  static long weight(int level, int latest) {
    return 1L << Math.max(0, level - latest + SPAN);
  }

  /** The inverse of {@link #weight(int, int)}, rounded up. */
  static int level(long weight, int latest) {
    return weight == 0 ? 0 : latest - SPAN + Long.SIZE - Long.numberOfLeadingZeros(weight - 1);
  }

  boolean isNegated() {
    return negated;
  }

  /** An upper bound, since literals are factored out and equal pairs of them shared. */
  int gates() {
    return gates;
  }

  int allCubes() {
    return (int) ((1L << variablesOfCube.length) - 1);
  }

  int cubesWith(int literal) {
    return cubesOfLiteral[literal];
  }

  /** The weight of the form's output, when each tree joins its earliest operands first. */
  long weight(long[] weights) {
    return weight(allCubes(), ALL_VARIABLES, weights);
  }

  /** The variable that {@link #weight} factors out of a part, or {@link #FLAT}. */
  int factorOf(int cubes, int variables, long[] weights) {
    int late = latestShared(cubes, variables, weights);
    return late != FLAT
            && factoredWeight(cubes, variables, late, weights)
                <= flatWeight(cubes, variables, weights)
        ? late
        : FLAT;
  }

  private long weight(int cubes, int variables, long[] weights) {
    long flat = flatWeight(cubes, variables, weights);
    int late = latestShared(cubes, variables, weights);
    return late == FLAT ? flat : Math.min(flat, factoredWeight(cubes, variables, late, weights));
  }

  private long flatWeight(int cubes, int variables, long[] weights) {
    long sum = 0;
    for (int left = cubes; left != 0; left &= left - 1) {
      long product = 0;
      int members = variablesOfCube[Integer.numberOfTrailingZeros(left)] & variables;
      for (; members != 0; members &= members - 1) {
        product += weights[Integer.numberOfTrailingZeros(members)];
      }
      sum += ofOneGate(product);
    }
    return sum;
  }

  private long factoredWeight(int cubes, int variables, int factor, long[] weights) {
    long sum = 0;
    int rest = cubes;
    for (int literal = 2 * factor; literal < 2 * factor + 2; literal++) {
      int group = cubes & cubesOfLiteral[literal];
      if (Integer.bitCount(group) > 1) {
        long quotient = weight(group, variables & ~(1 << factor), weights);
        sum += ofOneGate(weights[factor] + ofOneGate(quotient));
        rest &= ~group;
      }
    }
    return sum + weight(rest, variables, weights);
  }

  private int latestShared(int cubes, int variables, long[] weights) {
    int latest = FLAT;
    if (Integer.bitCount(cubes) < 2) {
      return FLAT;
    }
    for (int literal = 0; literal < cubesOfLiteral.length; literal++) {
      int variable = Literal.node(literal);
      if ((variables >> variable & 1) == 1
          && Integer.bitCount(cubes & cubesOfLiteral[literal]) > 1
          && (latest == FLAT || weights[variable] > weights[latest])) {
        latest = variable;
      }
    }
    return latest;
  }

  /** Rounds up to a power of two, since a subtree's output is at a whole level. */
  private static long ofOneGate(long weight) {
    return Long.highestOneBit(Math.max(0, 2 * weight - 1));
  }
}
