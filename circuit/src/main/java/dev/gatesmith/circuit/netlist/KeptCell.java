package dev.gatesmith.circuit.netlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A cell or module whose instances mapping leaves as they are.
 *
 * @param ports the signal pins
 * @param passivePorts supplies and other {@code inout} pins, which carry no logic
 * @param clockPins the inputs that are known to take a clock
 * @param behaviour its ports are the signal pins, and it has at most one latch; null for a physical
 *     cell or a black box
 * @param isStub whether a netlist declared it, so that a written one must declare it too
 */
public record KeptCell(
    String name,
    Kind kind,
    List<Port> ports,
    List<Port> passivePorts,
    Set<String> clockPins,
    @Nullable Design behaviour,
    boolean isStub) {
  /** What a cell is for. */
  public enum Kind {
    /** A flip-flop or a transparent latch. */
    REGISTER,
    /** An integrated clock gate. */
    CLOCK_GATE,
    /** A buffer, inverter or gate of a clock network. */
    CLOCK_LOGIC,
    /** Has no outputs: a tap, filler, decoupling capacitor or antenna diode. */
    PHYSICAL,
    /** A macro, a three-state cell, or whatever else has outputs of unknown function. */
    BLACK_BOX
  }

  public KeptCell {
    ports = List.copyOf(ports);
    passivePorts = List.copyOf(passivePorts);
    clockPins = Set.copyOf(clockPins);
  }

  /** A black box, or a physical cell if it has no outputs. */
  public static KeptCell withoutBehaviour(
      String name, List<Port> ports, List<Port> passive, Set<String> clockPins, boolean isStub) {
    Kind kind = ports.stream().anyMatch(Port::output) ? Kind.BLACK_BOX : Kind.PHYSICAL;
    return new KeptCell(name, kind, ports, passive, clockPins, null, isStub);
  }

  public static KeptCell inClockNetwork(Cell cell) {
    var ports = new ArrayList<Port>();
    cell.inputPins().forEach(pin -> ports.add(Port.scalar(pin, false)));
    cell.outputPins().forEach(pin -> ports.add(Port.scalar(pin, true)));
    var pins = Boundary.combinational(cell.inputPins(), cell.outputPins());
    var behaviour = new Design(cell.name(), cell.function(), pins);
    return new KeptCell(
        cell.name(), Kind.CLOCK_LOGIC, ports, List.of(), Set.of(), behaviour, false);
  }

  KeptCell asStub() {
    return new KeptCell(name, kind, ports, passivePorts, clockPins, behaviour, true);
  }

  public List<Port> inputPorts() {
    return ports.stream().filter(port -> !port.output()).toList();
  }

  public List<Port> outputPorts() {
    return ports.stream().filter(Port::output).toList();
  }
}
