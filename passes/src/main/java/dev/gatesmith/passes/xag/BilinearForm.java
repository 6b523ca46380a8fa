package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.BitSet;

/**
 * Builds a function from its algebraic normal form (ANF), the XOR of monomials. With the inputs
 * split in two halves, the coefficients are a matrix over the monomials of the halves. Given those
 * monomials, which all functions of the same inputs share, the function takes one AND for each unit
 * of the matrix's rank over GF(2).
 */
final class BilinearForm {
  /** A row of the matrix is one word. */
  static final int MAX_HALF = TruthTables.WORD_VARIABLES;

  private final BitSet monomials;
  private final int variables;

  BilinearForm(long[] table, int variables) {
    this.variables = variables;
    long[] anf = table.clone();
    for (int variable = 0; variable < variables; variable++) {
      int stride = (1 << variable) / Long.SIZE;
      for (int word = 0; word < anf.length; word++) {
        long ones = TruthTables.variable(variable, word);
        anf[word] ^= ones & (stride == 0 ? anf[word] << (1 << variable) : anf[word ^ stride]);
      }
    }
    monomials = BitSet.valueOf(anf).get(0, 1 << variables);
  }

  /**
   * Returns the function's literal.
   *
   * @param firstHalf a mask of the inputs; neither half may have more than {@link #MAX_HALF}
   */
  int build(TimedLogic logic, int[] inputs, int firstHalf) {
    int secondHalf = ~firstHalf & ((1 << variables) - 1);
    int[] rowInputs = select(inputs, firstHalf);
    int[] columnInputs = select(inputs, secondHalf);
    long[] rows = new long[1 << rowInputs.length];
    for (int each = monomials.nextSetBit(0); each >= 0; each = monomials.nextSetBit(each + 1)) {
      rows[compress(each, firstHalf)] |= 1L << compress(each, secondHalf);
    }
    // The first row and column belong to the monomial 1, and so need no AND.
    int result = polynomial(logic, columnInputs, rows[0]);
    rows[0] = 0;
    result = logic.xor(result, polynomial(logic, rowInputs, eliminate(rows, 1)));
    for (int pivot = 1; pivot < rows.length; pivot++) {
      long row = rows[pivot];
      if (row != 0) {
        int left = polynomial(logic, rowInputs, eliminate(rows, row));
        result = logic.xor(result, logic.and(left, polynomial(logic, columnInputs, row)));
      }
    }
    return result;
  }

  /** Adds {@code row} to each row that has its lowest bit, and returns the mask of those. */
  private static long eliminate(long[] rows, long row) {
    long column = 0;
    for (int index = 0; index < rows.length; index++) {
      if ((rows[index] & Long.lowestOneBit(row)) != 0) {
        rows[index] ^= row;
        column |= 1L << index;
      }
    }
    return column;
  }

  private static int polynomial(TimedLogic logic, int[] inputs, long terms) {
    int sum = Literal.FALSE;
    for (long rest = terms; rest != 0; rest &= rest - 1) {
      sum = logic.xor(sum, logic.product(inputs, Long.numberOfTrailingZeros(rest)));
    }
    return sum;
  }

  private static int[] select(int[] inputs, int mask) {
    int[] chosen = new int[Integer.bitCount(mask)];
    for (int rest = mask, count = 0; rest != 0; rest &= rest - 1) {
      chosen[count++] = inputs[Integer.numberOfTrailingZeros(rest)];
    }
    return chosen;
  }

  /** The bits that a mask selects, moved together. */
  private static int compress(int bits, int mask) {
    int packed = 0;
    for (int rest = mask, count = 0; rest != 0; rest &= rest - 1) {
      packed |= (bits >> Integer.numberOfTrailingZeros(rest) & 1) << count++;
    }
    return packed;
  }
}
