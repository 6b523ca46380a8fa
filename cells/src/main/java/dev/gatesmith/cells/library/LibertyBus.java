package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.text.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A {@code bus} of a macro, as one pin whose figures hold for all its bits.
 *
 * @param pin the bus's own statements, then those of its first {@code pin} group
 */
record LibertyBus(Port port, LibertyGroup pin) {
  /** Empty if none of the types gives the bus's range. */
  static Optional<LibertyBus> of(LibertyGroup bus, List<LibertyGroup> types) {
    var statements = new ArrayList<>(bus.children());
    bus.first("pin").ifPresent(bit -> statements.addAll(bit.children()));
    var pin = new LibertyGroup("pin", bus.arguments(), statements, bus.line());
    return types.stream()
        .filter(type -> type.value().equals(bus.text("bus_type")))
        .findFirst()
        .flatMap(type -> port(pin, type))
        .map(port -> new LibertyBus(port, pin));
  }

  private static Optional<Port> port(LibertyGroup pin, LibertyGroup type) {
    int width = index(type, "bit_width");
    int left = type.hasAny("bit_from") ? index(type, "bit_from") : width - 1;
    int right = type.hasAny("bit_to") ? index(type, "bit_to") : 0;
    boolean isOutput = pin.text("direction").equals("output");
    return Optional.of(new Port(pin.value(), isOutput, true, false, left, right))
        .filter(port -> left >= 0 && right >= 0 && port.width() <= Limits.DEFAULT.busWidth());
  }

  private static int index(LibertyGroup type, String attribute) {
    String text = type.text(attribute).strip();
    return text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : -1;
  }
}
