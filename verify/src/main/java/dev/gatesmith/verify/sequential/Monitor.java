package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.CarryForm;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.verify.error.Word;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One metric of one word, as logic beside the two designs. A trace has a score in each cycle, which
 * is the metric's value there. For a mean it is 1 if the mean is past its limit, and otherwise 0.
 */
final class Monitor {
  private final CycleMetric metric;
  private final Word word;
  private final TransitionSystem product;

  /**
   * A mean's limit is this fraction. It is exceeded when Σ (denominator × distance - numerator) >
   * 0.
   */
  private final BigInteger numerator;

  private final BigInteger denominator;

  /**
   * Takes a system whose outputs are as in {@link SequentialMiter#productFor}.
   *
   * @param meanLimit is used only for a mean
   */
  Monitor(CycleMetric metric, Word word, TransitionSystem product, BigDecimal meanLimit) {
    this.metric = metric;
    this.word = word;
    this.product = product;
    BigDecimal plain = meanLimit.setScale(Math.max(0, meanLimit.scale()));
    BigInteger power = BigInteger.TEN.pow(plain.scale());
    BigInteger common = power.gcd(plain.unscaledValue());
    numerator = plain.unscaledValue().divide(common);
    denominator = power.divide(common);
  }

  boolean isSum() {
    return metric.isSum();
  }

  /**
   * The system whose outputs are a cycle's cost in two's complement. A score is the cost, or the
   * sum of the costs so far; a mean's is whether that sum is positive.
   */
  TransitionSystem costs() {
    int touchedBits = metric == CycleMetric.TOUCHED ? word.width() : 0;
    int first = product.logic().inputCount();
    var builder = new AigBuilder(first + touchedBits, product.logic().gateCount());
    var arithmetic = new Arithmetic(builder, CarryForm.MULTIPLEXER);
    TransitionSystem.Step step = product.step(builder);
    int valid = step.outputs()[0];
    int[] exact = Arrays.copyOfRange(step.outputs(), 1, 1 + word.width());
    int[] approximate = Arrays.copyOfRange(step.outputs(), 1 + word.width(), 1 + 2 * word.width());
    int[] wrong = new int[word.width()];
    Arrays.setAll(wrong, bit -> builder.and(valid, builder.xor(exact[bit], approximate[bit])));
    int[] touched = new int[touchedBits];
    Arrays.setAll(touched, bit -> builder.or(builder.input(first + bit), wrong[bit]));
    int[] distance = arithmetic.mask(valid, distance(arithmetic, exact, approximate));
    int[] cost =
        switch (metric) {
          case WCE, TOTAL -> withSign(distance);
          case WHD -> withSign(countOnes(arithmetic, wrong));
          case TOUCHED -> withSign(countOnes(arithmetic, touched));
          case MEAN -> excess(arithmetic, distance, valid);
        };
    return TransitionSystem.of(builder, TransitionSystem.concat(step.next(), touched), cost)
        .coneOfInfluence();
  }

  /**
   * The system whose outputs are the score, unsigned. A sum takes an accumulator.
   *
   * @param greatestSum a total is exact up to the first cycle in which it passes this
   * @param cycles a mean is exact in this many cycles; later it may be taken for too great
   */
  TransitionSystem scores(BigInteger greatestSum, int cycles) {
    TransitionSystem costs = costs();
    BigInteger held =
        switch (metric) {
          case TOTAL -> greatestSum;
          case MEAN -> numerator.multiply(BigInteger.valueOf(cycles));
          default -> BigInteger.ZERO;
        };
    int first = costs.logic().inputCount();
    var builder = new AigBuilder(first + held.bitLength(), costs.logic().gateCount());
    var arithmetic = new Arithmetic(builder, CarryForm.MULTIPLEXER);
    TransitionSystem.Step step = costs.step(builder);
    int[] register = TransitionSystem.inputs(builder, first, held.bitLength());
    int width = Math.max(register.length, step.outputs().length) + 2;
    int[] before = Words.resize(register, width, false);
    int[] cost = Words.resize(step.outputs(), width, true);
    int[] next;
    int[] score;
    if (metric == CycleMetric.MEAN) {
      // The register holds how far the sum is below 0, and saturates.
      int[] slack = arithmetic.subtract(before, cost);
      int overflows = arithmetic.any(Arrays.copyOfRange(slack, register.length, width));
      next =
          Arrays.stream(slack, 0, register.length).map(bit -> builder.or(bit, overflows)).toArray();
      score = new int[] {slack[width - 1]};
    } else {
      score = arithmetic.add(before, cost);
      next = Arrays.copyOf(score, register.length);
    }
    return TransitionSystem.of(builder, TransitionSystem.concat(step.next(), next), score)
        .coneOfInfluence();
  }

  /** The score in each cycle, by arithmetic that shares nothing with the logic above. */
  List<BigInteger> scoresOf(List<SequentialMiter.Cycle> cycles) {
    var scores = new ArrayList<BigInteger>();
    BigInteger total = BigInteger.ZERO;
    BigInteger allowed = BigInteger.ZERO;
    BigInteger touched = BigInteger.ZERO;
    for (SequentialMiter.Cycle cycle : cycles) {
      total = total.add(cycle.distance());
      allowed = cycle.isValid() ? allowed.add(numerator) : allowed;
      touched = touched.or(cycle.wrongBits(word));
      scores.add(
          switch (metric) {
            case WCE -> cycle.distance();
            case WHD -> BigInteger.valueOf(cycle.wrongBits(word).bitCount());
            case TOTAL -> total;
            case TOUCHED -> BigInteger.valueOf(touched.bitCount());
            case MEAN ->
                total.multiply(denominator).compareTo(allowed) > 0
                    ? BigInteger.ONE
                    : BigInteger.ZERO;
          });
    }
    return scores;
  }

  private int[] distance(Arithmetic arithmetic, int[] exact, int[] approximate) {
    int[] difference = arithmetic.subtractWithBorrow(biased(approximate), biased(exact));
    return arithmetic.negateIf(difference[word.width()], Arrays.copyOf(difference, word.width()));
  }

  /** Negating the sign bit makes a signed word unsigned, and keeps differences. */
  private int[] biased(int[] bits) {
    int[] biased = bits.clone();
    biased[bits.length - 1] = Literal.negateIf(bits[bits.length - 1], word.signed());
    return biased;
  }

  private int[] excess(Arithmetic arithmetic, int[] distance, int valid) {
    int width = Math.max(distance.length + denominator.bitLength(), numerator.bitLength());
    return arithmetic.subtractWithBorrow(
        arithmetic.multiply(distance, Words.constant(denominator), width),
        arithmetic.mask(valid, Words.constant(numerator, width)));
  }

  private static int[] withSign(int[] unsigned) {
    return Words.resize(unsigned, unsigned.length + 1, false);
  }

  private static int[] countOnes(Arithmetic arithmetic, int[] bits) {
    if (bits.length == 1) {
      return bits;
    }
    int[] low = countOnes(arithmetic, Arrays.copyOf(bits, bits.length / 2));
    int[] high = countOnes(arithmetic, Arrays.copyOfRange(bits, bits.length / 2, bits.length));
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(bits.length);
    return arithmetic.add(Words.resize(low, width, false), Words.resize(high, width, false));
  }
}
