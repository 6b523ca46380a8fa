package dev.gatesmith.mapper.timed;

import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.LookupTable;
import dev.gatesmith.cells.library.Pin;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.timing.OutputArcs;
import java.util.ArrayList;
import java.util.List;

/**
 * One cell's NLDM tables, laid out for the optimizer's inner loop. Conditional arcs between the
 * same edges are merged into their pointwise maximum, and all tables share one grid. Immutable.
 */
final class CellTables {
  /** Stands in for the cell of an input, or of a constant that the library has no tie cell for. */
  static final CellTables NONE =
      new CellTables(
          new OutputArcs(
              List.of(),
              new Pin("", Pin.Direction.OUTPUT, 0, RiseFall.ZERO, 0, DesignRules.NONE),
              List.of()));

  /** Each grid point holds a delay and then a slew. */
  private static final int VALUES = 2;

  final Pin[] pins;
  final Pin output;

  /** By arc: its input pin, and the indexes of its input and output edges. */
  final int[] arcPins;

  final int[] inputEdges;
  final int[] outputEdges;

  private final double[] slews;
  private final double[] loads;
  private final double[] slewSteps;
  private final double[] loadSteps;
  private final double[][] grids;

  /** A point in one arc's tables, with the slopes there. Reused from lookup to lookup. */
  static final class Reading {
    double delay;
    double slew;
    double delayPerSlew;
    double slewPerSlew;
    double delayPerLoad;
    double slewPerLoad;
  }

  CellTables(OutputArcs cell) {
    pins = cell.inputs().toArray(new Pin[0]);
    output = cell.output();
    List<OutputArcs.Arc> arcs = merged(cell.arcs());
    double[] rows = {};
    double[] columns = {};
    for (OutputArcs.Arc arc : arcs) {
      rows = LookupTable.union(LookupTable.union(rows, arc.delay().rows()), arc.slew().rows());
      columns = LookupTable.union(columns, arc.delay().columns());
      columns = LookupTable.union(columns, arc.slew().columns());
    }
    slews = atLeastTwoPoints(rows);
    loads = atLeastTwoPoints(columns);
    slewSteps = inverseSteps(slews);
    loadSteps = inverseSteps(loads);
    arcPins = new int[arcs.size()];
    inputEdges = new int[arcs.size()];
    outputEdges = new int[arcs.size()];
    grids = new double[arcs.size()][];
    for (int i = 0; i < grids.length; i++) {
      OutputArcs.Arc arc = arcs.get(i);
      arcPins[i] = arc.pin();
      inputEdges[i] = arc.inputEdge().index();
      outputEdges[i] = arc.outputEdge().index();
      grids[i] = interleaved(arc.delay().sample(slews, loads), arc.slew().sample(slews, loads));
    }
  }

  int arcCount() {
    return grids.length;
  }

  /** The column of the grid for a load, which all arcs into one output edge share. */
  int column(double load) {
    return LookupTable.interval(loads, load);
  }

  void read(int arc, double slew, double load, int column, Reading into) {
    int row = LookupTable.interval(slews, slew);
    double down = (slew - slews[row]) * slewSteps[row];
    double across = (load - loads[column]) * loadSteps[column];
    double[] grid = grids[arc];
    int near = VALUES * (row * loads.length + column);
    int far = near + VALUES * loads.length;
    double nearStep = grid[near + VALUES] - grid[near];
    double farStep = grid[far + VALUES] - grid[far];
    double low = grid[near] + across * nearStep;
    double rise = grid[far] + across * farStep - low;
    into.delay = low + down * rise;
    into.delayPerSlew = rise * slewSteps[row];
    into.delayPerLoad = (nearStep + down * (farStep - nearStep)) * loadSteps[column];
    nearStep = grid[near + VALUES + 1] - grid[near + 1];
    farStep = grid[far + VALUES + 1] - grid[far + 1];
    low = grid[near + 1] + across * nearStep;
    rise = grid[far + 1] + across * farStep - low;
    into.slew = low + down * rise;
    into.slewPerSlew = rise * slewSteps[row];
    into.slewPerLoad = (nearStep + down * (farStep - nearStep)) * loadSteps[column];
  }

  private static List<OutputArcs.Arc> merged(List<OutputArcs.Arc> arcs) {
    var merged = new ArrayList<OutputArcs.Arc>();
    for (OutputArcs.Arc arc : arcs) {
      int index = 0;
      while (index < merged.size() && !joinsSameEdges(merged.get(index), arc)) {
        index++;
      }
      if (index == merged.size()) {
        merged.add(arc);
      } else {
        OutputArcs.Arc old = merged.get(index);
        LookupTable delay = old.delay().combine(arc.delay(), Math::max);
        LookupTable slew = old.slew().combine(arc.slew(), Math::max);
        merged.set(
            index, new OutputArcs.Arc(arc.pin(), arc.inputEdge(), arc.outputEdge(), delay, slew));
      }
    }
    return merged;
  }

  private static boolean joinsSameEdges(OutputArcs.Arc one, OutputArcs.Arc other) {
    return one.pin() == other.pin()
        && one.inputEdge() == other.inputEdge()
        && one.outputEdge() == other.outputEdge();
  }

  private static double[] atLeastTwoPoints(double[] axis) {
    return axis.length >= 2 ? axis : new double[] {0, 1};
  }

  private static double[] inverseSteps(double[] axis) {
    double[] steps = new double[axis.length - 1];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = 1 / (axis[i + 1] - axis[i]);
    }
    return steps;
  }

  private static double[] interleaved(double[] delays, double[] transitions) {
    double[] grid = new double[VALUES * delays.length];
    for (int i = 0; i < delays.length; i++) {
      grid[VALUES * i] = delays[i];
      grid[VALUES * i + 1] = transitions[i];
    }
    return grid;
  }
}
