package dev.gatesmith.circuit.arithmetic;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A Wallace tree over whole rows, then a {@link PrefixAdder}. Signs are extended, and a product has
 * a row for each bit of its narrower factor, constant or not. This is larger than a {@link
 * BitHeap}: it is there to predict what Yosys makes of a sum.
 */
public final class RowTree implements Accumulator {
  private final AndGates gates;
  private final int width;
  private final List<int[]> rows = new ArrayList<>();

  /** The rows that are full in each column. Later bits take the free places. */
  private final int[] heights;

  /** Bits of weight 1, for the carry inputs of the adders. */
  private final ArrayDeque<Integer> carries = new ArrayDeque<>();

  public RowTree(AndGates gates, int width) {
    this.gates = gates;
    this.width = width;
    heights = new int[width];
  }

  @Override
  public void add(int[] word, boolean negated) {
    if (!negated && width > 1 && word[1] == Literal.FALSE && Words.significantBits(word) == 2) {
      carries.add(word[0]);
    } else {
      addRow(word, negated, !negated);
    }
  }

  @Override
  public void addProduct(int[] a, int[] b, boolean negated) {
    boolean swaps = Words.significantBits(a) < Words.significantBits(b);
    int[] multiplicand = swaps ? b : a;
    int[] multiplier = swaps ? a : b;
    int length = Words.significantBits(multiplier);
    var arithmetic = new Arithmetic(gates);
    for (int shift = 0; shift < length; shift++) {
      int bit = multiplier[shift];
      boolean isSign = shift == length - 1 && length < width;
      if (!isSign) {
        addRow(arithmetic.mask(bit, Words.shiftedLeft(multiplicand, shift)), negated, false);
      } else if (bit != Literal.FALSE) {
        addRow(
            arithmetic.mask(bit, Words.shiftedLeft(Words.not(multiplicand), shift)),
            negated,
            false);
        addRow(
            Words.shiftedLeft(Words.resize(new int[] {bit}, width, false), shift),
            negated,
            !negated);
      }
    }
  }

  @Override
  public int[] total() {
    // A tree over n rows has n - 1 adders, and each has one carry input.
    while (carries.size() >= Math.max(2, rows.size())) {
      addRow(Words.resize(new int[] {carries.remove()}, width, false), false, true);
    }
    List<int[]> level = new ArrayList<>(rows);
    while (level.size() < 2) {
      level.add(new int[width]);
    }
    while (level.size() > 2) {
      var next = new ArrayList<int[]>();
      int row = 0;
      for (; row + 2 < level.size(); row += 3) {
        next.addAll(compress(level.get(row), level.get(row + 1), level.get(row + 2)));
      }
      next.addAll(level.subList(row, level.size()));
      level = next;
    }
    return PrefixAdder.add(gates, level.get(0), level.get(1), nextCarry());
  }

  private List<int[]> compress(int[] a, int[] b, int[] c) {
    int[] sums = new int[width];
    int[] carried = new int[width + 1];
    carried[0] = nextCarry();
    for (int bit = 0; bit < width; bit++) {
      FullAdder adder = FullAdder.of(gates, a[bit], b[bit], c[bit]);
      sums[bit] = adder.sum();
      carried[bit + 1] = adder.carry();
    }
    return List.of(sums, Arrays.copyOf(carried, width));
  }

  private int nextCarry() {
    return carries.isEmpty() ? Literal.FALSE : carries.remove();
  }

  private void addRow(int[] word, boolean negated, boolean skipsZeros) {
    for (int bit = 0; bit < width; bit++) {
      if (!skipsZeros || word[bit] != Literal.FALSE) {
        if (heights[bit] == rows.size()) {
          rows.add(new int[width]);
        }
        rows.get(heights[bit]++)[bit] = Literal.negateIf(word[bit], negated);
      }
    }
    if (negated) {
      carries.add(Literal.TRUE);
    }
  }
}
