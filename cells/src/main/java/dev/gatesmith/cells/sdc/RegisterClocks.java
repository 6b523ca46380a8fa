package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.sdc.Registers.ClockSource;
import dev.gatesmith.circuit.netlist.Design;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which edges of the stated clocks trigger each register. */
final class RegisterClocks {
  private final Registers registers;
  private final KeptPins kept;
  private final int latchCount;
  private final StatedConstraints stated;
  private final List<Clock> implicitClocks;
  private final Map<List<ClockSource>, List<ClockEdge>> known = new HashMap<>();

  /**
   * The implicit clock is the one on its port, or else the first on any port, or else the first.
   */
  RegisterClocks(Design design, Registers registers, KeptPins kept, StatedConstraints stated) {
    latchCount = design.latches().size();
    this.kept = kept;
    this.registers = registers;
    this.stated = stated;
    List<Clock> onItsPort = stated.clocksAt(design.portInputCount());
    List<Clock> real = stated.clocks.stream().filter(clock -> !clock.ports.isEmpty()).toList();
    implicitClocks =
        onItsPort.isEmpty()
            ? (real.isEmpty() ? stated.clocks : real).stream().limit(1).toList()
            : onItsPort;
  }

  List<Clock> implicitClocks() {
    return implicitClocks;
  }

  /** Empty for a register that no clock reaches. */
  List<ClockEdge> edges(int register) {
    return stated.clocks.isEmpty()
        ? List.of()
        : edgesAt(
            register < latchCount ? registers.clockSources(register) : kept.clockSources(register));
  }

  List<ClockEdge> edgesAt(List<ClockSource> sources) {
    return known.computeIfAbsent(sources, this::edges);
  }

  /** At the clock pin; of several clocks, the first's. */
  RiseFall slew(int latch, boolean isLaunch) {
    return slew(edges(latch), isLaunch);
  }

  static RiseFall slew(List<ClockEdge> edges, boolean isLaunch) {
    if (edges.isEmpty()) {
      return RiseFall.ZERO;
    }
    return isLaunch ? edges.get(0).clock().slew.late : edges.get(0).clock().slew.early;
  }

  private List<ClockEdge> edges(List<ClockSource> sources) {
    var edges = new ArrayList<ClockEdge>();
    for (ClockSource source : sources) {
      boolean isImplicit = source.input() == Registers.IMPLICIT_CLOCK;
      for (Clock clock : isImplicit ? implicitClocks : stated.clocksAt(source.input())) {
        edges.add(clock.edge(source.edge()));
      }
    }
    return edges.stream().distinct().toList();
  }
}
