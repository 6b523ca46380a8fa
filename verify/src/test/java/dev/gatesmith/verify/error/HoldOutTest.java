package dev.gatesmith.verify.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class HoldOutTest {
  private static final int INPUTS = 10;

  @Test
  void everyFourthOfSixteenStretchesIsHeldOutAndTheRestIsSearched() {
    HoldOut split = HoldOut.of(vectors(320, row -> row)).orElseThrow();

    List<Long> expected =
        LongStream.of(40, 120, 200, 280)
            .flatMap(first -> LongStream.range(first, first + 20))
            .boxed()
            .toList();
    assertThat(numbers(split.heldOut())).isEqualTo(expected);
    assertThat(numbers(split.searched()))
        .hasSize(240)
        .doesNotHaveDuplicates()
        .doesNotContainAnyElementsOf(expected);
  }

  @Test
  void nothingIsHeldOutOfFewVectorsOrOfEveryInput() {
    assertThat(HoldOut.of(vectors(255, row -> row))).isEmpty();
    assertThat(HoldOut.of(vectors(1024, row -> row))).isEmpty();
    assertThat(HoldOut.of(vectors(1024, row -> Math.max(1, row)))).isPresent();
  }

  @Test
  void aCrossoverTakesOneRangeOfInputsFromItsSecondParent() {
    Vectors parents = vectors(2, row -> 1023 * row);

    List<Long> all = numbers(parents.withCrossovers(200, new SplittableRandom(1)));

    assertThat(all).hasSize(202).startsWith(0L, 1023L).anyMatch(each -> each % 1023 != 0);
    assertThat(all.stream().map(each -> Long.toBinaryString(1024 + each).substring(1)))
        .allMatch(bits -> bits.matches("0*1*0*|1*0*1*"));
  }

  private static Vectors vectors(int count, LongUnaryOperator numberOfRow) {
    long[][] columns = new long[INPUTS][(count + 63) / 64];
    for (int row = 0; row < count; row++) {
      for (int input = 0; input < INPUTS; input++) {
        columns[input][row / 64] |= (numberOfRow.applyAsLong(row) >> input & 1) << row;
      }
    }
    return new Vectors(count, columns);
  }

  private static List<Long> numbers(Vectors vectors) {
    return LongStream.range(0, vectors.count())
        .mapToObj(row -> vectors.pattern(row, INPUTS).stream().mapToLong(bit -> 1L << bit).sum())
        .toList();
  }
}
