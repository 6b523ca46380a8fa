package dev.gatesmith.circuit.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.fixtures.BruteForce;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AccumulatorTest {
  private static final int INPUTS = 24;

  /** Some of the inputs, or a constant, extended to the sum's width. */
  private static int[] operand(AigBuilder builder, int width, Random random) {
    if (random.nextInt(4) == 0) {
      return Words.constant(BigInteger.valueOf(random.nextInt(200) - 100), width);
    }
    int low = 6 * random.nextInt(4);
    int[] bits = Arrays.copyOfRange(builder.inputs(), low, low + 1 + random.nextInt(6));
    return Words.resize(bits, width, random.nextBoolean());
  }

  private static long value(int[] word, long inputs) {
    long value = 0;
    for (int bit = 0; bit < word.length; bit++) {
      long level = word[bit] <= Literal.TRUE ? word[bit] : inputs >> (Literal.node(word[bit]) - 1);
      value |= (level & 1) << bit;
    }
    return value;
  }

  @Test
  void bothTreesSumWordsAndProductsOfAnySign() {
    var random = new Random(1);
    for (int trial = 0; trial < 600; trial++) {
      var builder = new AigBuilder(INPUTS);
      int width = 1 + random.nextInt(20);
      Accumulator sum = trial % 2 == 0 ? new BitHeap(builder, width) : new RowTree(builder, width);
      long[] inputs = random.longs(8, 0, 1 << INPUTS).toArray();
      long[] expected = new long[inputs.length];
      for (int term = random.nextInt(5); term >= 0; term--) {
        int[] a = operand(builder, width, random);
        int[] b = operand(builder, width, random);
        boolean negated = random.nextBoolean();
        boolean isProduct = random.nextBoolean();
        if (isProduct) {
          sum.addProduct(a, b, negated);
        } else {
          sum.add(a, negated);
        }
        for (int i = 0; i < inputs.length; i++) {
          expected[i] +=
              (negated ? -1 : 1) * value(a, inputs[i]) * (isProduct ? value(b, inputs[i]) : 1);
        }
      }
      builder.addOutputs(sum.total());
      Aig logic = builder.build();
      for (int i = 0; i < inputs.length; i++) {
        boolean[] bits = new boolean[width];
        for (int bit = 0; bit < width; bit++) {
          bits[bit] = (expected[i] >> bit & 1) == 1;
        }
        assertThat(BruteForce.evaluate(logic, inputs[i])).as("trial %d", trial).isEqualTo(bits);
      }
    }
  }

  @Test
  void aSignedProductIsAboutAsSmallAsAnUnsignedOne() {
    assertThat(productGates(true)).isLessThan(productGates(false) * 21 / 20);
  }

  private static int productGates(boolean signed) {
    var builder = new AigBuilder(24);
    var sum = new BitHeap(builder, 24);
    sum.addProduct(
        Words.resize(Arrays.copyOfRange(builder.inputs(), 0, 12), 24, signed),
        Words.resize(Arrays.copyOfRange(builder.inputs(), 12, 24), 24, signed),
        false);
    builder.addOutputs(sum.total());
    return builder.build().gateCount();
  }
}
