package dev.gatesmith.api;

import dev.gatesmith.verify.error.OutputLayout;
import dev.gatesmith.verify.error.Tally;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A histogram made from a tally. */
record Bars(String title, long patternCount, List<Bar> bars) implements ErrorHistogram {
  /** Larger values are labelled as powers of two. */
  private static final int MOST_PLAIN_BITS = 16;

  /** Each word's distances, by powers of two, and last the number of wrong outputs. */
  static List<ErrorHistogram> of(Tally tally, OutputLayout layout) {
    var histograms = new ArrayList<ErrorHistogram>();
    for (int word = 0; word < layout.words().size(); word++) {
      String title = "distance in " + layout.words().get(word).name();
      histograms.add(new Bars(title, tally.count(), bars(tally.sharesByBitLength(word), true)));
    }
    List<Bar> wrong = bars(tally.sharesByWrongOutputs(), false);
    histograms.add(new Bars("wrong outputs", tally.count(), wrong));
    return List.copyOf(histograms);
  }

  private static List<Bar> bars(double[] shares, boolean byBits) {
    int count = shares.length;
    while (count > 1 && shares[count - 1] == 0) {
      count--;
    }
    return IntStream.range(0, count).<Bar>mapToObj(i -> new Range(i, byBits, shares[i])).toList();
  }

  /** The value {@code index}, or all values of that many bits. */
  private record Range(int index, boolean byBits, double share) implements Bar {
    @Override
    public BigInteger least() {
      return byBits ? BigInteger.ONE.shiftLeft(index - 1) : most();
    }

    @Override
    public BigInteger most() {
      return byBits
          ? BigInteger.ONE.shiftLeft(index).subtract(BigInteger.ONE)
          : BigInteger.valueOf(index);
    }

    @Override
    public String label() {
      if (!byBits || index <= 1) {
        return Integer.toString(index);
      }
      return index <= MOST_PLAIN_BITS ? least() + "-" + most() : "<2^" + index;
    }
  }
}
