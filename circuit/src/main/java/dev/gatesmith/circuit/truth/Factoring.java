package dev.gatesmith.circuit.truth;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Turns a cover into gates by algebraic factoring: Brayton's generic method on quick kernels. */
public final class Factoring {
  /** Dividing by a kernel is quadratic in the cubes, so larger covers are split by a literal. */
  private static final int MAX_KERNEL_CUBES = 256;

  /** Past either bound, what is left stays a sum of products. */
  private static final int MAX_DEPTH = 200;

  private static final long MAX_WORK = 1L << 28;

  private final AndGates gates;
  private final int[] leaves;
  private final int[] counts;
  private final int[] factors;
  private long work;

  private Factoring(int variables, AndGates gates, int[] leaves) {
    this.gates = gates;
    this.leaves = leaves;
    counts = new int[2 * variables];
    factors = new int[2 * variables];
  }

  /** Builds a cover whose variable {@code v} is the literal {@code leaves[v]}. */
  public static int build(Cover cover, AndGates gates, int[] leaves) {
    return new Factoring(cover.variables(), gates, leaves).factor(cover, 0);
  }

  private int factor(Cover cover, int depth) {
    if (cover.cubeCount() <= 1) {
      return cover.cubeCount() == 0 ? Literal.FALSE : product(cover.bits, 0, cover.words);
    }
    long[] common = cover.commonCube();
    if (!isEmpty(common)) {
      int rest = sum(cover.quotient(common, 0), depth);
      return gates.and(product(common, 0, common.length), rest);
    }
    return sum(cover, depth);
  }

  /** Takes one product at a time out of the cover, until no two cubes share a literal. */
  private int sum(Cover cover, int depth) {
    int[] terms = new int[cover.cubeCount()];
    int count = 0;
    Cover rest = cover;
    while (rest.cubeCount() > 1 && depth < MAX_DEPTH && work < MAX_WORK) {
      int literal = commonestLiteral(rest, null);
      if (literal == Literal.NONE) {
        break;
      }
      if (rest.cubeCount() <= MAX_KERNEL_CUBES) {
        Cover quotient = rest.quotient(kernel(rest));
        long[] common = quotient.commonCube();
        if (quotient.cubeCount() > 1) {
          quotient = quotient.quotient(common, 0);
          Cover divisor = rest.quotient(quotient);
          common = divisor.commonCube();
          // A cube that is there twice divides everything, and then neither part is any smaller.
          boolean splits =
              divisor.cubeCount() > 1
                  && divisor.cubeCount() * quotient.cubeCount() <= rest.cubeCount();
          if (splits && isEmpty(common)) {
            terms[count++] = gates.and(factor(divisor, depth + 1), factor(quotient, depth + 1));
            rest = rest.remainder(divisor, quotient);
            continue;
          }
        }
        int within = commonestLiteral(rest, common);
        literal = within == Literal.NONE ? literal : within;
      }
      int cofactor = factor(rest.quotient(cubeOf(literal, rest), 0), depth + 1);
      terms[count++] = gates.and(Literal.translate(literal, leaves), cofactor);
      rest = rest.without(literal);
    }
    for (int cube = 0; cube < rest.cubeCount(); cube++) {
      terms[count++] = product(rest.bits, cube * rest.words, rest.words);
    }
    return gates.orAll(terms, count);
  }

  /** Divides by repeated literals, the rarest first, until none repeats. */
  private Cover kernel(Cover cover) {
    Cover kernel = cover;
    for (int literal = rarestLiteral(); literal != Literal.NONE; literal = rarestLiteral()) {
      kernel = kernel.quotient(cubeOf(literal, kernel), 0);
      kernel = kernel.quotient(kernel.commonCube(), 0);
      countLiterals(kernel);
    }
    return kernel;
  }

  /** Of the literals that the last count found more than once. */
  private int rarestLiteral() {
    int best = Literal.NONE;
    for (int literal = 0; literal < counts.length; literal++) {
      if (counts[literal] > 1 && (best == Literal.NONE || counts[literal] < counts[best])) {
        best = literal;
      }
    }
    return best;
  }

  /** Of the literals that occur more than once, and in the cube {@code among} if one is given. */
  private int commonestLiteral(Cover cover, long @Nullable [] among) {
    countLiterals(cover);
    int best = Literal.NONE;
    for (int literal = 0; literal < counts.length; literal++) {
      if (counts[literal] > (best == Literal.NONE ? 1 : counts[best])
          && (among == null || (among[literal / Long.SIZE] & (1L << literal)) != 0)) {
        best = literal;
      }
    }
    return best;
  }

  private void countLiterals(Cover cover) {
    Arrays.fill(counts, 0);
    work += counts.length;
    for (int cube = 0; cube < cover.cubeCount(); cube++) {
      for (int word = 0; word < cover.words; word++) {
        long bits = cover.bits[cube * cover.words + word];
        work += 1 + Long.bitCount(bits);
        for (; bits != 0; bits &= bits - 1) {
          counts[word * Long.SIZE + Long.numberOfTrailingZeros(bits)]++;
        }
      }
    }
  }

  private int product(long[] cubes, int at, int words) {
    int count = 0;
    for (int word = 0; word < words; word++) {
      for (long bits = cubes[at + word]; bits != 0; bits &= bits - 1) {
        int literal = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        factors[count++] = Literal.translate(literal, leaves);
      }
    }
    return gates.andAll(factors, count);
  }

  private static long[] cubeOf(int literal, Cover like) {
    long[] cube = new long[like.words];
    cube[literal / Long.SIZE] = 1L << literal;
    return cube;
  }

  private static boolean isEmpty(long[] cube) {
    for (long word : cube) {
      if (word != 0) {
        return false;
      }
    }
    return true;
  }
}
