package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Ashenhurst-Curtis decomposition into two levels of LUTs. The inputs are split into a bound set of
 * one LUT's size and a free set. Each value of the bound set leaves a function of the free set, a
 * column. The first level encodes which column it is, and one more LUT reads that code and the free
 * set. Its spare pins read shared members of the bound set, which shortens the code.
 *
 * <pre>{@code
 * Optional<GateNetlist> luts = AshenhurstCurtis.decompose(table, 9, 6, 3, random);
 * }</pre>
 */
public final class AshenhurstCurtis {
  /** With more free inputs, a column would not fit in a word. */
  private static final int MAX_FREE = TruthTables.WORD_VARIABLES;

  private final long[] table;
  private final int inputs;
  private final int lutInputs;
  private final int bound;
  private final int free;

  /** For each value of the bound set, the number of its column among the distinct ones. */
  private final int[] columnOfValue;

  private final long[] columns;

  private AshenhurstCurtis(long[] table, int inputs, int lutInputs, int bound) {
    this.table = table;
    this.inputs = inputs;
    this.lutInputs = lutInputs;
    this.bound = bound;
    free = (1 << inputs) - 1 & ~bound;
    columnOfValue = new int[1 << lutInputs];
    columns = new long[Math.min(Long.SIZE, 1 << (2 * lutInputs - inputs))];
  }

  /** The most inputs of a function that can be decomposed. */
  public static int maxInputs(int lutInputs) {
    return lutInputs + Math.min(MAX_FREE, lutInputs - 1);
  }

  /**
   * A random one of the decompositions with the fewest LUTs. Empty if each has more than {@code
   * maxLuts}, or the function fits in one LUT or has too many inputs.
   */
  public static Optional<GateNetlist> decompose(
      long[] table, int inputs, int lutInputs, int maxLuts, SplittableRandom random) {
    if (inputs <= lutInputs || inputs > maxInputs(lutInputs)) {
      return Optional.empty();
    }
    GateNetlist best = null;
    int maxBits = Math.min(maxLuts - 1, 2 * lutInputs - inputs);
    int scramble = random.nextInt(1 << inputs);
    for (int i = 0; i < 1 << inputs && maxBits > 0; i++) {
      if (Integer.bitCount(i ^ scramble) == lutInputs) {
        var split = new AshenhurstCurtis(table, inputs, lutInputs, i ^ scramble);
        GateNetlist luts = split.findColumns() ? split.encode(maxBits) : null;
        best = luts == null ? best : luts;
        maxBits = luts == null ? maxBits : luts.gates().size() - 2;
      }
    }
    return Optional.ofNullable(best);
  }

  /** False if there are more columns than the last LUT's pins can tell apart. */
  private boolean findColumns() {
    int count = 0;
    for (int value = 0, at = 0; value < columnOfValue.length; value++, at = next(at, bound)) {
      long column = 0;
      for (int bit = 0, rest = 0; bit < 1 << (inputs - lutInputs); bit++, rest = next(rest, free)) {
        column |= (table[(at | rest) / Long.SIZE] >>> (at | rest) & 1) << bit;
      }
      int number = 0;
      while (number < count && columns[number] != column) {
        number++;
      }
      if (number == columns.length) {
        return false;
      }
      columns[number] = column;
      columnOfValue[value] = number;
      count = Math.max(count, number + 1);
    }
    return true;
  }

  /** The next larger subset of a set of bits: the carry runs through the bits outside it. */
  private static int next(int subset, int set) {
    return (subset - set) & set;
  }

  /** With the shortest code for which some shared set does the rest; null if it is too long. */
  private @Nullable GateNetlist encode(int maxBits) {
    for (int bits = 1; bits <= maxBits; bits++) {
      for (int shared = 0; shared < columnOfValue.length; shared++) {
        if (Integer.bitCount(shared) == 2 * lutInputs - inputs - bits) {
          long[] sets = columnSets(shared);
          if (Arrays.stream(sets).map(Long::bitCount).max().orElse(0) <= 1 << bits) {
            return build(bits, shared, sets);
          }
        }
      }
    }
    return null;
  }

  /** For each value of the shared set, the columns that occur with it. */
  private long[] columnSets(int shared) {
    long[] sets = new long[columnOfValue.length];
    for (int value = 0; value < sets.length; value++) {
      sets[value & shared] |= 1L << columnOfValue[value];
    }
    return sets;
  }

  /** A column's code is its rank in its set. The last LUT reads free, shared and code pins. */
  private GateNetlist build(int bits, int shared, long[] sets) {
    int[] boundInputs = members(bound);
    int[] sharedPins = members(shared);
    int freeCount = inputs - lutInputs;
    BitSet[] encoders = Stream.generate(BitSet::new).limit(bits).toArray(BitSet[]::new);
    var last = new BitSet();
    for (int value = 0; value < columnOfValue.length; value++) {
      int code = Long.bitCount(sets[value & shared] & ((1L << columnOfValue[value]) - 1));
      for (int bit = 0; bit < bits; bit++) {
        encoders[bit].set(value, (code >> bit & 1) != 0);
      }
      int row = code << sharedPins.length;
      for (int i = 0; i < sharedPins.length; i++) {
        row |= (value >> sharedPins[i] & 1) << i;
      }
      for (int bit = 0; bit < 1 << freeCount; bit++) {
        last.set(row << freeCount | bit, (columns[columnOfValue[value]] >>> bit & 1) != 0);
      }
    }
    var luts = new ArrayList<GateNetlist.Gate>();
    for (BitSet encoder : encoders) {
      luts.add(new GateNetlist.Lut(TruthTables.of(encoder, lutInputs), boundInputs));
    }
    int[] pins = Arrays.copyOf(members(free), lutInputs);
    for (int pin = freeCount, i = 0; pin < lutInputs; pin++, i++) {
      pins[pin] =
          i < sharedPins.length ? boundInputs[sharedPins[i]] : inputs + i - sharedPins.length;
    }
    luts.add(new GateNetlist.Lut(TruthTables.of(last, lutInputs), pins));
    return new GateNetlist(inputs, luts, List.of(inputs + bits));
  }

  private static int[] members(int set) {
    return BitSet.valueOf(new long[] {set}).stream().toArray();
  }
}
