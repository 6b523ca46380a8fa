package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.Endpoint;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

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

  private final Map<Integer, List<ClockSource>> sourcesOfTrigger = new HashMap<>();

  public GenericRegisters(Design design, PortConditions conditions) {
    this.design = design;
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
        ? sourcesOfTrigger.computeIfAbsent(triggers[latch], this::traceBack)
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

  private static Edge activeEdge(Latch latch) {
    return latch.trigger() == Latch.Trigger.FALLING_EDGE
            || latch.trigger() == Latch.Trigger.ACTIVE_LOW
        ? Edge.FALL
        : Edge.RISE;
  }

  /** The input edges that can raise a literal, through any inverters and clock gates. */
  private List<ClockSource> traceBack(int trigger) {
    Aig logic = design.logic();
    var sources = new ArrayList<ClockSource>();
    var seen = new HashSet<Integer>();
    var rising = new IntList();
    rising.add(trigger);
    while (!rising.isEmpty()) {
      int literal = rising.pop();
      int node = Literal.node(literal);
      boolean falls = Literal.isNegated(literal);
      if (!seen.add(literal)) {
        continue;
      }
      if (logic.isGate(node)) {
        rising.add(falls ? Literal.not(logic.fanin0(node)) : logic.fanin0(node));
        rising.add(falls ? Literal.not(logic.fanin1(node)) : logic.fanin1(node));
      } else if (node > 0 && node <= design.inputCount()) {
        sources.add(new ClockSource(node - 1, falls ? Edge.FALL : Edge.RISE));
      }
    }
    return List.copyOf(sources);
  }
}
