package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Port;
import org.jspecify.annotations.Nullable;

/** A name in a module: consecutive wires, lowest bit first, or a parameter's constant bits. */
final class Net {
  final int id;
  final boolean bus;
  final int left;
  final int right;
  final int firstWire;
  boolean signed;

  /** Whether this is a parameter whose value came from a number with an x. */
  boolean hasUnknownBits;

  ModuleSyntax.Role role = ModuleSyntax.Role.WIRE;
  private final int @Nullable [] constant;

  Net(int id, boolean bus, int left, int right, int firstWire, int @Nullable [] constant) {
    this.id = id;
    this.bus = bus;
    this.left = left;
    this.right = right;
    this.firstWire = firstWire;
    this.constant = constant;
  }

  boolean isParameter() {
    return constant != null;
  }

  boolean isOutput() {
    return role == ModuleSyntax.Role.OUTPUT;
  }

  boolean isPort() {
    return role.isPort();
  }

  boolean ascends() {
    return left < right;
  }

  int width() {
    return Math.abs(left - right) + 1;
  }

  /** How far an index is above the lowest bit; it may be out of range. */
  long position(long index) {
    return ascends() ? right - index : index - right;
  }

  int[] bits(int from, int count) {
    int[] bits = new int[count];
    for (int bit = 0; bit < count; bit++) {
      bits[bit] = constant == null ? Literal.of(firstWire + from + bit) : constant[from + bit];
    }
    return bits;
  }

  Port asPort(String name) {
    return new Port(name, isOutput(), bus, signed, left, right);
  }
}
