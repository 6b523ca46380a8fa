package dev.gatesmith.circuit.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.fixtures.BruteForce;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every builder against BigInteger: on all inputs at small widths, and on samples at large. */
class ArithmeticTest {
  private static final List<Integer> WIDTHS = List.of(1, 2, 3, 4, 13, 67);
  private static final int SAMPLES = 40;

  private interface Circuit {
    int[] build(Arithmetic arithmetic, int[] a, int[] b);
  }

  @ParameterizedTest
  @EnumSource
  void sumsAndDifferencesMatch(CarryForm form) {
    for (int n : WIDTHS) {
      check(form, n, n, n, Arithmetic::add, BigInteger::add);
      check(form, n, n, n, Arithmetic::subtract, BigInteger::subtract);
      check(form, n, n, n + 1, Arithmetic::subtractWithBorrow, BigInteger::subtract);
      Circuit plusOne = (arithmetic, a, b) -> arithmetic.addWithCarry(a, b, Literal.TRUE);
      check(form, n, n, n + 1, plusOne, (a, b) -> a.add(b).add(BigInteger.ONE));
      Circuit negation = (arithmetic, a, b) -> arithmetic.negateIf(b[0], a);
      check(form, n, 1, n, negation, (a, b) -> b.testBit(0) ? a.negate() : a);
    }
  }

  @ParameterizedTest
  @EnumSource
  void productsMatchWholeTruncatedAndSigned(CarryForm form) {
    for (int n : WIDTHS) {
      check(form, n, 3, n + 3, Arithmetic::multiply, BigInteger::multiply);
      check(
          form, 3, n, n, (arithmetic, a, b) -> arithmetic.multiply(a, b, n), BigInteger::multiply);
      int width = n + 2;
      Circuit extended =
          (arithmetic, a, b) ->
              arithmetic.multiply(
                  Words.resize(a, width, true), Words.resize(b, width, true), width);
      check(form, n, 2, width, extended, (a, b) -> signed(a, n).multiply(signed(b, 2)));
      var factor = BigInteger.valueOf(0b101100);
      Circuit scaled = (arithmetic, a, b) -> arithmetic.multiply(a, Words.constant(factor));
      check(form, n, 0, n + 6, scaled, (a, b) -> a.multiply(factor));
    }
  }

  @ParameterizedTest
  @EnumSource
  void comparisonsMatchAtEqualAndUnequalWidths(CarryForm form) {
    for (int n : WIDTHS) {
      Circuit equal = (arithmetic, a, b) -> new int[] {arithmetic.equal(a, b)};
      check(form, n, n, 1, equal, (a, b) -> bit(a.equals(b)));
      for (int m : List.of(n, 3)) {
        Circuit less = (arithmetic, a, b) -> new int[] {arithmetic.lessThan(a, b, false)};
        check(form, n, m, 1, less, (a, b) -> bit(a.compareTo(b) < 0));
        Circuit signedLess = (arithmetic, a, b) -> new int[] {arithmetic.lessThan(a, b, true)};
        check(form, n, m, 1, signedLess, (a, b) -> bit(signed(a, n).compareTo(signed(b, m)) < 0));
      }
    }
  }

  @Test
  void shiftsAndRotationsMatchAlsoPastTheWidth() {
    CarryForm form = CarryForm.GENERATE_PROPAGATE;
    for (int n : WIDTHS) {
      for (int m : List.of(0, 2, 4, 7)) {
        check(form, n, m, n, Arithmetic::shiftLeft, (a, b) -> a.shiftLeft(b.intValue()));
        Circuit low = (arithmetic, a, b) -> arithmetic.shiftRight(a, b, Literal.FALSE, 1);
        check(form, n, m, 1, low, (a, b) -> a.shiftRight(b.intValue()));
        Circuit signFilled = (arithmetic, a, b) -> arithmetic.shiftRight(a, b, a[n - 1], n);
        check(form, n, m, n, signFilled, (a, b) -> signed(a, n).shiftRight(b.intValue()));
        BinaryOperator<BigInteger> rotation =
            (a, b) -> a.shiftLeft(b.intValue() % n).or(a.shiftRight(n - b.intValue() % n));
        check(form, n, m, n, Arithmetic::rotateLeft, rotation);
      }
    }
  }

  @Test
  void reductionsMatch() {
    CarryForm form = CarryForm.GENERATE_PROPAGATE;
    for (int n : WIDTHS) {
      check(form, n, 0, 1, (of, a, b) -> new int[] {of.any(a)}, (a, b) -> bit(a.signum() > 0));
      check(form, n, 0, 1, (of, a, b) -> new int[] {of.all(a)}, (a, b) -> bit(a.bitCount() == n));
      Circuit parity = (of, a, b) -> new int[] {of.parity(a)};
      check(form, n, 0, 1, parity, (a, b) -> bit(a.bitCount() % 2 == 1));
    }
  }

  @Test
  void aConstantWordGivesItsValueBack() {
    int[] word = Words.constant(BigInteger.valueOf(-3), 8);

    assertThat(Words.value(word, true)).contains(BigInteger.valueOf(-3));
    assertThat(Words.value(word, false)).contains(BigInteger.valueOf(253));
    assertThat(Words.value(new int[] {Literal.of(1)}, false)).isEmpty();
  }

  @Test
  void operandsOfUnequalWidthAreRefused() {
    var arithmetic = new Arithmetic(new AigBuilder(0));

    assertThatIllegalArgumentException().isThrownBy(() -> arithmetic.add(new int[2], new int[3]));
  }

  private static void check(
      CarryForm form, int n, int m, int width, Circuit circuit, BinaryOperator<BigInteger> oracle) {
    var builder = new AigBuilder(n + m);
    int[] inputs = builder.inputs();
    builder.addOutputs(
        circuit.build(
            new Arithmetic(builder, form),
            Arrays.copyOf(inputs, n),
            Arrays.copyOfRange(inputs, n, n + m)));
    var graph = builder.build();
    var random = new Random(1);
    boolean exhaustive = n + m <= 8;
    for (int i = 0; i < (exhaustive ? 1 << (n + m) : SAMPLES); i++) {
      BigInteger both = exhaustive ? BigInteger.valueOf(i) : new BigInteger(n + m, random);
      BigInteger a = both.mod(BigInteger.ONE.shiftLeft(n));
      BigInteger b = both.shiftRight(n);
      assertThat(Arrays.toString(BruteForce.evaluate(graph, bits(both, n + m))))
          .as("%s and %s", a, b)
          .isEqualTo(Arrays.toString(bits(oracle.apply(a, b), width)));
    }
  }

  private static boolean[] bits(BigInteger value, int width) {
    boolean[] bits = new boolean[width];
    for (int bit = 0; bit < width; bit++) {
      bits[bit] = value.testBit(bit);
    }
    return bits;
  }

  private static BigInteger signed(BigInteger value, int width) {
    return value.testBit(width - 1) ? value.subtract(BigInteger.ONE.shiftLeft(width)) : value;
  }

  private static BigInteger bit(boolean holds) {
    return holds ? BigInteger.ONE : BigInteger.ZERO;
  }
}
