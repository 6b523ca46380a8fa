package dev.gatesmith.passes.xag;

import static dev.gatesmith.passes.xag.AffineClasses.INPUTS;
import static dev.gatesmith.passes.xag.AffineClasses.MINTERMS;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.circuit.xag.XagBuilder;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Builds a five-input function {@code f} with the fewest ANDs, from the representative {@code r} of
 * its class. It finds a matrix A and an offset b for which {@code f(Ay ^ b) ^ r(y)} is affine in y,
 * by backtracking over A's columns. The 32 offsets are tried at once, one in each bit of a word.
 */
final class AffineMatch {
  /** Matches that are drawn; the one with the fewest XORs is kept. */
  private static final int DRAWS = 8;

  /** In a sum over inputs and ANDs, the bit for the constant true. */
  private static final int ONE = 1 << 30;

  private final int function;
  private final AffineClasses.Circuit circuit;
  private final int representative;
  private final int[] translations;
  private final int[] representativeTranslations;
  private final SplittableRandom random;

  // By y: the vector Ay, and for each offset f(Ay ^ b) ^ r(y).
  private final int[] images = new int[MINTERMS];
  private final int[] differences = new int[MINTERMS];

  private AffineMatch(int function, SplittableRandom random) {
    this.function = function;
    this.random = random;
    circuit = AffineClasses.representative(function);
    representative = circuit.function();
    translations = AffineClasses.translations(function);
    representativeTranslations = AffineClasses.translations(representative);
    differences[0] = function ^ -(representative & 1);
  }

  static Xag synthesize(int function, SplittableRandom random) {
    var match = new AffineMatch(function, random);
    Xag best = match.draw();
    for (int draw = 1; draw < DRAWS && best.xorCount() > 0; draw++) {
      Xag other = match.draw();
      best = other.xorCount() < best.xorCount() ? other : best;
    }
    return best;
  }

  private Xag draw() {
    int offsets = chooseColumns(1, -1, 1);
    if (offsets == 0) {
      throw new IllegalStateException("no affine match for " + Integer.toHexString(function));
    }
    int offset = Integer.numberOfTrailingZeros(offsets);
    int[] inputs = new int[INPUTS];
    for (int y = 0; y < MINTERMS; y++) {
      for (int input = 0; input < INPUTS; input++) {
        inputs[input] |= (y >> input & 1) << (images[y] ^ offset);
      }
    }
    return build(inputs);
  }

  /**
   * Completes the matrix, and returns the offsets that fit it, or 0.
   *
   * @param known the images below this power of two are chosen, and {@code taken} is their set
   */
  private int chooseColumns(int known, int offsets, int taken) {
    if (known == MINTERMS) {
      return offsets;
    }
    int start = random.nextInt(MINTERMS);
    for (int step = 0; step < MINTERMS; step++) {
      int column = start ^ step;
      int left = (taken >>> column & 1) == 0 ? offsets : 0;
      int nowTaken = taken;
      for (int low = 0; low < known && left != 0; low++) {
        int y = known + low;
        images[y] = images[low] ^ column;
        nowTaken |= 1 << images[y];
        differences[y] = translations[images[y]] ^ -(representative >>> y & 1);
        left &= ~(differences[y] ^ differences[low] ^ differences[known] ^ differences[0]);
        int autocorrelation = AffineClasses.bias(function ^ translations[images[y]]);
        if (autocorrelation != AffineClasses.bias(representative ^ representativeTranslations[y])) {
          left = 0;
        }
      }
      int found = left == 0 ? 0 : chooseColumns(2 * known, left, nowTaken);
      if (found != 0) {
        return found;
      }
    }
    return 0;
  }

  /** {@code inputs} are the tables of the representative's inputs, which are affine. */
  private Xag build(int[] inputs) {
    int[] substitutes = new int[INPUTS + circuit.ands()];
    Arrays.setAll(substitutes, index -> index < INPUTS ? affineSum(inputs[index]) : 1 << index);
    var builder = new XagBuilder(INPUTS);
    int[] literals = Arrays.copyOf(builder.inputs(), substitutes.length);
    for (int and = 0; and < circuit.ands(); and++) {
      int a = AffineClasses.sum(circuit.sums[2 * and], substitutes);
      int b = AffineClasses.sum(circuit.sums[2 * and + 1], substitutes);
      // Any two of a, b and !(a ^ b) have the same product, so the longest is left out.
      int third = a ^ b ^ ONE;
      if (terms(third) < Math.max(terms(a), terms(b))) {
        a = terms(a) < terms(b) ? a : b;
        b = third;
      }
      literals[INPUTS + and] = builder.and(xor(builder, a, literals), xor(builder, b, literals));
    }
    int output = AffineClasses.sum(circuit.sums[2 * circuit.ands()], substitutes);
    output ^= affineSum(function ^ circuit.evaluate(inputs));
    return builder.build(xor(builder, output, literals));
  }

  private static int affineSum(int table) {
    int sum = (table & 1) * ONE;
    for (int input = 0; input < INPUTS; input++) {
      sum |= ((table ^ table >>> (1 << input)) & 1) << input;
    }
    return sum;
  }

  private static int terms(int sum) {
    return Integer.bitCount(sum & ~ONE);
  }

  private static int xor(XagBuilder builder, int sum, int[] literals) {
    int literal = (sum & ONE) == 0 ? Literal.FALSE : Literal.TRUE;
    for (int rest = sum & ~ONE; rest != 0; rest &= rest - 1) {
      literal = builder.xor(literal, literals[Integer.numberOfTrailingZeros(rest)]);
    }
    return literal;
  }
}
