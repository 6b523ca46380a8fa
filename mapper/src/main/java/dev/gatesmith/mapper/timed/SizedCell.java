package dev.gatesmith.mapper.timed;

import dev.gatesmith.circuit.netlist.Cell;
import org.jspecify.annotations.Nullable;

/** One drive strength of a {@link CellFamily}. Immutable. */
final class SizedCell {
  /** The cell of an input, or of a constant that the library has no tie cell for. */
  static final SizedCell NONE = new SizedCell(null, 0, CellTables.NONE, 0, 1);

  final @Nullable Cell logic;
  final double area;
  final CellTables tables;

  /** By input pin. */
  final LinearDelay[] pinDelays;

  /** The means over the input pins. */
  final LinearDelay delay;

  final double capacitance;

  /** The linear delays are fitted near the given slew and load. */
  SizedCell(@Nullable Cell logic, double area, CellTables tables, double slew, double load) {
    this.logic = logic;
    this.area = area;
    this.tables = tables;
    pinDelays = new LinearDelay[tables.pins.length];
    double intrinsic = 0;
    double resistance = 0;
    double pinLoad = 0;
    for (int pin = 0; pin < pinDelays.length; pin++) {
      pinDelays[pin] = LinearDelay.of(tables, pin, slew, load);
      intrinsic += pinDelays[pin].intrinsic() / pinDelays.length;
      resistance += pinDelays[pin].resistance() / pinDelays.length;
      pinLoad += tables.pins[pin].capacitance() / pinDelays.length;
    }
    delay = new LinearDelay(intrinsic, resistance);
    capacitance = pinLoad;
  }

  int pinCount() {
    return pinDelays.length;
  }
}
