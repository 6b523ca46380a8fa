package dev.gatesmith.formats.eqn;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.formats.nets.NameRules;
import dev.gatesmith.formats.nets.NetNames;
import dev.gatesmith.formats.nets.NetlistBody;
import dev.gatesmith.formats.nets.PortNames;
import java.util.BitSet;
import java.util.function.Consumer;

/**
 * Writes a combinational design in the subset of EQN that Lobster reads: one gate a statement, over
 * plain names, and XOR as {@code (a * !b) + (!a * b)}.
 */
public final class EqnWriter {
  private static final int NAMES_PER_LINE = 10;

  private final Sink out;
  private final NetNames nets;
  private final BitSet inverted = new BitSet();

  private EqnWriter(NetNames nets, Sink out) {
    this.nets = nets;
    this.out = out;
  }

  public static void write(Design design, Sink out, Consumer<String> notes) {
    NetlistBody body = NetlistBody.withXors(design);
    var ports = new PortNames(body, new NameRules("EQN", EqnWriter::legal, true), notes);
    var writer = new EqnWriter(new NetNames(body, ports), out);
    writer.list("INORDER", ports.inputs());
    writer.list("OUTORDER", ports.outputs());
    writer.gates(body.xag().orElseThrow());
    writer.nets.copies().forEach(writer::copy);
  }

  private static String legal(String name) {
    String word = NameRules.word(name, EqnReader.PUNCTUATION);
    return EqnReader.RESERVED.contains(word) ? "_" + word : word;
  }

  private void list(String keyword, String[] names) {
    out.put(keyword).put(" =");
    for (int i = 0; i < names.length; i++) {
      out.put(i > 0 && i % NAMES_PER_LINE == 0 ? "\n " : " ").put(names[i]);
    }
    out.put(";\n");
  }

  private void gates(Xag logic) {
    for (int gate = logic.firstGate(); gate < logic.nodeCount(); gate++) {
      int a = logic.fanin0(gate);
      int b = logic.fanin1(gate);
      invertOnce(a);
      invertOnce(b);
      nets.put(out, gate).put(" = ");
      if (logic.isXor(gate)) {
        put("(", a, " * !");
        put("", b, ") + (!");
        put("", a, " * ");
        put("", b, ");\n");
      } else {
        put("", a, " * ");
        put("", b, ";\n");
      }
    }
  }

  private void invertOnce(int literal) {
    if (Literal.isNegated(literal) && !inverted.get(literal)) {
      inverted.set(literal);
      put("", literal, " = !");
      put("", Literal.not(literal), ";\n");
    }
  }

  private void put(String before, int literal, String after) {
    out.put(before);
    if (Literal.isNegated(literal)) {
      nets.putNumbered(out, Literal.node(literal)).put("_not");
    } else {
      nets.put(out, Literal.node(literal));
    }
    out.put(after);
  }

  private void copy(NetNames.Copy copy) {
    out.put(copy.name()).put(" = ");
    if (copy.literal() <= Literal.TRUE) {
      out.put(copy.literal() == Literal.TRUE ? "1;\n" : "0;\n");
    } else {
      int plain = Literal.of(Literal.node(copy.literal()));
      put(Literal.isNegated(copy.literal()) ? "!" : "", plain, ";\n");
    }
  }
}
