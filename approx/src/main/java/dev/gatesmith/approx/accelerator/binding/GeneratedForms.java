package dev.gatesmith.approx.accelerator.binding;

import dev.gatesmith.approx.accelerator.binding.RowSum.Cut;
import dev.gatesmith.approx.accelerator.binding.RowSum.Row;
import dev.gatesmith.approx.accelerator.binding.RowSum.Stub;
import dev.gatesmith.circuit.arithmetic.SignedDigits;
import dev.gatesmith.circuit.word.Interval;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The components that every operator has, whatever libraries the user gives. */
final class GeneratedForms {
  /** The low bits of A and of B that a multiplier may ignore, besides its low columns. */
  private static final int[][] IGNORED_BITS = {
    {0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 0}, {0, 2}, {2, 2}, {3, 0}, {0, 3}, {3, 3}, {4, 0}, {0, 4}
  };

  /** A wider multiplier keeps its operands' bits, since its forms are large and many. */
  private static final int MAX_WIDTH_TO_IGNORE_BITS = 20;

  private final Signature signature;
  private final boolean limitsDepth;
  private final List<Form> forms = new ArrayList<>();

  private GeneratedForms(Signature signature, boolean limitsDepth) {
    this.signature = signature;
    this.limitsDepth = limitsDepth;
  }

  static Form exact(Signature signature, boolean limitsDepth) {
    return exactSum(signature).truncated(new Cut(0, 0, Stub.ZEROS, limitsDepth));
  }

  /** The constant 0, which saves all that an operator can. */
  static Form zero(Signature signature) {
    return scaledBy(signature, BigInteger.ZERO).truncated(new Cut(0, 0, Stub.ZEROS, false));
  }

  static List<Form> of(Signature signature, boolean limitsDepth) {
    var generated = new GeneratedForms(signature, limitsDepth);
    switch (signature.operation()) {
      case ADD, SUBTRACT -> generated.addAdders();
      case MULTIPLY -> generated.addMultipliers();
      case SCALE -> generated.addScalers();
    }
    return generated.forms;
  }

  private static RowSum exactSum(Signature signature) {
    return switch (signature.operation()) {
      case ADD, SUBTRACT -> {
        boolean subtracts = signature.operation() == Signature.Operation.SUBTRACT;
        var rows = List.of(Row.of(false, 0, false), Row.of(true, 0, subtracts));
        yield new RowSum(signature, "", rows, RowSum.NONE);
      }
      case MULTIPLY -> product(signature, 0, 0);
      case SCALE -> scaledBy(signature, signature.factor());
    };
  }

  private void addAdders() {
    RowSum sum = exactSum(signature);
    boolean subtracts = signature.operation() == Signature.Operation.SUBTRACT;
    for (int columns = 0; columns < signature.width(); columns++) {
      for (Stub stub : columns == 0 ? new Stub[] {Stub.ZEROS} : Stub.values()) {
        boolean rounds = stub == Stub.ROUND_A || stub == Stub.ROUND_B;
        if (stub != Stub.OR || !subtracts) {
          // A subtractor has a carry in of 1 already. A rounding bit takes the carry's place.
          add(sum, columns, stub == Stub.ROUND_A && subtracts ? -1 : 0, stub);
        }
        if (!rounds && stub != Stub.OR) {
          add(sum, columns, subtracts ? -1 : 1, stub);
        }
      }
    }
    Interval a = signature.a().range();
    Interval b = subtracts ? signature.b().range().negated() : signature.b().range();
    addWire("onlyA", Row.of(false, 0, false), b.negated());
    if (!subtracts) {
      addWire("onlyB", Row.of(true, 0, false), a.negated());
      addWire("twiceA", Row.of(false, 1, false), a.plus(b.negated()));
      addWire("twiceB", Row.of(true, 1, false), b.plus(a.negated()));
    }
  }

  /** A form without gates, for operands that are small beside the other, or near it. */
  private void addWire(String name, Row row, Interval error) {
    add(new RowSum(signature, name, List.of(row), error), 0, 0, Stub.ZEROS);
  }

  private void addMultipliers() {
    int widthA = signature.a().width();
    int widthB = signature.b().width();
    for (int[] ignored : IGNORED_BITS) {
      int both = ignored[0] + ignored[1];
      if (ignored[0] >= widthA
          || ignored[1] >= widthB
          || (both > 0 && signature.width() > MAX_WIDTH_TO_IGNORE_BITS)) {
        continue;
      }
      RowSum sum = product(signature, ignored[0], ignored[1]);
      // Past this many columns, the cut alone removes the bits that are ignored.
      int end =
          Math.min(
              ignored[0] == 0 ? Integer.MAX_VALUE : ignored[0] + widthB - 1,
              ignored[1] == 0 ? Integer.MAX_VALUE : ignored[1] + widthA - 1);
      for (int columns = both; columns < Math.min(end, signature.width()); columns++) {
        double loss = sum.meanLoss(columns) - Math.scalb(middleOf(sum.error()) / 2, -columns);
        // Real operands are often small or 0, and then lose less than uniform ones.
        int[] offsets = {0, (int) Math.round(loss / 2), (int) Math.round(loss)};
        for (int offset : IntStream.of(offsets).distinct().toArray()) {
          add(sum, columns, offset, Stub.ZEROS);
        }
      }
    }
    add(new RowSum(signature, "zero", List.of(), productRange().negated()), 0, 0, Stub.ZEROS);
  }

  private Interval productRange() {
    return signature.a().range().times(signature.b().range());
  }

  private static double middleOf(Interval range) {
    return range.min().add(range.max()).doubleValue() / 2;
  }

  private static RowSum product(Signature signature, int ignoredA, int ignoredB) {
    Signature.Operand b = signature.b();
    List<Row> rows =
        IntStream.range(ignoredB, b.width())
            .mapToObj(bit -> new Row(false, ignoredA, bit, bit, b.signed() && bit == b.width() - 1))
            .toList();
    Interval lost =
        Interval.ofWidth(ignoredA, false)
            .times(b.range())
            .plus(Interval.ofWidth(ignoredB, false).times(signature.a().range()));
    String name = ignoredA + ignoredB == 0 ? "" : "drop" + ignoredA + "x" + ignoredB;
    return new RowSum(signature, name, rows, lost.negated());
  }

  private void addScalers() {
    for (BigInteger factor : nearbyFactors(signature.factor())) {
      RowSum sum = scaledBy(signature, factor);
      for (int columns = 0; columns < (factor.signum() == 0 ? 1 : signature.width()); columns++) {
        int nearest = (int) Math.round(sum.meanLoss(columns));
        for (int offset = nearest - 1; offset <= nearest + 1; offset++) {
          add(sum, columns, offset, Stub.ZEROS);
        }
      }
    }
  }

  /** The factor, and for each smaller number of signed digits the nearest below and above it. */
  private static List<BigInteger> nearbyFactors(BigInteger factor) {
    Comparator<BigInteger> nearest = Comparator.comparing(other -> other.subtract(factor).abs());
    int digits = SignedDigits.shortest(factor).size();
    Map<Integer, BigInteger> byDigitsAndSide = new TreeMap<>();
    for (int shift = 1; shift <= factor.bitLength() + 1; shift++) {
      for (int side = 0; side < 2; side++) {
        BigInteger other = factor.shiftRight(shift).add(BigInteger.valueOf(side)).shiftLeft(shift);
        int fewer = SignedDigits.shortest(other).size();
        if (fewer < digits) {
          byDigitsAndSide.merge(
              2 * fewer + side, other, (old, next) -> nearest.compare(old, next) <= 0 ? old : next);
        }
      }
    }
    var factors = new ArrayList<>(List.of(factor));
    factors.addAll(byDigitsAndSide.values());
    return factors;
  }

  private static RowSum scaledBy(Signature signature, BigInteger factor) {
    List<Row> rows =
        SignedDigits.shortest(factor).stream()
            .map(digit -> Row.of(false, digit.shift(), digit.negated()))
            .toList();
    BigInteger change = factor.subtract(signature.factor());
    String name = factor.signum() == 0 ? "zero" : "times" + factor;
    return new RowSum(
        signature,
        change.signum() == 0 ? "" : name,
        rows,
        signature.a().range().times(Interval.of(change)));
  }

  private void add(RowSum sum, int columns, int offset, Stub stub) {
    Form small = sum.truncated(new Cut(columns, offset, stub, false));
    forms.add(small);
    if (limitsDepth && sum.rows().size() > 2) {
      Form fast = sum.truncated(new Cut(columns, offset, stub, true));
      if (fast.graph().depth() < small.graph().depth()) {
        forms.add(fast);
      }
    }
  }
}
