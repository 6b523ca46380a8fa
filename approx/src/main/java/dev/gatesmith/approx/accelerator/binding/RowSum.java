package dev.gatesmith.approx.accelerator.binding;

import dev.gatesmith.approx.accelerator.binding.Signature.Operand;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.BitHeap;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.word.Interval;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * An operator, or a simplification of it, as a sum of shifted operands. Cutting off its low columns
 * gives a component whose error is known by construction.
 *
 * @param name of the simplification; empty for none
 * @param error holds the sum less the exact result
 */
record RowSum(Signature signature, String name, List<Row> rows, Interval error) {
  static final Interval NONE = Interval.of(BigInteger.ZERO);

  /**
   * A shifted operand.
   *
   * @param cleared how many of the operand's low bits are taken as 0
   * @param enable for a partial product, the bit of B that multiplies it; else -1
   */
  record Row(boolean isB, int cleared, int shift, int enable, boolean negated) {
    static Row of(boolean isB, int shift, boolean negated) {
      return new Row(isB, 0, shift, -1, negated);
    }
  }

  /** What stands in for the columns that are cut off. All but the first two need two rows. */
  enum Stub {
    ZEROS(""),
    HALF("half"),
    /** The low bits of the first row, as they are. */
    COPY_A("copyA"),
    COPY_B("copyB"),
    /** The lower-part-OR adder. */
    OR("or"),
    /** Zeros, and the first row's highest bit that is cut off as a carry. */
    ROUND_A("roundA"),
    ROUND_B("roundB");

    private final String word;

    Stub(String word) {
      this.word = word;
    }

    private int row() {
      return this == COPY_A || this == ROUND_A ? 0 : this == COPY_B || this == ROUND_B ? 1 : -1;
    }

    private boolean rounds() {
      return this == ROUND_A || this == ROUND_B;
    }
  }

  /**
   * How to truncate.
   *
   * @param columns how many low columns are cut off
   * @param offset a constant that is added at the lowest column that stays
   * @param isFast whether a wide tree ends in a prefix adder, and not in a ripple
   */
  record Cut(int columns, int offset, Stub stub, boolean isFast) {}

  /** What the rows lose on average by a cut, in units of the lowest column that stays. */
  double meanLoss(int columns) {
    double loss = 0;
    for (Row row : rows) {
      double dropped = lowPart(row, columns).max().doubleValue() / (row.enable < 0 ? 2 : 4);
      loss += row.negated ? -dropped : dropped;
    }
    return Math.scalb(loss, -columns);
  }

  Form truncated(Cut cut) {
    var gates = new AigBuilder(signature.inputCount());
    int width = signature.width();
    // A fast heap keeps its empty low columns, since a heap's width decides on its prefix adder.
    int empty = cut.isFast ? cut.columns : 0;
    int heapWidth = width - cut.columns + empty;
    var heap = new BitHeap(gates, heapWidth);
    BiConsumer<int[], Boolean> addAtTheCut =
        (bits, negated) ->
            heap.add(Words.shiftedLeft(Words.resize(bits, heapWidth, false), empty), negated);
    var words = new ArrayList<int[]>();
    for (Row row : rows) {
      int[] word = bits(gates, row);
      words.add(word);
      addAtTheCut.accept(Arrays.copyOfRange(word, cut.columns, width), row.negated);
    }
    addAtTheCut.accept(Words.constant(BigInteger.valueOf(cut.offset), heapWidth), false);
    if (cut.stub.rounds()) {
      int[] carry = {words.get(cut.stub.row())[cut.columns - 1]};
      addAtTheCut.accept(carry, rows.get(cut.stub.row()).negated);
    }
    for (int column = 0; column < cut.columns; column++) {
      gates.addOutput(stubBit(gates, words, cut, column));
    }
    int[] total = cut.isFast ? heap.total() : heap.smallestTotal();
    gates.addOutputs(Arrays.copyOfRange(total, empty, heapWidth));
    return new Form(
        nameOf(cut), gates.build(), true, Optional.of(errorOf(cut)), Optional.of(valuesOf(cut)));
  }

  private int[] bits(AigBuilder gates, Row row) {
    int widthA = signature.a().width();
    int first = row.isB ? widthA : 0;
    int[] operand = Arrays.copyOfRange(gates.inputs(), first, first + operandOf(row).width());
    Arrays.fill(operand, 0, row.cleared, Literal.FALSE);
    if (row.enable >= 0) {
      operand = new Arithmetic(gates).mask(gates.input(widthA + row.enable), operand);
    }
    return Words.shiftedLeft(
        Words.resize(operand, signature.width(), operandOf(row).signed()), row.shift);
  }

  private int stubBit(AigBuilder gates, List<int[]> words, Cut cut, int column) {
    return switch (cut.stub) {
      case ZEROS, ROUND_A, ROUND_B -> Literal.FALSE;
      case HALF -> column == cut.columns - 1 ? Literal.TRUE : Literal.FALSE;
      case OR -> gates.or(words.get(0)[column], words.get(1)[column]);
      case COPY_A, COPY_B ->
          Literal.negateIf(words.get(cut.stub.row())[column], rows.get(cut.stub.row()).negated);
    };
  }

  private Interval errorOf(Cut cut) {
    long unit = 1L << cut.columns;
    Interval total = error.plus(offsetOf(cut));
    if (cut.stub == Stub.OR) {
      return total.plus(between(1 - unit, 0));
    }
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      Interval own;
      if (i != cut.stub.row()) {
        own = lowPart(row, cut.columns).negated();
      } else if (cut.stub.rounds()) {
        own = between(1 - unit / 2, unit / 2);
      } else {
        // Inverted low bits are the negated ones plus a row of ones.
        own = row.negated ? between(1 - unit, 1 - unit) : NONE;
      }
      total = total.plus(row.negated ? own.negated() : own);
    }
    return cut.stub == Stub.HALF ? total.plus(between(unit / 2, unit / 2)) : total;
  }

  private Interval valuesOf(Cut cut) {
    long unit = 1L << cut.columns;
    boolean fills = cut.stub != Stub.ZEROS && !cut.stub.rounds();
    Interval total = offsetOf(cut).plus(between(0, fills ? unit - 1 : 0));
    for (int i = 0; i < rows.size(); i++) {
      Interval range = rangeOf(rows.get(i));
      var kept =
          new Interval(
              range.min().shiftRight(cut.columns).shiftLeft(cut.columns),
              range.max().shiftRight(cut.columns).shiftLeft(cut.columns));
      kept = cut.stub.rounds() && i == cut.stub.row() ? kept.plus(between(0, unit)) : kept;
      total = total.plus(rows.get(i).negated ? kept.negated() : kept);
    }
    return total;
  }

  private static Interval offsetOf(Cut cut) {
    return Interval.of(BigInteger.valueOf(cut.offset).shiftLeft(cut.columns));
  }

  /** Holds the value of a row's bits below a column. */
  private Interval lowPart(Row row, int columns) {
    long most = Math.max(0, (1L << columns) - (1L << Math.min(columns, row.shift + row.cleared)));
    Interval low = between(0, most);
    return operandOf(row).signed() ? low : low.intersection(rangeOf(row));
  }

  private Interval rangeOf(Row row) {
    Interval range = operandOf(row).range();
    return new Interval(range.min().shiftLeft(row.shift), range.max().shiftLeft(row.shift));
  }

  private Operand operandOf(Row row) {
    return row.isB ? signature.b() : signature.a();
  }

  static Interval between(long min, long max) {
    return new Interval(BigInteger.valueOf(min), BigInteger.valueOf(max));
  }

  /** Like {@code cut3_copyA_plus1} or {@code times96_cut5}. */
  private String nameOf(Cut cut) {
    var parts = new ArrayList<>(List.of(name, cut.columns > 0 ? "cut" + cut.columns : ""));
    parts.add(cut.stub.word);
    parts.add(cut.offset == 0 ? "" : (cut.offset > 0 ? "plus" : "minus") + Math.abs(cut.offset));
    parts.removeIf(String::isEmpty);
    return parts.isEmpty() ? "exact" : String.join("_", parts);
  }
}
