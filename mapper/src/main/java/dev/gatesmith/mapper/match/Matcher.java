package dev.gatesmith.mapper.match;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the matches of a function when it is first asked for, and remembers them under a number.
 * For one thread at a time.
 */
public final class Matcher {
  /** The number of every function that no cell computes. */
  public static final int NONE = 0;

  /** The most leaves that a cut with a truth table has. */
  public static final int MAX_LEAVES = TruthTables.WORD_VARIABLES;

  private static final long FIRST = TruthTables.variable(0, 0);
  private static final long SECOND = TruthTables.variable(1, 0);

  private final Units units;
  private final List<TwoLevelCell> twoLevelCells = new ArrayList<>();
  private final List<GeneralCell> generalCells = new ArrayList<>();

  /** Every cell of up to six inputs, to be tied where the library lacks a basic gate. */
  private final List<GeneralCell> narrowCells = new ArrayList<>();

  private final LongIntMap numberOfFunction = new LongIntMap();
  private final LongIntMap numberOfShape = new LongIntMap();
  private Matches[] known = {new Matches.Builder().build()};
  private int knownCount = 1;
  private int maxProducts;
  private int maxProductLength;
  private int maxPins;
  private final List<Match> inverters;

  /** Refuses a library that cannot express every function. */
  public Matcher(CellLibrary library) {
    units = unitsOf(library.usableCells());
    for (LibraryCell cell : library.usableCells()) {
      add(cell);
    }
    inverters = followers(1);
    var lacks = new ArrayList<String>();
    if (inverters.isEmpty()) {
      lacks.add("an inverter, or any cell that can act as one");
    }
    if (ofFunction(FIRST & SECOND, 2) == NONE) {
      lacks.add("a two-input AND, OR, NAND or NOR, or any cell that can act as one");
    }
    if (!lacks.isEmpty()) {
      throw BadInputException.in(
          library.name(),
          "its "
              + library.usableCells().size()
              + " usable cells cannot express every function: they lack "
              + String.join(", and ", lacks));
    }
  }

  public Units units() {
    return units;
  }

  public Matches get(int number) {
    return known[number];
  }

  /** The function depends on each of its {@code size} variables. */
  public int ofFunction(long function, int size) {
    int number = numberOfFunction.get(function);
    if (number == LongIntMap.ABSENT) {
      number = remember(search(function, size));
      numberOfFunction.put(function, number);
    }
    return number;
  }

  /**
   * For the negation of a sum of products in which each leaf stands once. The shape has each
   * product's length in four bits, the longest lowest, and the leaves come in that order.
   */
  public int ofShape(long shape) {
    int number = numberOfShape.get(shape);
    if (number == LongIntMap.ABSENT) {
      var matches = new Matches.Builder();
      fit(SumOfProducts.ofShape(shape), 1, matches);
      number = remember(matches.build());
      numberOfShape.put(shape, number);
    }
    return number;
  }

  /** The most products in a two-level cell. */
  public int maxProducts() {
    return maxProducts;
  }

  public int maxProductLength() {
    return maxProductLength;
  }

  /** The most inputs of a two-level cell. */
  public int maxPins() {
    return maxPins;
  }

  /** Never empty. From the smallest to the fastest. */
  public List<Match> inverters() {
    return inverters;
  }

  /** From the smallest to the fastest. */
  public List<Match> buffers() {
    return followers(0);
  }

  /** The cells that give a phase of a leaf from the leaf itself. */
  private List<Match> followers(int phase) {
    Matches matches = get(ofFunction(FIRST, 1));
    var followers = new ArrayList<Match>();
    for (int i = 0; i < matches.count(phase); i++) {
      Match match = matches.get(phase, i);
      int at = 0;
      while (at < followers.size() && followers.get(at).area() <= match.area()) {
        at++;
      }
      if (match.leafSet == 1) {
        followers.add(at, match);
      }
    }
    for (int i = 1; i < followers.size(); i++) {
      if (followers.get(i).greatestDelay() >= followers.get(i - 1).greatestDelay()) {
        followers.remove(i--);
      }
    }
    return List.copyOf(followers);
  }

  private void add(LibraryCell cell) {
    long[] table = LibraryCell.table(cell.cell());
    TwoLevelCell twoLevel = TwoLevelCell.of(cell, table, units).orElse(null);
    if (twoLevel != null) {
      twoLevelCells.add(twoLevel);
      maxProducts = Math.max(maxProducts, twoLevel.productCount());
      maxProductLength = Math.max(maxProductLength, twoLevel.longestProduct());
      maxPins = Math.max(maxPins, twoLevel.pinCount());
    }
    if (cell.inputCount() <= MAX_LEAVES) {
      var general = new GeneralCell(cell, table[0], units);
      narrowCells.add(general);
      if (twoLevel == null) {
        generalCells.add(general);
      }
    }
  }

  private Matches search(long function, int size) {
    var matches = new Matches.Builder();
    for (int phase = 0; phase < 2; phase++) {
      if (size > 0) {
        fit(SumOfProducts.of(new long[] {function}, size, phase == 1, maxProducts), phase, matches);
      }
      for (GeneralCell cell : generalCells) {
        cell.fit(phase == 0 ? function : ~function, size, phase, matches);
      }
    }
    Matches found = matches.build();
    if (size == 1
        ? !hasInverter(found, function)
        : size == 2 && isProduct(function) && found.isEmpty()) {
      for (GeneralCell cell : narrowCells) {
        cell.fitTied(function, size, 0, matches);
        cell.fitTied(~function, size, 1, matches);
      }
      return matches.build();
    }
    return found;
  }

  /** Of two variables, only the ANDs and ORs are not true half of the time. */
  private static boolean isProduct(long function) {
    return Long.bitCount(function) != Long.SIZE / 2;
  }

  private static boolean hasInverter(Matches matches, long function) {
    int phase = function == FIRST ? 1 : 0;
    for (int i = 0; i < matches.count(phase); i++) {
      if (matches.get(phase, i).leafSet == 1) {
        return true;
      }
    }
    return false;
  }

  private void fit(List<int[]> cubes, int phase, Matches.Builder matches) {
    int literalCount = SumOfProducts.literalCount(cubes);
    if (literalCount <= maxPins && (cubes.size() > 1 || literalCount == 1)) {
      for (TwoLevelCell cell : twoLevelCells) {
        cell.fit(cubes, literalCount, phase, matches);
      }
    }
  }

  private int remember(Matches matches) {
    if (matches.isEmpty()) {
      return NONE;
    }
    if (knownCount == known.length) {
      known = Arrays.copyOf(known, 2 * knownCount);
    }
    known[knownCount] = matches;
    return knownCount++;
  }

  /** The smallest inverter's figures, or where there is none, the smallest cell's. */
  private static Units unitsOf(List<LibraryCell> cells) {
    LibraryCell unit = null;
    for (LibraryCell cell : cells) {
      if (cell.inputCount() > 0
          && (unit == null
              || (isInverter(cell) == isInverter(unit)
                  ? cell.area() < unit.area()
                  : isInverter(cell)))) {
        unit = cell;
      }
    }
    return unit == null
        ? new Units(1, 1)
        : new Units(positive(unit.area()), positive(unit.delays().get(0)));
  }

  private static boolean isInverter(LibraryCell cell) {
    Aig function = cell.cell().function();
    return cell.inputCount() == 1 && function.output(0) == (function.input(0) ^ 1);
  }

  private static double positive(double value) {
    return value > 0 ? value : 1;
  }
}
