package dev.gatesmith.approx.accelerator.quality;

import dev.gatesmith.approx.accelerator.data.Samples;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.verify.error.Vectors;
import dev.gatesmith.verify.error.Word;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** What an exact and an approximate circuit make of a picture, each as a grey PNG file. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Preview(String name, byte[] exact, byte[] approximate) {
  /** A larger picture is cropped to its middle, since scaling it down would hide the errors. */
  private static final int MAX_SIDE = 512;

  private static final int WHITE = 255;

  /**
   * Shows the middle one of the frames. An unsigned word of 8 bits is shown as it is, and any other
   * over the range of the exact values.
   */
  public static Optional<Preview> of(Aig exact, Aig approximate, Word word, Samples samples) {
    if (samples.frames().isEmpty()) {
      return Optional.empty();
    }
    Samples.Frame frame = samples.frames().get((samples.frames().size() - 1) / 2);
    int width = Math.min(MAX_SIDE, frame.width());
    int height = Math.min(MAX_SIDE, frame.height());
    int left = (frame.width() - width) / 2;
    int first = frame.first() + (frame.height() - height) / 2 * frame.width() + left;
    Vectors shown =
        samples
            .vectors()
            .select(
                index ->
                    index >= first
                        && (index - first) / frame.width() < height
                        && (index - first) % frame.width() < width);
    double[] right = values(exact, word, shown);
    DoubleSummaryStatistics range = Arrays.stream(right).summaryStatistics();
    boolean isPlain = word.width() == Byte.SIZE && !word.signed();
    double black = isPlain ? 0 : range.getMin();
    double step = isPlain ? 1 : Math.max(1, range.getMax() - black) / WHITE;
    return Optional.of(
        new Preview(
            frame.name(),
            png(right, width, black, step),
            png(values(approximate, word, shown), width, black, step)));
  }

  private static double[] values(Aig graph, Word word, Vectors vectors) {
    var simulator = new BlockSimulator(vectors);
    double[][] values = simulator.newValues(1);
    simulator.run(graph, List.of(word), values);
    return Arrays.copyOf(values[0], (int) vectors.count());
  }

  private static byte[] png(double[] values, int width, double black, double step) {
    var image = new BufferedImage(width, values.length / width, BufferedImage.TYPE_BYTE_GRAY);
    for (int i = 0; i < values.length; i++) {
      long level = Math.max(0, Math.min(WHITE, Math.round((values[i] - black) / step)));
      image.getRaster().setSample(i % width, i / width, 0, (int) level);
    }
    var bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
