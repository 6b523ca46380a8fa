package dev.gatesmith.formats.aiger;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.Property;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.circuit.text.Source;
import java.util.List;
import java.util.function.Consumer;

/** Writes a design without clocks as AIGER, using version 1.9 only where the design needs it. */
public final class AigerWriter {
  private final Design design;
  private final Aig logic;
  private final boolean binary;
  private final Sink out;

  private AigerWriter(Design design, boolean binary, Sink out) {
    this.design = design;
    this.binary = binary;
    this.out = out;
    logic = design.logic();
  }

  public static void write(Design design, boolean binary, Sink out, Consumer<String> notes) {
    var writer = new AigerWriter(design, binary, out);
    writer.header();
    writer.inputsAndLatches();
    writer.outputsAndProperties();
    writer.gates();
    writer.symbols(notes);
  }

  private void header() {
    out.put(binary ? "aig " : "aag ").number(logic.nodeCount() - 1);
    out.put(' ').number(design.inputCount()).put(' ').number(design.latches().size());
    out.put(' ').number(design.outputCount()).put(' ').number(logic.gateCount());
    int left = design.properties().size();
    for (Property.Kind kind : Property.Kind.values()) {
      if (left > 0) {
        int count = properties(kind).size();
        out.put(' ').number(count);
        left -= count;
      }
    }
    out.put('\n');
  }

  private void inputsAndLatches() {
    for (int i = 0; i < design.inputCount() && !binary; i++) {
      out.number(logic.input(i)).put('\n');
    }
    int input = design.inputCount();
    int next = design.firstNextState();
    for (Latch latch : design.latches()) {
      int own = logic.input(input++);
      if (!binary) {
        out.number(own).put(' ');
      }
      out.number(logic.output(next++));
      if (latch.reset() != Latch.Reset.ZERO) {
        out.put(' ').number(latch.reset() == Latch.Reset.ONE ? Literal.TRUE : own);
      }
      out.put('\n');
    }
  }

  private void outputsAndProperties() {
    int next = outputs(0, design.outputCount());
    for (Property.Kind kind : Property.Kind.values()) {
      int total = 0;
      for (Property property : properties(kind)) {
        total += property.width();
        if (kind == Property.Kind.JUSTICE) {
          out.number(property.width()).put('\n');
        }
      }
      next = outputs(next, total);
    }
  }

  private int outputs(int first, int count) {
    for (int i = first; i < first + count; i++) {
      out.number(logic.output(i)).put('\n');
    }
    return first + count;
  }

  private void gates() {
    for (int gate = logic.firstGate(); gate < logic.nodeCount(); gate++) {
      int high = logic.fanin1(gate);
      int low = logic.fanin0(gate);
      if (binary) {
        putGate(out, gate, high, low);
      } else {
        out.number(Literal.of(gate)).put(' ').number(high).put(' ').number(low).put('\n');
      }
    }
  }

  /** Writes a gate of a binary file, given its greater and its smaller fanin literal. */
  public static void putGate(Sink out, int gate, int high, int low) {
    putDelta(out, Literal.of(gate) - high);
    putDelta(out, high - low);
  }

  private static void putDelta(Sink out, int value) {
    int rest = value;
    for (; rest >= 0x80; rest >>= 7) {
      out.put((char) ((rest & 0x7f) | 0x80));
    }
    out.put((char) rest);
  }

  private void symbols(Consumer<String> notes) {
    symbols('i', design.boundary().inputs(), notes);
    symbols('l', design.latches().stream().map(Latch::name).toList(), notes);
    symbols('o', design.boundary().outputs(), notes);
    for (Property.Kind kind : Property.Kind.values()) {
      List<String> names = properties(kind).stream().map(Property::name).toList();
      symbols(AigerHeader.letter(kind), names, notes);
    }
    if (!design.comments().isEmpty()) {
      out.put("c\n");
      design.comments().forEach(line -> out.put(line).put('\n'));
    }
  }

  private void symbols(char letter, List<String> names, Consumer<String> notes) {
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (name.indexOf('\n') >= 0 || (name.isBlank() && !name.isEmpty())) {
        notes.accept("AIGER cannot hold the name " + Source.quote(name) + ", so it is left out");
      } else if (!name.isEmpty()) {
        out.put(letter).number(i).put(' ').put(name).put('\n');
      }
    }
  }

  private List<Property> properties(Property.Kind kind) {
    return design.properties().stream().filter(property -> property.kind() == kind).toList();
  }
}
