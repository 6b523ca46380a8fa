package dev.gatesmith.approx.accelerator.quality;

import dev.gatesmith.approx.accelerator.data.Samples;
import dev.gatesmith.approx.accelerator.data.Samples.Frame;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.Arrays;

/**
 * The structural similarity of "Image quality assessment: from error visibility to structural
 * similarity" (Wang, Bovik, Sheikh and Simoncelli): Gaussian windows of 11 by 11 pixels with sigma
 * 1.5, all inside the picture, without down-sampling.
 */
public final class Ssim {
  public static final int SIDE = 11;

  private static final double SIGMA = 1.5;
  private static final double K1 = 0.01;
  private static final double K2 = 0.03;
  private static final double[] WEIGHTS = weights();

  private final double luminanceFloor;
  private final double contrastFloor;
  private final int stride;

  /** Receives a window, by the sample at its centre. */
  @FunctionalInterface
  interface Visitor {
    /** {@code sensitivity} is what the similarity loses for each unit of an error's variance. */
    void visit(int centre, double similarity, double sensitivity);
  }

  /** Takes every {@code stride}th window in each direction. The definition has 1. */
  Ssim(double peak, int stride) {
    luminanceFloor = K1 * peak * K1 * peak;
    contrastFloor = K2 * peak * K2 * peak;
    this.stride = stride;
  }

  /** Whether the samples are pictures that each hold a window. */
  public static boolean fits(Samples samples) {
    return !samples.frames().isEmpty() && samples.frames().stream().allMatch(Ssim::fits);
  }

  /** Refuses a picture that holds no window. */
  public static void requireFit(Samples samples) {
    for (Frame frame : samples.frames()) {
      if (!fits(frame)) {
        throw BadInputException.in(
            frame.name(),
            "its output has %s by %s pixels, and SSIM needs at least %s by %s"
                .formatted(frame.width(), frame.height(), SIDE, SIDE));
      }
    }
  }

  private static boolean fits(Frame frame) {
    return frame.width() >= SIDE && frame.height() >= SIDE;
  }

  int windowCount(Frame frame) {
    return ((frame.width() - SIDE) / stride + 1) * ((frame.height() - SIDE) / stride + 1);
  }

  /** The Gaussian is separable: each row of windows blurs down the columns, and then across. */
  void forEachWindow(Frame frame, double[] exact, double[] approximate, Visitor visitor) {
    int width = frame.width();
    double[][] columns = new double[4][width];
    for (int top = 0; top + SIDE <= frame.height(); top += stride) {
      int first = frame.first() + top * width;
      blurDown(exact, approximate, first, columns);
      for (int left = 0; left + SIDE <= width; left += stride) {
        double meanX = blurAcross(columns[0], left);
        double meanY = blurAcross(columns[1], left);
        double squaredMeans = meanX * meanX + meanY * meanY;
        double contrast = blurAcross(columns[2], left) - squaredMeans + contrastFloor;
        double covariance = blurAcross(columns[3], left) - meanX * meanY;
        double similarity =
            (2 * meanX * meanY + luminanceFloor)
                * (2 * covariance + contrastFloor)
                / ((squaredMeans + luminanceFloor) * contrast);
        visitor.visit(first + SIDE / 2 * width + left + SIDE / 2, similarity, 1 / contrast);
      }
    }
  }

  /** For each column, the weighted means of x, y, their two squares and their product. */
  private static void blurDown(double[] xs, double[] ys, int first, double[][] columns) {
    int width = columns[0].length;
    for (int column = 0; column < width; column++) {
      double sumX = 0;
      double sumY = 0;
      double squares = 0;
      double products = 0;
      for (int row = 0; row < SIDE; row++) {
        double x = xs[first + row * width + column];
        double y = ys[first + row * width + column];
        double weightedX = WEIGHTS[row] * x;
        double weightedY = WEIGHTS[row] * y;
        sumX += weightedX;
        sumY += weightedY;
        squares += weightedX * x + weightedY * y;
        products += weightedX * y;
      }
      columns[0][column] = sumX;
      columns[1][column] = sumY;
      columns[2][column] = squares;
      columns[3][column] = products;
    }
  }

  private static double blurAcross(double[] row, int left) {
    double sum = 0;
    for (int i = 0; i < SIDE; i++) {
      sum += WEIGHTS[i] * row[left + i];
    }
    return sum;
  }

  private static double[] weights() {
    double[] bell = new double[SIDE];
    int middle = SIDE / 2;
    Arrays.setAll(bell, i -> StrictMath.exp(-(i - middle) * (i - middle) / (2 * SIGMA * SIGMA)));
    double total = Arrays.stream(bell).sum();
    return Arrays.stream(bell).map(weight -> weight / total).toArray();
  }
}
