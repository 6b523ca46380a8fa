package dev.gatesmith.approx;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatesmith.approx.problem.Cost;
import dev.gatesmith.approx.problem.Engine;
import dev.gatesmith.approx.problem.Requirements;
import dev.gatesmith.approx.problem.SearchOptions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.OutputLayout;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Bounds on 16-bit arithmetic, against a stratified oracle. The inputs whose result is next to a
 * wrap or a change of sign are counted exactly, and the others are sampled.
 */
@Tag("external")
class SixteenBitWrapTest {
  private static final int SAMPLES = 1 << 18;
  private static final int OPERAND = 0xffff;

  /** Allows for the oracle's own sampling error. */
  private static final double TOLERANCE = 1.02;

  @ParameterizedTest
  @CsvSource({
    "0, 16, 16, false, MED, 20, 2",
    "0, 16, 16, true, MSE, 1e4, 2",
    "16, 0, 32, false, MED, 1e5, 16384",
    "16, 0, 32, true, MSE, 1e10, 8192",
    "16, 32, 32, false, MSE, 1e6, 4096",
    "16, 32, 32, true, MED, 3000, 65536"
  })
  void theBoundHoldsWithTheInputsNextToAWrapCounted(
      int b, int c, int width, boolean signed, Metric metric, BigDecimal bound, int reach) {
    var circuit = WrappingCircuit.of(16, b, c, width, signed);
    Aig source = circuit.graph();
    var engines = EnumSet.of(Engine.CONSTANTS, Engine.SUBSTITUTION, Engine.RESUBSTITUTION);
    var options = new SearchOptions(Cost.GATES, engines, 0.01, 1, Workers.SINGLE, null);
    var requirements =
        new Requirements(
            Map.of(metric, bound),
            OutputLayout.whole(width, signed),
            Optional.empty(),
            0.99,
            source.depth());

    Aig result =
        new Approximator(source, source.gateCount(), options)
            .approximate(requirements, Budget.unlimited(), (cost, done) -> {})
            .graph();

    assertThat(mean(circuit, result, metric, reach))
        .isPositive()
        .isLessThanOrEqualTo(TOLERANCE * bound.doubleValue());
  }

  private static double mean(WrappingCircuit circuit, Aig result, Metric metric, int reach) {
    var random = new SplittableRandom(1);
    long[] near =
        circuit.inputs() > Integer.SIZE
            ? drawNear(circuit, reach, random)
            : listNear(circuit, reach);
    // Adding a uniform c makes a multiply-add's result uniform.
    double nearShare = (circuit.inputs() > Integer.SIZE ? 4.0 * reach : near.length) / 0x1p32;
    long[] far =
        random
            .longs()
            .map(input -> input >>> (Long.SIZE - circuit.inputs()))
            .filter(input -> !isNear(circuit, circuit.result(input), reach))
            .limit(SAMPLES)
            .toArray();
    return nearShare * circuit.errors(result, near.length, i -> near[(int) i]).get(metric)
        + (1 - nearShare) * circuit.errors(result, far.length, i -> far[(int) i]).get(metric);
  }

  /** Whether a result is within reach of a multiple of half the word's range. */
  private static boolean isNear(WrappingCircuit circuit, long result, int reach) {
    return Math.floorMod(result + reach, 1L << (circuit.width() - 1)) < 2L * reach;
  }

  /** Every such input. For a fixed a, the result is linear in the other operand. */
  private static long[] listNear(WrappingCircuit circuit, int reach) {
    LongStream.Builder near = LongStream.builder();
    long half = 1L << (circuit.width() - 1);
    long least = circuit.signed() ? Short.MIN_VALUE : 0;
    for (long a = 0; a <= OPERAND; a++) {
      long slope = circuit.result(a | 1 << 16) - circuit.result(a);
      for (long other = least; other <= least + OPERAND; ) {
        long input = a | (other & OPERAND) << 16;
        long result = circuit.result(input);
        if (isNear(circuit, result, reach)) {
          near.add(input);
          other++;
        } else {
          long gap = Math.floorMod(slope > 0 ? -reach - result : result - reach + 1, half);
          other += Math.max(1, gap / Math.abs(slope));
        }
      }
    }
    return near.build().toArray();
  }

  /** A multiply-add has too many to list, so c is solved for a uniform result among them. */
  private static long[] drawNear(WrappingCircuit circuit, int reach, SplittableRandom random) {
    return random
        .longs(SAMPLES, 0, 1L << Integer.SIZE)
        .map(
            ab -> {
              long wanted =
                  ((long) random.nextInt(2) << (Integer.SIZE - 1)) + random.nextInt(-reach, reach);
              return ab | (wanted - circuit.result(ab)) << Integer.SIZE;
            })
        .toArray();
  }
}
