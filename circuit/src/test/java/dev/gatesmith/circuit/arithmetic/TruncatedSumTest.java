package dev.gatesmith.circuit.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.arithmetic.BitPolynomial.Term;
import dev.gatesmith.fixtures.BruteForce;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Random;
import java.util.function.LongBinaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TruncatedSumTest {
  private static final int A = 5;
  private static final int B = 4;

  private static long field(long bits, int width, boolean signed) {
    return signed ? bits << -width >> -width : bits << -width >>> -width;
  }

  private static long output(Aig graph, long inputs, boolean signed) {
    boolean[] bits = BruteForce.evaluate(graph, inputs);
    long value = 0;
    for (int bit = 0; bit < bits.length; bit++) {
      value |= bits[bit] ? 1L << bit : 0;
    }
    return field(value, bits.length, signed);
  }

  /** The built circuit's distance from Java's arithmetic, on every input. */
  private static long[] distances(TruncatedSum form, boolean signed, LongBinaryOperator exact) {
    Aig graph = form.polynomial().toAig();
    return LongStream.range(0, 1 << (A + B))
        .map(
            inputs ->
                exact.applyAsLong(field(inputs, A, signed), field(inputs >> A, B, signed))
                    - output(graph, inputs, form.polynomial().signed()))
        .map(Math::abs)
        .toArray();
  }

  private static void check(BitPolynomial exact, boolean signed, LongBinaryOperator operator) {
    for (long bound : new long[] {0, 1, 3, 10, 37, 150, 5000}) {
      TruncatedSum form = TruncatedSum.within(exact, BigInteger.valueOf(bound));
      long[] distances = distances(form, signed, operator);
      assertThat(form.worstCase().longValue())
          .isEqualTo(LongStream.of(distances).max().orElseThrow())
          .isLessThanOrEqualTo(bound);
      assertThat(form.meanSquare())
          .isCloseTo(
              LongStream.of(distances).map(d -> d * d).average().orElseThrow(), within(1e-6));
    }
  }

  @Test
  void smallFormsHaveExactlyTheErrorsThatTheyState() {
    for (boolean signed : new boolean[] {false, true}) {
      check(BitPolynomial.product(A, B, signed), signed, (a, b) -> a * b);
      check(BitPolynomial.sum(A, B, signed), signed, Long::sum);
      check(BitPolynomial.difference(A, B, signed), signed, (a, b) -> a - b);
    }
  }

  @Test
  void withoutAConstantTheErrorNeverPassesTheProduct() {
    var limits = new TruncatedSum.Limits(Optional.empty(), 200, false);
    TruncatedSum form = TruncatedSum.within(BitPolynomial.product(A, B, false), limits, 0);
    long[] distances = distances(form, false, (a, b) -> a * b);
    assertThat(form.isWithinExactValue()).isTrue();
    assertThat(form.meanSquare()).isBetween(50.0, 200.0);
    for (int inputs = 0; inputs < distances.length; inputs++) {
      assertThat(distances[inputs]).isLessThanOrEqualTo(field(inputs, A, false) * (inputs >> A));
    }
  }

  @Test
  void boundsHoldWhereTheTermsAreTooManyOrTooFarApartToBeExact() {
    var random = new Random(1);
    for (int trial = 0; trial < 12; trial++) {
      var terms = new ArrayList<Term>();
      int columns = trial % 2 == 0 ? 6 : 52;
      for (int i = 0; i < 90; i++) {
        terms.add(
            new Term(
                random.nextInt(11),
                random.nextInt(11),
                random.nextInt(columns),
                random.nextBoolean()));
      }
      var polynomial = new BitPolynomial(11, 62, true, terms, BigInteger.TEN);
      LongSummaryStatistics values =
          LongStream.range(0, 1 << 11)
              .map(inputs -> polynomial.valueAt(BitSet.valueOf(new long[] {inputs})).longValue())
              .summaryStatistics();
      ValueRange range = PolynomialBounds.of(polynomial);
      assertThat(range.min().longValue()).isLessThanOrEqualTo(values.getMin());
      assertThat(range.max().longValue()).isGreaterThanOrEqualTo(values.getMax());
    }
  }

  @Test
  void aWideMultiplierKeepsItsBoundWithFewerTermsThanPlainTruncation() {
    // Dropping the 300 products of the 24 lowest columns loses 0 to 23 * 2^24 + 1.
    long bound = 23L << 23;
    TruncatedSum form =
        TruncatedSum.within(BitPolynomial.product(30, 30, true), BigInteger.valueOf(bound));
    assertThat(form.polynomial().terms()).hasSizeLessThan(900 - 300);
    Aig graph = form.polynomial().toAig();
    var random = new Random(2);
    for (int trial = 0; trial < 600; trial++) {
      long sparse = random.nextLong() & random.nextLong() & random.nextLong();
      long inputs = trial % 3 == 0 ? random.nextLong() : trial % 3 == 1 ? sparse : ~sparse;
      long product = field(inputs, 30, true) * field(inputs >> 30, 30, true);
      assertThat(output(graph, inputs, true)).isCloseTo(product, within(bound));
    }
  }

  @Test
  void aSumThatCanWrapIsRefused() {
    List<Term> terms = BitPolynomial.sum(4, 4, false).terms();
    var wrapping = new BitPolynomial(8, 4, false, terms, BigInteger.ZERO);
    assertThatThrownBy(() -> TruncatedSum.within(wrapping, BigInteger.ONE))
        .hasMessageContaining("does not fit in 4 bits");
  }
}
