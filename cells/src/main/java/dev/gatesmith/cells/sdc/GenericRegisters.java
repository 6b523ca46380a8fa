package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.Endpoint;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import java.util.List;

/**
 * Latches that are no library cells. Each is driven and loaded like a port, and has no setup time
 * and no clock-to-output delay. A level-sensitive latch counts as a flip-flop at its opening edge.
 */
public final class GenericRegisters implements Registers {
  private final Design design;
  private final Driver output;
  private final Endpoint data;

  /** For each latch with a clock of its own, the literal whose rise triggers it. */
  private final int[] triggers;

  private final ClockTracer tracer;

  public GenericRegisters(Design design, PortConditions conditions) {
    this.design = design;
    tracer = new ClockTracer(design);
    output = conditions.driver();
    data = Endpoint.port(conditions.outputLoad());
    triggers = new int[design.latches().size()];
    int clockOutput = design.firstClock();
    for (int i = 0; i < triggers.length; i++) {
      Latch latch = design.latches().get(i);
      if (latch.clocked()) {
        int clock = design.logic().output(clockOutput++);
        triggers[i] = activeEdge(latch) == Edge.RISE ? clock : Literal.not(clock);
      }
    }
  }

  @Override
  public String name(int latch) {
    return design.logicInputNames().get(design.inputCount() + latch);
  }

  @Override
  public List<ClockSource> clockSources(int latch) {
    Latch register = design.latches().get(latch);
    return register.clocked()
        ? tracer.sources(triggers[latch])
        : List.of(new ClockSource(IMPLICIT_CLOCK, activeEdge(register)));
  }

  @Override
  public Driver output(int latch, RiseFall clockSlew) {
    return output;
  }

  @Override
  public Endpoint data(int latch, RiseFall clockSlew) {
    return data;
  }

  @Override
  public List<String> notes() {
    return design.latches().isEmpty()
        ? List.of()
        : List.of("the latches are no cells, so they have no setup time or clock-to-output delay");
  }

  static Edge activeEdge(Latch latch) {
    return latch.trigger() == Latch.Trigger.FALLING_EDGE
            || latch.trigger() == Latch.Trigger.ACTIVE_LOW
        ? Edge.FALL
        : Edge.RISE;
  }
}
