package dev.gatesmith.data.examples;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Cell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Random static CMOS libraries, so that a model learns to read a library and not one by heart. A
 * cell's area is its pairs of transistors plus an overhead, in whole placement sites.
 */
final class RandomLibraries {
  /** The inputs of each first-level gate of an AND-OR-invert cell and of its dual. */
  private static final int[][] TWO_LEVEL_SHAPES = {
    {2, 1}, {2, 2}, {3, 1}, {3, 2}, {2, 1, 1}, {2, 2, 1}, {2, 2, 2}, {4, 1}, {3, 1, 1}, {2, 1, 1, 1}
  };

  private final SplittableRandom random;
  private final List<LibraryCell> cells = new ArrayList<>();

  /** The share of the optional cells that the library has. */
  private final double richness;

  private final double overhead;
  private final int leastSites;

  private RandomLibraries(SplittableRandom random) {
    this.random = random;
    richness = random.nextInt(4) == 0 ? 0.4 : 0.9;
    overhead = random.nextDouble(0.7, 1.6);
    leastSites = random.nextInt(2, 4);
  }

  static CellLibrary draw(SplittableRandom random) {
    var library = new RandomLibraries(random);
    library.addSimpleGates();
    for (int[] shape : TWO_LEVEL_SHAPES) {
      library.addTwoLevelCells(shape);
    }
    library.addSelectorsAndParities();
    return CellLibrary.of("random", library.cells);
  }

  private void addSimpleGates() {
    add(1, 1, gates -> Literal.not(gates.input(0)));
    add(1, 2, gates -> gates.input(0));
    add(2, 2, gates -> Literal.not(gates.and(gates.input(0), gates.input(1))));
    add(2, 2, gates -> Literal.not(gates.or(gates.input(0), gates.input(1))));
    for (int inputs = 2; inputs <= 4; inputs++) {
      for (boolean dual : new boolean[] {false, true}) {
        offerBothPhases(inputs, inputs, gates -> join(gates, gates.inputs(), dual));
        offerBothPhases(
            inputs,
            inputs + 1.4,
            gates -> {
              int[] pins = gates.inputs();
              pins[0] = Literal.not(pins[0]);
              return join(gates, pins, dual);
            });
      }
    }
  }

  private void addTwoLevelCells(int[] shape) {
    int inputs = Arrays.stream(shape).sum();
    for (boolean dual : new boolean[] {false, true}) {
      offerBothPhases(
          inputs,
          inputs + (inputs > 3 ? 0.4 : 0),
          gates -> {
            int[] terms = new int[shape.length];
            for (int term = 0, pin = 0; term < shape.length; pin += shape[term++]) {
              int[] pins = Arrays.copyOfRange(gates.inputs(), pin, pin + shape[term]);
              terms[term] = join(gates, pins, dual);
            }
            return join(gates, terms, !dual);
          });
    }
  }

  /** These have transmission gates in some libraries, so their sizes vary more. */
  private void addSelectorsAndParities() {
    double xor = random.nextDouble(4.5, 8);
    offer(2, xor, gates -> gates.xorAll(gates.inputs(), 2));
    offer(2, xor, gates -> Literal.not(gates.xorAll(gates.inputs(), 2)));
    offer(3, random.nextDouble(10, 18), gates -> gates.xorAll(gates.inputs(), 3));
    offerBothPhases(3, random.nextDouble(5, 8), gates -> select(gates, 2, 0));
    offer(
        6,
        random.nextDouble(13, 22),
        gates -> gates.mux(gates.input(5), select(gates, 4, 0), select(gates, 4, 2)));
    offerBothPhases(
        3,
        random.nextDouble(4, 6.5),
        gates -> {
          int[] x = gates.inputs();
          return gates.or(gates.and(x[0], x[1]), gates.and(gates.or(x[0], x[1]), x[2]));
        });
  }

  private static int select(AigBuilder gates, int selector, int first) {
    return gates.mux(gates.input(selector), gates.input(first), gates.input(first + 1));
  }

  private static int join(AigBuilder gates, int[] literals, boolean byOr) {
    return byOr ? gates.orAll(literals, literals.length) : gates.andAll(literals, literals.length);
  }

  /** The inverting cell, and the function itself with an inverter at the output. */
  private void offerBothPhases(int inputs, double pairs, ToIntFunction<AigBuilder> function) {
    offer(inputs, pairs, gates -> Literal.not(function.applyAsInt(gates)));
    offer(inputs, pairs + 1.5, function);
  }

  private void offer(int inputs, double pairs, ToIntFunction<AigBuilder> function) {
    if (random.nextDouble() < richness) {
      add(inputs, pairs, function);
    }
  }

  private void add(int inputs, double pairs, ToIntFunction<AigBuilder> function) {
    var gates = new AigBuilder(inputs);
    gates.addOutput(function.applyAsInt(gates));
    Aig logic = gates.build();
    List<String> pins = IntStream.range(0, inputs).mapToObj(pin -> "A" + pin).toList();
    long sites = Math.round(overhead + pairs * random.nextDouble(0.9, 1.15));
    double delay = 1 + pairs * random.nextDouble(0.2, 0.4);
    cells.add(
        new LibraryCell(
            new Cell("cell" + cells.size(), pins, "Y", logic),
            (double) Math.max(leastSites, sites),
            Collections.nCopies(inputs, delay)));
  }
}
