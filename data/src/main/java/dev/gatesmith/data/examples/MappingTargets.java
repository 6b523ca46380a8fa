package dev.gatesmith.data.examples;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.mapper.lut.LutTarget;
import dev.gatesmith.search.loop.CostFunction;
import dev.gatesmith.search.mapping.cost.CellCost;
import dev.gatesmith.search.mapping.cost.LutCost;
import dev.gatesmith.search.resynthesis.CostModel;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The libraries or LUTs that training windows are mapped to, in a form that a cluster can be sent.
 * They are numbered, and every third has its delay held while its area is lowered.
 *
 * @param cells the user's library; empty for LUTs and for random targets
 * @param lutInputs the user's LUT size, or 0
 */
public record MappingTargets(List<PlainCell> cells, int lutInputs) implements Serializable {
  /** What windows need of a cell. */
  public record PlainCell(
      String name, List<String> pins, Aig function, double area, List<Double> delays)
      implements Serializable {}

  /** Random libraries, and LUTs of several sizes. */
  public static final MappingTargets RANDOM = new MappingTargets(List.of(), 0);

  private static final int TIMED_SHARE = 3;
  private static final int RANDOM_LIBRARIES = 39;
  private static final int[] RANDOM_LUTS = {6, 6, 6, 6, 4, 4, 6, 5, 6};

  public static MappingTargets of(CellLibrary library) {
    return new MappingTargets(
        library.usableCells().stream().map(MappingTargets::plain).toList(), 0);
  }

  public static MappingTargets ofLuts(int inputs) {
    return new MappingTargets(List.of(), inputs);
  }

  int count() {
    return equals(RANDOM) ? RANDOM_LIBRARIES + RANDOM_LUTS.length : TIMED_SHARE;
  }

  CostModel costModel(int number, long seed) {
    boolean isTimed = number % TIMED_SHARE == TIMED_SHARE - 1;
    CostFunction cost = isTimed ? CostFunction.DELAY : CostFunction.AREA;
    if (lutInputs > 0 || number >= RANDOM_LIBRARIES) {
      int inputs = lutInputs > 0 ? lutInputs : RANDOM_LUTS[number - RANDOM_LIBRARIES];
      return new LutCost(LutTarget.uniform(inputs), cost, new BitSet());
    }
    CellLibrary library =
        cells.isEmpty()
            ? RandomLibraries.draw(new SplittableRandom(TruthTables.mix(seed, number)))
            : CellLibrary.of(cells.stream().map(MappingTargets::restored).toList());
    return new CellCost(library, cost, new BitSet());
  }

  private static PlainCell plain(LibraryCell given) {
    Cell cell = given.cell();
    return new PlainCell(
        cell.name(), cell.inputPins(), cell.function(), given.area(), given.delays());
  }

  private static LibraryCell restored(PlainCell cell) {
    return new LibraryCell(
        new Cell(cell.name(), cell.pins(), "out", cell.function()), cell.area(), cell.delays());
  }
}
