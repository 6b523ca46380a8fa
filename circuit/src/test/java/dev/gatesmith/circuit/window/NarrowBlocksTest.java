package dev.gatesmith.circuit.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class NarrowBlocksTest {
  private static final int ADDRESS_BITS = 6;
  private static final int DATA_BITS = 8;

  @Test
  void eachRomOfAWideCircuitIsOneBlock() {
    List<Window> blocks = NarrowBlocks.of(new Fanouts(twoRoms()), new Limits(8, 16, 20, 1000));

    assertThat(blocks).hasSize(2);
    assertThat(blocks.get(0).leaves()).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(blocks.get(1).leaves()).containsExactly(7, 8, 9, 10, 11, 12);
    assertThat(blocks).allMatch(block -> block.logic().outputCount() == DATA_BITS);
  }

  @Test
  void blocksPastTheLimitsAreLeftOut() {
    var fanouts = new Fanouts(twoRoms());

    assertThat(NarrowBlocks.of(fanouts, new Limits(8, DATA_BITS - 1, 100, 1000))).isEmpty();
    assertThat(NarrowBlocks.of(fanouts, new Limits(8, 16, 1000, 2000))).isEmpty();
  }

  /** The bitwise AND of two random tables on separate addresses. */
  private static Aig twoRoms() {
    var builder = new AigBuilder(2 * ADDRESS_BITS);
    var random = new SplittableRandom(1);
    int[] low = Arrays.copyOf(builder.inputs(), ADDRESS_BITS);
    int[] high = Arrays.copyOfRange(builder.inputs(), ADDRESS_BITS, 2 * ADDRESS_BITS);
    for (int bit = 0; bit < DATA_BITS; bit++) {
      builder.addOutput(
          builder.and(table(builder, low, 0, random), table(builder, high, 0, random)));
    }
    return builder.build();
  }

  private static int table(AigBuilder builder, int[] address, int from, SplittableRandom random) {
    if (from == address.length) {
      return random.nextBoolean() ? Literal.TRUE : Literal.FALSE;
    }
    int whenTrue = table(builder, address, from + 1, random);
    return builder.mux(address[from], whenTrue, table(builder, address, from + 1, random));
  }
}
