package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.sdc.KeptPins.Role;
import dev.gatesmith.cells.sdc.KeptPins.Terminal;
import dev.gatesmith.cells.sdc.PathGrouping.Point;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.Endpoint;
import dev.gatesmith.circuit.netlist.Design;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pins of the kept instances under the stated clocks. */
final class KeptPoints {
  final List<Endpoint> endpoints = new ArrayList<>();
  final List<Point> ends = new ArrayList<>();
  private final Design design;
  private final KeptPins pins;
  private final RegisterClocks clocking;
  private final boolean hasClocks;

  KeptPoints(Design design, KeptPins pins, RegisterClocks clocking, boolean hasClocks) {
    this.design = design;
    this.pins = pins;
    this.clocking = clocking;
    this.hasClocks = hasClocks;
    pins.ends.forEach(this::addEnd);
  }

  List<Driver> drivers() {
    return pins.starts.stream()
        .map(start -> pins.driver(start, RegisterClocks.slew(edges(start), true)))
        .toList();
  }

  /** A clock's net launches paths only where it feeds one of the {@code dataNodes}. */
  List<Point> starts(BitSet dataNodes) {
    var starts = new ArrayList<Point>();
    for (Terminal start : pins.starts) {
      var launches = new ArrayList<ExternalDelay>();
      if (start.role() == Role.DATA || !hasClocks) {
        references(start).forEach(edge -> launches.add(ExternalDelay.none(edge)));
      } else if (dataNodes.get(design.portInputCount() + starts.size() + 1)) {
        for (ClockEdge rise : edges(start)) {
          ClockEdge fall = rise.clock().edge(rise.edge() == Edge.RISE ? Edge.FALL : Edge.RISE);
          launches.add(ExternalDelay.ofClockAsData(rise, Edge.RISE));
          launches.add(ExternalDelay.ofClockAsData(fall, Edge.FALL));
        }
      }
      starts.add(new Point(start.role() == Role.DATA ? object(start) : null, launches));
    }
    return starts;
  }

  /** False for an output of the logic that is a kept instance's clock pin, or a mere load. */
  boolean isData(int output) {
    int end = output - design.portOutputCount();
    return end < 0 || end >= ends.size() || !ends.get(end).delays().isEmpty();
  }

  private void addEnd(Terminal end) {
    int output = design.portOutputCount() + ends.size();
    boolean isClock =
        end.role() == Role.CLOCK
            || (end.role() == Role.GATING && !clocking.edgesAt(pins.reaching(output)).isEmpty());
    Endpoint endpoint =
        isClock ? Endpoint.CLOCK_PIN : pins.endpoint(end, RegisterClocks.slew(edges(end), false));
    var captures = new ArrayList<ExternalDelay>();
    if (!isClock && end.role() != Role.LOAD) {
      for (ClockEdge edge : references(end)) {
        captures.add(new ExternalDelay(edge, KeptPins.checkedEdges(endpoint), false, false));
      }
    }
    endpoints.add(endpoint);
    ends.add(new Point(object(end), captures));
  }

  private List<ClockEdge> edges(Terminal pin) {
    return clocking.edgesAt(pin.sources());
  }

  /** Null stands for no clock. */
  private List<@Nullable ClockEdge> references(Terminal pin) {
    var edges = new ArrayList<@Nullable ClockEdge>(edges(pin));
    if (edges.isEmpty()) {
      edges.add(null);
    }
    return edges;
  }

  private static @Nullable SdcObject object(Terminal pin) {
    return pin.register() < 0 ? null : new SdcObject(SdcObject.Kind.REGISTER, pin.register());
  }
}
