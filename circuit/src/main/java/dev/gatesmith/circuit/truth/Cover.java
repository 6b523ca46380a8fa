package dev.gatesmith.circuit.truth;

import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/**
 * A sum of products over any number of variables, to which cubes can be added. A cube is a set of
 * bits: bit {@code 2v} if it needs variable {@code v} true, and bit {@code 2v + 1} if false.
 */
public final class Cover {
  private final int variables;
  final int words;
  long[] bits;
  private int cubeCount;

  /** The constant false. */
  public Cover(int variables) {
    this(variables, 4);
  }

  Cover(int variables, int expectedCubes) {
    this.variables = variables;
    words = Math.max(1, (2 * variables + Long.SIZE - 1) / Long.SIZE);
    bits = new long[words * Math.max(1, expectedCubes)];
  }

  public int variables() {
    return variables;
  }

  public int cubeCount() {
    return cubeCount;
  }

  public int literalCount() {
    int count = 0;
    for (int i = 0; i < cubeCount * words; i++) {
      count += Long.bitCount(bits[i]);
    }
    return count;
  }

  /** Adds a cube without literals, and returns its number. */
  public int addCube() {
    if ((cubeCount + 1) * words > bits.length) {
      bits = Arrays.copyOf(bits, 2 * bits.length);
    }
    return cubeCount++;
  }

  /** Makes a cube need a variable to have a value. */
  public void require(int cube, int variable, boolean value) {
    int literal = Literal.of(variable, !value);
    bits[cube * words + literal / Long.SIZE] |= 1L << literal;
  }

  public boolean requires(int cube, int variable, boolean value) {
    return has(cube, Literal.of(variable, !value));
  }

  /** A cube's literals over the variables, in rising order. */
  public int[] literals(int cube) {
    int count = 0;
    for (int word = 0; word < words; word++) {
      count += Long.bitCount(bits[cube * words + word]);
    }
    int[] literals = new int[count];
    for (int word = 0, at = 0; word < words; word++) {
      for (long rest = bits[cube * words + word]; rest != 0; rest &= rest - 1) {
        literals[at++] = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
      }
    }
    return literals;
  }

  /** A cube's character in BLIF and PLA files: 1, 0 or a dash. */
  public char symbol(int cube, int variable) {
    return requires(cube, variable, true) ? '1' : requires(cube, variable, false) ? '0' : '-';
  }

  /** The function as a truth table, which takes memory exponential in the variables. */
  public long[] table() {
    long[] table = new long[TruthTables.words(variables)];
    for (int cube = 0; cube < cubeCount; cube++) {
      long value = -1;
      int ones = 0;
      int free = table.length - 1;
      for (long rest = bits[cube * words]; rest != 0; rest &= rest - 1) {
        int literal = Long.numberOfTrailingZeros(rest);
        int variable = Literal.node(literal);
        if (variable < TruthTables.WORD_VARIABLES) {
          value &= TruthTables.variable(variable, 0) ^ Literal.negationMask(literal);
        } else {
          int bit = 1 << (variable - TruthTables.WORD_VARIABLES);
          free &= ~bit;
          ones |= Literal.isNegated(literal) ? 0 : bit;
        }
      }
      // Counts down through every subset of the free bits of a word's number.
      for (int subset = free; subset >= 0; subset = subset == 0 ? -1 : (subset - 1) & free) {
        table[ones | subset] |= value;
      }
    }
    return table;
  }

  boolean has(int cube, int literal) {
    return (bits[cube * words + literal / Long.SIZE] & (1L << literal)) != 0;
  }

  /** The literals that every cube has. */
  long[] commonCube() {
    long[] common = Arrays.copyOf(bits, words);
    for (int cube = 1; cube < cubeCount; cube++) {
      for (int word = 0; word < words; word++) {
        common[word] &= bits[cube * words + word];
      }
    }
    return common;
  }

  /** The cubes that contain the cube at {@code divisor[at]}, each without its literals. */
  Cover quotient(long[] divisor, int at) {
    var quotient = new Cover(variables, cubeCount / 2 + 1);
    for (int cube = 0; cube < cubeCount; cube++) {
      if (contains(cube, divisor, at)) {
        int to = quotient.addCube() * words;
        for (int word = 0; word < words; word++) {
          quotient.bits[to + word] = bits[cube * words + word] & ~divisor[at + word];
        }
      }
    }
    return quotient;
  }

  /** Algebraic division: the largest cover whose product with {@code divisor} is part of this. */
  Cover quotient(Cover divisor) {
    Cover candidates = quotient(divisor.bits, 0);
    var quotient = new Cover(variables, candidates.cubeCount);
    for (int cube = 0; cube < candidates.cubeCount; cube++) {
      boolean divides = true;
      for (int other = 1; other < divisor.cubeCount && divides; other++) {
        divides = indexOfProduct(candidates, cube, divisor, other) >= 0;
      }
      if (divides) {
        quotient.copy(candidates, cube);
      }
    }
    return quotient;
  }

  /** The cubes that are not in the product of two covers. */
  Cover remainder(Cover left, Cover right) {
    boolean[] covered = new boolean[cubeCount];
    for (int a = 0; a < left.cubeCount; a++) {
      for (int b = 0; b < right.cubeCount; b++) {
        covered[indexOfProduct(left, a, right, b)] = true;
      }
    }
    var remainder = new Cover(variables, cubeCount);
    for (int cube = 0; cube < cubeCount; cube++) {
      if (!covered[cube]) {
        remainder.copy(this, cube);
      }
    }
    return remainder;
  }

  /** The cubes that lack a literal. */
  Cover without(int literal) {
    var remainder = new Cover(variables, cubeCount);
    for (int cube = 0; cube < cubeCount; cube++) {
      if (!has(cube, literal)) {
        remainder.copy(this, cube);
      }
    }
    return remainder;
  }

  private void copy(Cover from, int cube) {
    int to = addCube() * words;
    for (int word = 0; word < words; word++) {
      bits[to + word] = from.bits[cube * words + word];
    }
  }

  private boolean contains(int cube, long[] other, int at) {
    for (int word = 0; word < words; word++) {
      if ((other[at + word] & ~bits[cube * words + word]) != 0) {
        return false;
      }
    }
    return true;
  }

  /** The cube that is the product of two cubes with no literal in common, or -1. */
  private int indexOfProduct(Cover left, int a, Cover right, int b) {
    for (int cube = 0; cube < cubeCount; cube++) {
      int word = 0;
      while (word < words
          && isDisjointUnion(
              bits[cube * words + word],
              left.bits[a * words + word],
              right.bits[b * words + word])) {
        word++;
      }
      if (word == words) {
        return cube;
      }
    }
    return -1;
  }

  private static boolean isDisjointUnion(long union, long a, long b) {
    return union == (a | b) && (a & b) == 0;
  }
}
