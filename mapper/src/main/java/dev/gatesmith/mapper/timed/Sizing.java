package dev.gatesmith.mapper.timed;

import java.util.SplittableRandom;

/**
 * Proposals that keep a gate's function: other sizes, swapped pins, and other nets for its pins.
 */
final class Sizing {
  /** How many sizes up and down are tried. */
  private static final int REACH = 3;

  /** How many other nets with the same signal are tried for a pin. */
  private static final int OTHER_NETS = 3;

  private final GateEdit edit;
  private final SplittableRandom random;

  Sizing(GateEdit edit, SplittableRandom random) {
    this.edit = edit;
    this.random = random;
  }

  void propose() {
    Gate gate = edit.gate;
    CellFamily family = edit.library.familyOf(gate.cell);
    boolean isUnderPressure = edit.isUnderPressure();
    int position = family.positionNear(gate.cell);
    int end = Math.min(family.sizes.length, position + REACH + 1);
    for (int i = Math.max(0, position - REACH); i < end; i++) {
      SizedCell size = family.sizes[i];
      if (size != gate.cell && (isUnderPressure || size.area <= gate.cell.area)) {
        edit.offer(new Gate(gate.literal, size, gate.drivers.clone()));
      }
    }
    if (isUnderPressure) {
      for (int[] swap : family.pinSwaps) {
        Gate[] drivers = new Gate[swap.length];
        for (int pin = 0; pin < swap.length; pin++) {
          drivers[pin] = gate.drivers[swap[pin]];
        }
        edit.offer(new Gate(gate.literal, gate.cell, drivers));
      }
    }
    for (int pin = 0; pin < gate.drivers.length; pin++) {
      proposeOtherNets(gate, pin);
    }
  }

  private void proposeOtherNets(Gate gate, int pin) {
    int literal = gate.drivers[pin].literal;
    int count = edit.graph.count(literal);
    int start = count > OTHER_NETS + 1 ? random.nextInt(count) : 0;
    for (int i = 0; i < Math.min(count, OTHER_NETS + 1); i++) {
      Gate other = edit.graph.gate(literal, (start + i) % count);
      if (other != gate.drivers[pin] && !other.descendsFrom(gate)) {
        Gate[] drivers = gate.drivers.clone();
        drivers[pin] = other;
        edit.offer(new Gate(gate.literal, gate.cell, drivers));
      }
    }
  }
}
