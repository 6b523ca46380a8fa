package dev.gatesmith.mapper.match;

import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/**
 * A cell that computes a cut's function from certain phases of its leaves. A leaf may feed several
 * pins, in one phase or both.
 *
 * <p>A wiring says, in four bits for each slot of the cell's {@link Pinout}, which of the match's
 * leaves drives it. Methods that take {@code arrivals} expect {@link #SOURCES} of them: one for
 * each leaf, and 0 for the two constants.
 */
public final class Match {
  /** In a wiring, a pin tied to 0. The next number is a pin tied to 1. */
  public static final int TIED_LOW = 14;

  public static final int SOURCES = 16;

  private static final int MAX_WIRINGS = 24;

  final Pinout pinout;

  /** Bit {@code 2i} for leaf {@code i} of the cut, and bit {@code 2i + 1} for its negation. */
  final int leafSet;

  private final double area;
  private final int[] leaves;

  /** For each leaf, its delay in the wiring that suits it best. */
  private final double[] leastDelays;

  /** Every wiring that computes the function, up to swaps within groups. */
  private long[] wirings = new long[0];

  Match(Pinout pinout, int leafSet) {
    this.pinout = pinout;
    this.leafSet = leafSet;
    area = pinout.area;
    leaves = new int[Integer.bitCount(leafSet)];
    for (int i = 0, rest = leafSet; rest != 0; i++, rest &= rest - 1) {
      leaves[i] = Integer.numberOfTrailingZeros(rest);
    }
    leastDelays = new double[leaves.length];
    Arrays.fill(leastDelays, Double.POSITIVE_INFINITY);
  }

  public LibraryCell cell() {
    return pinout.cell;
  }

  public double area() {
    return area;
  }

  public int leafCount() {
    return leaves.length;
  }

  /** The literal that a leaf reads, given the cut whose literals start at {@code cuts[cut]}. */
  public int leaf(int index, int[] cuts, int cut) {
    int leaf = leaves[index];
    return cuts[cut + Literal.node(leaf)] ^ (leaf & 1);
  }

  public int slotCount() {
    return pinout.pins.length;
  }

  /** The cell's input pin at a slot. */
  public int pin(int slot) {
    return pinout.pins[slot];
  }

  public double delay(int slot) {
    return pinout.delays[slot];
  }

  public double leastDelay() {
    return pinout.leastDelay;
  }

  public double greatestDelay() {
    return pinout.greatestDelay;
  }

  /** The leaf, or the constant, that drives a slot. */
  public static int source(long wiring, int slot) {
    return (int) (wiring >>> (4 * slot)) & 15;
  }

  /** When the output is ready under the best wiring. */
  public double arrival(double[] arrivals) {
    double bound = 0;
    double latest = 0;
    double nextLatest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < leastDelays.length; i++) {
      double arrival = arrivals[i];
      bound = later(bound, arrival + leastDelays[i]);
      nextLatest = i == 0 ? nextLatest : later(nextLatest, arrival < latest ? arrival : latest);
      latest = later(latest, arrival);
    }
    // Usually one leaf is so late that the wiring of the others does not matter.
    if (nextLatest + pinout.greatestDelay <= bound) {
      return bound;
    }
    double earliest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < wirings.length && earliest > bound; i++) {
      double arrival = arrival(wirings[i], arrivals);
      earliest = arrival < earliest ? arrival : earliest;
    }
    return earliest;
  }

  /** The wiring under which the output is ready first. */
  public long wire(double[] arrivals) {
    long wiring = bestWiring(arrivals);
    long sorted = 0;
    for (int slot = 0; slot < slotCount(); slot++) {
      sorted |= (long) source(wiring, slot) << (4 * sortedSlot(wiring, slot, arrivals));
    }
    return sorted;
  }

  /**
   * Adds a way to wire the cell. Each slot has a literal over the cut's leaves, or {@code ~0} or
   * {@code ~1} for a constant.
   */
  void addWiring(int[] literals) {
    if (wirings.length == MAX_WIRINGS) {
      return;
    }
    long wiring = 0;
    double[] delays = new double[SOURCES];
    for (int slot = 0; slot < literals.length; slot++) {
      int literal = literals[slot];
      int source =
          literal < 0 ? TIED_LOW + ~literal : Integer.bitCount(leafSet & ((1 << literal) - 1));
      int taken = pinout.groupStarts[slot];
      for (int other = taken; other < slot; other++) {
        taken += literals[other] == literal ? 1 : 0;
      }
      delays[source] = Math.max(delays[source], pinout.delays[taken]);
      wiring |= (long) source << (4 * slot);
    }
    for (int i = 0; i < leaves.length; i++) {
      leastDelays[i] = Math.min(leastDelays[i], delays[i]);
    }
    wirings = Arrays.copyOf(wirings, wirings.length + 1);
    wirings[wirings.length - 1] = wiring;
  }

  private long bestWiring(double[] arrivals) {
    long best = wirings[0];
    double earliest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < wirings.length && wirings.length > 1; i++) {
      double arrival = arrival(wirings[i], arrivals);
      if (arrival < earliest) {
        best = wirings[i];
        earliest = arrival;
      }
    }
    return best;
  }

  private double arrival(long wiring, double[] arrivals) {
    double arrival = 0;
    for (int slot = 0; slot < slotCount(); slot++) {
      double start = arrivals[source(wiring, slot)];
      if (start + pinout.greatestDelay > arrival) {
        arrival = later(arrival, start + pinout.delays[sortedSlot(wiring, slot, arrivals)]);
      }
    }
    return arrival;
  }

  /** Where a slot's signal belongs once its group is sorted with the latest first. */
  private int sortedSlot(long wiring, int slot, double[] arrivals) {
    double arrival = arrivals[source(wiring, slot)];
    int sorted = pinout.groupStarts[slot];
    for (int other = sorted; other < pinout.groupEnds[slot]; other++) {
      double rival = arrivals[source(wiring, other)];
      sorted += rival > arrival || (rival == arrival && other < slot) ? 1 : 0;
    }
    return sorted;
  }

  /** Quicker than {@link Math#max}, which has to mind NaN and the sign of zero. */
  private static double later(double a, double b) {
    return a > b ? a : b;
  }
}
