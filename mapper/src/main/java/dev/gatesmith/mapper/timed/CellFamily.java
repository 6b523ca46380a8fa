package dev.gatesmith.mapper.timed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The cells with one function of their pins, from the weakest drive to the strongest. */
final class CellFamily {
  /** Without those that another size beats in area, input load and delay at once. */
  final SizedCell[] sizes;

  /** Permutations of the pins that keep the function: of two pins, or of two pairs of pins. */
  final int[][] pinSwaps;

  CellFamily(List<SizedCell> cells, long[] table, double typicalLoad) {
    var kept = new ArrayList<SizedCell>();
    for (SizedCell cell : cells) {
      if (kept.stream().noneMatch(other -> dominates(other, cell, typicalLoad))) {
        kept.removeIf(other -> dominates(cell, other, typicalLoad));
        kept.add(cell);
      }
    }
    kept.sort(Comparator.comparingDouble(cell -> -cell.delay.resistance()));
    sizes = kept.toArray(new SizedCell[0]);
    pinSwaps = symmetries(table, sizes[0].pinCount());
  }

  /** The position of the size whose drive is nearest a cell's, which may be of another family. */
  int positionNear(SizedCell cell) {
    int position = 0;
    double resistance = cell.delay.resistance();
    while (position + 1 < sizes.length
        && sizes[position].delay.resistance() * sizes[position + 1].delay.resistance()
            > resistance * resistance) {
      position++;
    }
    return position;
  }

  /**
   * The size with the least cost by the linear model.
   *
   * @param timePrice area for each picosecond of the cell's delay
   * @param loadPrice area for each femtofarad of each input pin
   */
  SizedCell cheapest(double load, double timePrice, double loadPrice) {
    SizedCell best = sizes[sizes.length - 1];
    double bestCost = Double.POSITIVE_INFINITY;
    for (SizedCell size : sizes) {
      double cost =
          size.area
              + timePrice * size.delay.at(load)
              + loadPrice * size.capacitance * size.pinCount();
      if (cost < bestCost && load <= size.tables.output.rules().maxLoad()) {
        best = size;
        bestCost = cost;
      }
    }
    return best;
  }

  private static boolean dominates(SizedCell one, SizedCell other, double load) {
    return one.area <= other.area
        && one.capacitance <= other.capacitance
        && one.delay.at(load) <= other.delay.at(load)
        && one.delay.resistance() <= other.delay.resistance();
  }

  private static int[][] symmetries(long[] table, int pins) {
    var swaps = new ArrayList<int[]>();
    for (int a = 0; a < pins; a++) {
      for (int b = a + 1; b < pins; b++) {
        int[] single = exchanging(pins, a, b, 1);
        if (keeps(table, single)) {
          swaps.add(single);
        } else if (b > a + 1 && b + 1 < pins && keeps(table, exchanging(pins, a, b, 2))) {
          swaps.add(exchanging(pins, a, b, 2));
        }
      }
    }
    return swaps.toArray(new int[0][]);
  }

  private static int[] exchanging(int pins, int a, int b, int length) {
    int[] permutation = new int[pins];
    for (int pin = 0; pin < pins; pin++) {
      permutation[pin] = pin;
    }
    for (int i = 0; i < length; i++) {
      permutation[a + i] = b + i;
      permutation[b + i] = a + i;
    }
    return permutation;
  }

  private static boolean keeps(long[] table, int[] permutation) {
    for (int minterm = 0; minterm < 1 << permutation.length; minterm++) {
      int image = 0;
      for (int pin = 0; pin < permutation.length; pin++) {
        image |= (minterm >> pin & 1) << permutation[pin];
      }
      if (((table[minterm >> 6] >>> minterm ^ table[image >> 6] >>> image) & 1) != 0) {
        return false;
      }
    }
    return true;
  }
}
