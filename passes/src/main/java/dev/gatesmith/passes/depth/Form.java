package dev.gatesmith.passes.depth;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.circuit.truth.TruthTables;

/**
 * A function of up to six variables as a sum of products, or as the negation of one.
 *
 * @param cubes for each cube, its literals over the variables
 * @param gates at most, since equal pairs of literals may be shared
 */
@SuppressWarnings("ArrayRecordComponent")
record Form(int[][] cubes, boolean negated, int gates) {
  /** Operands that are this many levels earlier than the latest all weigh the same. */
  private static final int SPAN = 24;

  static Form of(long function, boolean negated) {
    Cover cover =
        Isop.cover(new long[] {negated ? ~function : function}, TruthTables.WORD_VARIABLES);
    int[][] cubes = new int[cover.cubeCount()][];
    for (int cube = 0; cube < cubes.length; cube++) {
      cubes[cube] = cover.literals(cube);
    }
    return new Form(cubes, negated, Math.max(0, cover.literalCount() - 1));
  }

  /**
   * A tree of two-input gates fits under a level if its operands weigh no more than that level.
   * This is the weight of a level, given the latest operand's.
   */
  static long weight(int level, int latest) {
    return 1L << Math.max(0, level - latest + SPAN);
  }

  /** The least level that weighs as much. */
  static int level(long weight, int latest) {
    return weight == 0 ? 0 : latest - SPAN + Long.SIZE - Long.numberOfLeadingZeros(weight - 1);
  }

  /** The weight of the form's output, when each tree joins its earliest operands first. */
  long weight(long[] variableWeights) {
    long sum = 0;
    for (int[] cube : cubes) {
      long product = 0;
      for (int literal : cube) {
        product += variableWeights[Literal.node(literal)];
      }
      sum += Long.highestOneBit(Math.max(0, 2 * product - 1));
    }
    return sum;
  }
}
