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
  /** One edge at one input pin causes one edge at the output. */
  public record Arc(
      int pin, Edge inputEdge, Edge outputEdge, LookupTable delay, LookupTable slew) {}

  /** For a cell with one output. A pin without arcs gets the delay of the fixed-delay view. */
  public static OutputArcs of(Cell cell, CellLibrary library) {
    CellModel model = library.model(cell.name()).orElseThrow();
    String output = cell.outputPins().get(0);
    var inputs = new ArrayList<Pin>();
    var arcs = new ArrayList<Arc>();
    for (String input : cell.inputPins()) {
      int pin = inputs.size();
      inputs.add(model.pin(input).orElseThrow());
      List<TimingArc> stated = model.arcsFrom(input);
      if (stated.isEmpty()) {
        stated = constantArcs(cell, pin, library.find(cell.name()).orElseThrow().delays().get(pin));
      }
      for (TimingArc arc : stated) {
        for (Edge edge : Edge.BOTH) {
          if (arc.to().equals(output) && arc.isTriggeredBy(edge)) {
            LookupTable slew = arc.slew() == null ? LookupTable.ZERO : arc.slew();
            arcs.add(new Arc(pin, edge, arc.outputEdge(), arc.delay(), slew));
          }
        }
      }
    }
    return new OutputArcs(List.copyOf(inputs), model.pin(output).orElseThrow(), List.copyOf(arcs));
  }

  private static List<TimingArc> constantArcs(Cell cell, int pin, double delay) {
    String from = cell.inputPins().get(pin);
    String to = cell.outputPins().get(0);
    TimingArc.Sense sense = TimingArc.Sense.of(cell, from, to);
    var table = LookupTable.constant(delay);
    return Edge.BOTH.stream()
        .map(
            edge ->
                new TimingArc(from, to, TimingArc.Kind.COMBINATIONAL, sense, edge, "", table, null))
        .toList();
  }
}
