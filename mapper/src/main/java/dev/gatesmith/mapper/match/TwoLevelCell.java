package dev.gatesmith.mapper.match;

import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A cell that is a sum of products with each pin in one product, or the negation of one: AND, NOR,
 * AOI22, OA333 and most others. It fits any cover whose cubes are no longer than its products.
 */
final class TwoLevelCell {
  /** Pins that may repeat another's signal, unless the cover has only one or two literals. */
  private static final int MAX_SPARE_PINS = 2;

  private final Pinout pinout;
  private final boolean inverting;

  /** Literals over the pins, longest first. Those of one product have one polarity. */
  private final List<int[]> products;

  private TwoLevelCell(LibraryCell cell, List<int[]> products, boolean inverting, Units units) {
    this.products = products;
    this.inverting = inverting;
    var groups = new ArrayList<int[]>();
    for (int start = 0, end = 1; start < products.size(); start = end++) {
      while (end < products.size() && sharesGroupWithPrevious(end)) {
        end++;
      }
      int[] group = new int[SumOfProducts.literalCount(products.subList(start, end))];
      for (int i = 0; i < group.length; i++) {
        group[i] =
            Literal.node(end > start + 1 ? products.get(start + i)[0] : products.get(start)[i]);
      }
      groups.add(group);
    }
    pinout = new Pinout(cell, groups, units);
  }

  /** A single product is taken as the negated sum of its negated literals. */
  static Optional<TwoLevelCell> of(LibraryCell cell, long[] table, Units units) {
    int pins = cell.inputCount();
    for (int phase = 0; phase < 2 && pins > 0; phase++) {
      List<int[]> products = SumOfProducts.of(table, pins, phase == 1, pins);
      if (isPartition(products, pins) && (products.size() > 1 || pins == 1)) {
        return Optional.of(new TwoLevelCell(cell, negatedLast(products), phase == 1, units));
      }
    }
    return Optional.empty();
  }

  int pinCount() {
    return pinout.pins.length;
  }

  int productCount() {
    return products.size();
  }

  int longestProduct() {
    return products.get(0).length;
  }

  /** Adds every way in which the cell computes a cover, which is that of the given phase. */
  void fit(List<int[]> cubes, int literalCount, int phase, Matches.Builder matches) {
    if (cubes.size() > products.size()
        || (literalCount > 2 && pinCount() > literalCount + MAX_SPARE_PINS)) {
      return;
    }
    for (int i = 0; i < products.size(); i++) {
      if (cube(cubes, i).length > products.get(i).length) {
        return;
      }
    }
    new Fitting(cubes, inverting ? 1 - phase : phase, matches).assign(0, 0, 0, -1);
  }

  /** Spare products repeat the last cube. */
  private static int[] cube(List<int[]> cubes, int index) {
    return cubes.get(Math.min(index, cubes.size() - 1));
  }

  private boolean sharesGroupWithPrevious(int product) {
    return product > 0
        && products.get(product - 1).length == 1
        && isNegated(products.get(product - 1)) == isNegated(products.get(product));
  }

  private static boolean isNegated(int[] product) {
    return Literal.isNegated(product[0]);
  }

  private static List<int[]> negatedLast(List<int[]> products) {
    var sorted = new ArrayList<int[]>();
    var negatedSingles = new ArrayList<int[]>();
    for (int[] product : products) {
      (product.length == 1 && isNegated(product) ? negatedSingles : sorted).add(product);
    }
    sorted.addAll(negatedSingles);
    return sorted;
  }

  private static boolean isPartition(List<int[]> products, int pins) {
    int seen = 0;
    for (int[] product : products) {
      for (int literal : product) {
        seen |= 1 << Literal.node(literal);
        if (Literal.isNegated(literal) != isNegated(product)) {
          return false;
        }
      }
    }
    return Integer.bitCount(seen) == pins && SumOfProducts.literalCount(products) == pins;
  }

  /** Tries each cube on each product. */
  private final class Fitting {
    private static final int MAX_STEPS = 2000;

    private final List<int[]> cubes;
    private final int phase;
    private final Matches.Builder matches;
    private final int[] literals = new int[pinCount()];
    private int steps;

    Fitting(List<int[]> cubes, int phase, Matches.Builder matches) {
      this.cubes = cubes;
      this.phase = phase;
      this.matches = matches;
    }

    void assign(int product, int slot, int usedCubes, int previousCube) {
      if (product == products.size()) {
        matches.add(phase, pinout, literals);
        return;
      }
      int[] pins = products.get(product);
      int first = sharesGroupWithPrevious(product) ? previousCube + 1 : 0;
      for (int index = first; index < products.size() && steps < MAX_STEPS; index++) {
        int[] cube = cube(cubes, index);
        if ((usedCubes >> index & 1) == 0 && cube.length <= pins.length) {
          steps++;
          for (int i = 0; i < pins.length; i++) {
            literals[slot + i] = Literal.negateIf(cube[i % cube.length], isNegated(pins));
          }
          assign(product + 1, slot + pins.length, usedCubes | 1 << index, index);
        }
      }
    }
  }
}
