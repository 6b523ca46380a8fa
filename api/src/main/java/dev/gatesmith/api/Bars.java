package dev.gatesmith.api;

import dev.gatesmith.circuit.error.OutputLayout;
import dev.gatesmith.circuit.error.Tally;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** A histogram made from a tally. */
record Bars(String title, long patternCount, List<Bar> bars) implements ErrorHistogram {
  /** Larger values are labelled as powers of two. */
  private static final int MOST_PLAIN_BITS = 16;

  /** Each word's distances, by powers of two, and last the number of wrong outputs. */
  static List<ErrorHistogram> of(Tally tally, OutputLayout layout) {
    var histograms = new ArrayList<ErrorHistogram>();
    for (int word = 0; word < layout.words().size(); word++) {
      String title = "distance in " + layout.words().get(word).name();
      IntFunction<BigInteger> most =
          bits -> BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
      histograms.add(new Bars(title, tally.count(), bars(tally.sharesByBitLength(word), most)));
    }
    List<Bar> wrong = bars(tally.sharesByWrongOutputs(), BigInteger::valueOf);
    histograms.add(new Bars("wrong outputs", tally.count(), wrong));
    return List.copyOf(histograms);
  }

  private static List<Bar> bars(double[] shares, IntFunction<BigInteger> most) {
    int count = shares.length;
    while (count > 1 && shares[count - 1] == 0) {
      count--;
    }
    var bars = new ArrayList<Bar>();
    for (int i = 0; i < count; i++) {
      BigInteger least = i == 0 ? BigInteger.ZERO : most.apply(i - 1).add(BigInteger.ONE);
      bars.add(new Range(least, most.apply(i), shares[i]));
    }
    return List.copyOf(bars);
  }

  private record Range(BigInteger least, BigInteger most, double share) implements Bar {
    @Override
    public String label() {
      if (least.equals(most)) {
        return least.toString();
      }
      return most.bitLength() <= MOST_PLAIN_BITS ? least + "-" + most : "<2^" + most.bitLength();
    }
  }
}
