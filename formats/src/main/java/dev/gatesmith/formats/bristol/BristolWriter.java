package dev.gatesmith.formats.bristol;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.circuit.xag.Xag;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Writes a combinational design as Bristol Fashion. It uses only AND, XOR and INV, which all tools
 * read, unless a circuit without inputs needs a constant.
 */
public final class BristolWriter {
  private static final int NONE = -1;
  private static final int FIELDS = 3;

  private enum Type {
    AND,
    XOR,
    INV,
    EQ
  }

  private final Xag logic;

  private final List<Type> types = new ArrayList<>();

  /** For each gate its two inputs and its output. Output {@code i} is wire {@code -2 - i}. */
  private final IntList gates = new IntList();

  private final int[] wireOfLiteral;
  private int innerWires;

  private BristolWriter(Xag logic) {
    this.logic = logic;
    wireOfLiteral = new int[2 * logic.nodeCount()];
    Arrays.fill(wireOfLiteral, NONE);
  }

  public static void write(Design design, Sink out, Consumer<String> notes) {
    var writer = new BristolWriter(Xag.of(design.logic()));
    writer.listGates();
    int wires = writer.innerWires + design.outputCount();
    out.number(writer.types.size()).put(' ').number(wires).put('\n');
    boolean keepsInputs = putWords("in", design.boundary().inputs(), out);
    boolean keepsOutputs = putWords("out", design.boundary().outputs(), out);
    if (!keepsInputs || !keepsOutputs) {
      notes.accept("Bristol Fashion loses the names of the ports");
    }
    writer.putGates(out.put('\n'));
  }

  /**
   * A word is a run of bits of one bus, or of scalars. Returns whether reading the words gives the
   * same names.
   */
  private static boolean putWords(String prefix, List<String> names, Sink out) {
    var widths = new IntList();
    for (int i = 0; i < names.size(); i++) {
      boolean continues = i > 0 && bus(names.get(i)).equals(bus(names.get(i - 1)));
      widths.add(continues ? widths.pop() + 1 : 1);
    }
    out.number(widths.size());
    Arrays.stream(widths.toArray()).forEach(width -> out.put(' ').number(width));
    out.put('\n');
    return names.stream().allMatch(String::isEmpty)
        || names.equals(BristolReader.bitNames(prefix, widths.toArray()));
  }

  private static String bus(String name) {
    return name.endsWith("]") ? name.substring(0, name.lastIndexOf('[') + 1) : "";
  }

  private void listGates() {
    for (int input = 1; input < logic.firstGate(); input++) {
      wireOfLiteral[Literal.of(input)] = innerWires++;
    }
    for (int index = logic.outputCount() - 1; index >= 0; index--) {
      int literal = logic.output(index);
      if (!Literal.isNegated(literal) && logic.isGate(Literal.node(literal))) {
        wireOfLiteral[literal] = outputWire(index);
      }
    }
    for (int gate = logic.firstGate(); gate < logic.nodeCount(); gate++) {
      Type type = logic.isXor(gate) ? Type.XOR : Type.AND;
      int a = wire(logic.fanin0(gate));
      int b = wire(logic.fanin1(gate));
      int own = wireOfLiteral[Literal.of(gate)];
      wireOfLiteral[Literal.of(gate)] = add(type, a, b, own == NONE ? innerWires++ : own);
    }
    for (int index = 0; index < logic.outputCount(); index++) {
      if (wireOfLiteral[logic.output(index)] != outputWire(index)) {
        add(Type.INV, wire(Literal.not(logic.output(index))), NONE, outputWire(index));
      }
    }
  }

  /** Makes a negation or a constant at its first use. */
  private int wire(int literal) {
    if (wireOfLiteral[literal] == NONE) {
      if (literal != Literal.FALSE) {
        wireOfLiteral[literal] = add(Type.INV, wire(Literal.not(literal)), NONE, innerWires++);
      } else if (logic.inputCount() > 0) {
        wireOfLiteral[literal] = add(Type.XOR, 0, 0, innerWires++);
      } else {
        wireOfLiteral[literal] = add(Type.EQ, 0, NONE, innerWires++);
      }
    }
    return wireOfLiteral[literal];
  }

  private int add(Type type, int a, int b, int output) {
    types.add(type);
    gates.add(a);
    gates.add(b);
    gates.add(output);
    return output;
  }

  private static int outputWire(int index) {
    return -2 - index;
  }

  private void putGates(Sink out) {
    for (int at = 0; at < gates.size(); at += FIELDS) {
      out.put(gates.get(at + 1) == NONE ? "1 1 " : "2 1 ");
      for (int field = 0; field < FIELDS; field++) {
        int wire = gates.get(at + field);
        if (wire != NONE) {
          out.number(wire >= 0 ? wire : innerWires - 2 - wire).put(' ');
        }
      }
      out.put(types.get(at / FIELDS).name()).put('\n');
    }
  }
}
