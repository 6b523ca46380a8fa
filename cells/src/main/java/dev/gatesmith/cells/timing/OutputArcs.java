package dev.gatesmith.cells.timing;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.CellModel;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.LookupTable;
import dev.gatesmith.cells.library.Pin;
import dev.gatesmith.cells.library.TimingArc;
import dev.gatesmith.circuit.netlist.Cell;
import java.util.ArrayList;
import java.util.List;

/**
 * The pins and arcs behind one output of a combinational cell, by the number of the input pin and
 * with each sense spelled out as pairs of edges.
 */
public record OutputArcs(List<Pin> inputs, Pin output, List<Arc> arcs) {
  /**
   * One edge at one pin causes one edge at the output. Numbers past the inputs are earlier outputs
   * of the same cell, as when an adder makes its sum from its carry.
   */
  public record Arc(
      int pin, Edge inputEdge, Edge outputEdge, LookupTable delay, LookupTable slew) {}

  /** For a cell's first output. */
  public static OutputArcs of(Cell cell, CellLibrary library) {
    return of(cell, 0, library);
  }

  /** An input pin without arcs gets the delay of the fixed-delay view. */
  public static OutputArcs of(Cell cell, int output, CellLibrary library) {
    CellModel model = library.model(cell.name()).orElseThrow();
    String to = cell.outputPins().get(output);
    var inputs = new ArrayList<Pin>();
    var arcs = new ArrayList<Arc>();
    for (String input : cell.inputPins()) {
      int pin = inputs.size();
      inputs.add(model.pin(input).orElseThrow());
      List<TimingArc> stated = model.arcsFrom(input);
      if (stated.isEmpty()) {
        double delay = library.find(cell.name()).orElseThrow().delays().get(pin);
        stated = constantArcs(cell, input, to, delay);
      }
      addArcs(stated, pin, to, arcs);
    }
    for (int earlier = 0; earlier < output; earlier++) {
      addArcs(model.arcsFrom(cell.outputPins().get(earlier)), inputs.size() + earlier, to, arcs);
    }
    return new OutputArcs(List.copyOf(inputs), model.pin(to).orElseThrow(), List.copyOf(arcs));
  }

  private static void addArcs(List<TimingArc> stated, int pin, String to, List<Arc> arcs) {
    for (TimingArc arc : stated) {
      for (Edge edge : Edge.BOTH) {
        if (arc.to().equals(to) && arc.isTriggeredBy(edge)) {
          LookupTable slew = arc.slew() == null ? LookupTable.ZERO : arc.slew();
          arcs.add(new Arc(pin, edge, arc.outputEdge(), arc.delay(), slew));
        }
      }
    }
  }

  private static List<TimingArc> constantArcs(Cell cell, String from, String to, double delay) {
    TimingArc.Sense sense = TimingArc.Sense.of(cell, from, to);
    var table = LookupTable.constant(delay);
    return Edge.BOTH.stream()
        .map(
            edge ->
                new TimingArc(from, to, TimingArc.Kind.COMBINATIONAL, sense, edge, "", table, null))
        .toList();
  }
}
