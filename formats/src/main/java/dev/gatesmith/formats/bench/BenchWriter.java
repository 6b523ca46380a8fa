package dev.gatesmith.formats.bench;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.formats.nets.NameRules;
import dev.gatesmith.formats.nets.NetNames;
import dev.gatesmith.formats.nets.NetlistBody;
import dev.gatesmith.formats.nets.PortNames;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;

/** Writes a design without clocks or properties as AND, NOT, BUFF and DFF lines. */
public final class BenchWriter {
  private final Design design;
  private final Sink out;
  private final NetNames nets;
  private final BitSet inverted = new BitSet();

  private BenchWriter(Design design, NetNames nets, Sink out) {
    this.design = design;
    this.nets = nets;
    this.out = out;
  }

  public static void write(Design design, Sink out, Consumer<String> notes) {
    var body = new NetlistBody(design, Optional.empty());
    var rules = new NameRules("BENCH", n -> NameRules.word(n, BenchReader.PUNCTUATION), true);
    var ports = new PortNames(body, rules, notes);
    for (int i = 0; i < design.inputCount(); i++) {
      out.put("INPUT(").put(ports.inputs()[i]).put(")\n");
    }
    for (String name : ports.outputs()) {
      out.put("OUTPUT(").put(name).put(")\n");
    }
    var writer = new BenchWriter(design, new NetNames(body, ports), out);
    writer.latches(notes);
    writer.gates();
    writer.nets.copies().forEach(writer::copy);
  }

  /** Most tools start a plain DFF at 0, so only a reset to 1 needs ABC's own keyword. */
  private void latches(Consumer<String> notes) {
    int node = design.inputCount() + 1;
    int next = design.firstNextState();
    for (Latch latch : design.latches()) {
      nets.put(out, node++).put(latch.reset() == Latch.Reset.ONE ? " = DFF1(" : " = DFF(");
      nets.putLatchPin(out, next++).put(")\n");
      if (latch.reset() == Latch.Reset.ZERO) {
        notes.accept("BENCH loses resets to 0: a plain DFF has no stated reset value");
      }
    }
  }

  private void gates() {
    Aig logic = design.logic();
    for (int gate = logic.firstGate(); gate < logic.nodeCount(); gate++) {
      invertOnce(logic.fanin0(gate));
      invertOnce(logic.fanin1(gate));
      nets.put(out, gate).put(" = AND(");
      put(logic.fanin0(gate)).put(", ");
      put(logic.fanin1(gate)).put(")\n");
    }
  }

  private void invertOnce(int literal) {
    if (Literal.isNegated(literal) && !inverted.get(literal)) {
      inverted.set(literal);
      nets.put(put(literal).put(" = NOT("), Literal.node(literal)).put(")\n");
    }
  }

  private Sink put(int literal) {
    return Literal.isNegated(literal)
        ? nets.putNumbered(out, Literal.node(literal)).put("_not")
        : nets.put(out, Literal.node(literal));
  }

  private void copy(NetNames.Copy copy) {
    out.put(copy.name());
    if (copy.literal() <= Literal.TRUE) {
      out.put(copy.literal() == Literal.TRUE ? " = vdd\n" : " = gnd\n");
    } else {
      out.put(Literal.isNegated(copy.literal()) ? " = NOT(" : " = BUFF(");
      nets.put(out, Literal.node(copy.literal())).put(")\n");
    }
  }
}
