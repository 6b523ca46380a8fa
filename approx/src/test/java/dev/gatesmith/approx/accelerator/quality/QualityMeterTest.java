package dev.gatesmith.approx.accelerator.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatesmith.approx.accelerator.data.Samples;
import dev.gatesmith.approx.accelerator.data.Samples.Frame;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.verify.error.ErrorCircuit;
import dev.gatesmith.verify.error.Metric;
import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Patterns;
import dev.gatesmith.verify.error.Tally;
import dev.gatesmith.verify.error.Vectors;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QualityMeterTest {
  private static final int WIDTH = 6;

  /** More than one block of the simulator, and no whole number of words. */
  private static final Vectors VECTORS =
      Vectors.shuffle(new Patterns.Uniform(9000, 3), WIDTH, new SplittableRandom(1));

  private static final Aig EXACT = circuit(false);
  private static final Aig ROUGH = circuit(true);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMeansAreThoseOfTheErrorMeterOnEachPart(boolean signed) {
    OutputLayout layout = OutputLayout.whole(WIDTH, signed);
    Set<Metric> means = EnumSet.range(Metric.ER, Metric.MHD);
    var heldOut = new BitSet();
    heldOut.set(100, 700);
    heldOut.set(8000, 9000);
    var meter =
        new QualityMeter(EXACT, layout.words(), new Samples(VECTORS, List.of(), heldOut), means, 0);
    meter.simulate(ROUGH);
    for (QualityMeter.Part part : QualityMeter.Part.values()) {
      Vectors counted =
          VECTORS.select(
              i ->
                  part == QualityMeter.Part.ALL
                      || heldOut.get(i) == (part == QualityMeter.Part.HELD_OUT));
      var miter = new ErrorCircuit(EXACT, ROUGH, layout);
      Tally tally = Tally.of(miter, counted, means, Workers.SINGLE, Budget.unlimited());
      for (Metric metric : means) {
        assertThat(meter.quality(part).error(metric))
            .as(part + " " + metric)
            .isCloseTo(tally.mean(metric, 0).doubleValue(), within(1e-9));
      }
    }
  }

  @Test
  void ssimIsTheMeanOverThePicturesOfItsDefinition() {
    List<Frame> frames = List.of(new Frame("a", 0, 13, 11), new Frame("b", 143, 12, 15));
    var samples = new Samples(VECTORS.select(i -> i < 323), frames, new BitSet());
    var meter =
        new QualityMeter(EXACT, OutputLayout.whole(WIDTH, false).words(), samples, Set.of(), 1);
    assertThat(meter.measure(ROUGH).ssim())
        .isCloseTo((ssim(frames.get(0)) + ssim(frames.get(1))) / 2, within(1e-12))
        .isLessThan(0.99);
    assertThat(meter.measure(EXACT).ssim()).isEqualTo(1);
    assertThat(meter.measure(EXACT).psnr()).isInfinite();
  }

  private static double ssim(Frame frame) {
    double total = 0;
    for (int top = 0; top <= frame.height() - 11; top++) {
      for (int left = 0; left <= frame.width() - 11; left++) {
        total += window(frame.first() + top * frame.width() + left, frame.width());
      }
    }
    return total / (frame.height() - 10) / (frame.width() - 10);
  }

  private static double window(int first, int width) {
    double[] sums = new double[6];
    for (int row = 0; row < 11; row++) {
      for (int column = 0; column < 11; column++) {
        double weight = Math.exp(-(Math.pow(row - 5, 2) + Math.pow(column - 5, 2)) / 4.5);
        long[] bits = VECTORS.pattern(first + row * width + column, WIDTH).toLongArray();
        long x = bits.length == 0 ? 0 : bits[0];
        long y = x ^ ((x & 3) == 3 ? 0x28 : 0);
        double[] terms = {1, x, y, x * x, y * y, x * y};
        for (int i = 0; i < terms.length; i++) {
          sums[i] += weight * terms[i];
        }
      }
    }
    double meanX = sums[1] / sums[0];
    double meanY = sums[2] / sums[0];
    double variances = (sums[3] + sums[4]) / sums[0] - meanX * meanX - meanY * meanY;
    double covariance = sums[5] / sums[0] - meanX * meanY;
    double c1 = 0.63 * 0.63;
    double c2 = 1.89 * 1.89;
    return (2 * meanX * meanY + c1)
        * (2 * covariance + c2)
        / ((meanX * meanX + meanY * meanY + c1) * (variances + c2));
  }

  /** The identity, or one that inverts bits 3 and 5 where the two lowest are set. */
  private static Aig circuit(boolean isRough) {
    var builder = new AigBuilder(WIDTH);
    int[] bits = builder.inputs();
    int flips = builder.and(bits[0], bits[1]);
    for (int bit = 0; bit < WIDTH; bit++) {
      builder.addOutput(
          isRough && (bit == 3 || bit == 5) ? builder.xor(bits[bit], flips) : bits[bit]);
    }
    return builder.build();
  }
}
