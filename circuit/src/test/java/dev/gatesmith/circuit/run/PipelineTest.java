package dev.gatesmith.circuit.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PipelineTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void theSecondPassSeesEveryItemOfTheFirst(int threads) {
    int[] values = new int[100_003];
    Pipeline.run(new Workers(threads), 3, values.length, i -> values[i] = i, i -> values[i] *= 2);
    assertThat(values)
        .isEqualTo(IntStream.range(0, values.length).map(i -> i < 3 ? 0 : 2 * i).toArray());
  }

  @Test
  void aFailureInTheFirstPassEndsTheSecond() {
    assertThatThrownBy(
            () ->
                Pipeline.run(new Workers(2), 0, 2000, i -> assertThat(i).isLessThan(999), i -> {}))
        .isInstanceOf(AssertionError.class);
  }
}
