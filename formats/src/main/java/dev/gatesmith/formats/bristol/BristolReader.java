package dev.gatesmith.formats.bristol;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reads Bristol Fashion. Three lines give the counts of gates and wires, the input words' widths
 * and the output words' widths. Inputs are the first wires and outputs the last. The gates run in
 * the file's order, so a wire may be assigned again.
 */
public final class BristolReader {
  private static final int MAX_DIGITS = 9;

  private final Source source;
  private final Lines lines;
  private int[] literals = {};

  private BristolReader(Source source) {
    this.source = source;
    lines = new Lines(source, "");
  }

  public static Design read(Source source) {
    return new BristolReader(source).read();
  }

  /** The format has no names, so the bits of words are called {@code in0[0]} and so on. */
  static List<String> bitNames(String prefix, int[] widths) {
    var names = new ArrayList<String>();
    for (int word = 0; word < widths.length; word++) {
      for (int bit = 0; bit < widths[word]; bit++) {
        names.add(prefix + word + "[" + bit + "]");
      }
    }
    return names;
  }

  private Design read() {
    nextLine("its header");
    if (lines.count() != 2) {
      throw lines.expected("the counts of gates and wires");
    }
    int gates = number(0);
    int wires = number(1);
    source.requireNodes(wires, lines.line());
    List<String> inputs = bitNames("in", widths("inputs", wires));
    List<String> outputs = bitNames("out", widths("outputs", wires));
    var builder = new AigBuilder(inputs.size());
    literals = Arrays.copyOf(builder.inputs(), wires);
    Arrays.fill(literals, inputs.size(), wires, Literal.NONE);
    for (int gate = 0; gate < gates; gate++) {
      nextLine("gate " + (gate + 1) + " of " + gates);
      readGate(builder);
      source.requireNodes(builder.nodeCount(), lines.line());
    }
    if (lines.next()) {
      throw lines.error("there are more gates than the header's " + gates);
    }
    for (int wire = wires - outputs.size(); wire < wires; wire++) {
      if (literals[wire] == Literal.NONE) {
        throw lines.error("no gate drives the output wire " + wire);
      }
      builder.addOutput(literals[wire]);
    }
    return new Design(source.stem(), builder.build(), Boundary.combinational(inputs, outputs));
  }

  private int[] widths(String what, int wires) {
    nextLine("its " + what);
    if (number(0) != lines.count() - 1) {
      throw lines.expected(
          "Bristol Fashion's count of " + what + " and their widths (the older format has none)");
    }
    int[] widths = new int[lines.count() - 1];
    Arrays.setAll(widths, word -> number(word + 1));
    long bits = Arrays.stream(widths).asLongStream().sum();
    source.requirePorts(bits, what, lines.line());
    if (bits > wires) {
      throw lines.error(
          "the " + what + " have " + bits + " bits, but there are " + wires + " wires");
    }
    return widths;
  }

  private void readGate(AigBuilder builder) {
    if (lines.count() < 4 || (long) number(0) + number(1) != lines.count() - 3) {
      throw lines.expected("a gate, such as 2 1 IN IN OUT AND");
    }
    String type = lines.word(lines.count() - 1);
    int ins = number(0);
    int outs = number(1);
    int arity =
        switch (type) {
          case "AND", "MAND", "XOR" -> 2;
          case "INV", "NOT", "EQW", "EQ" -> 1;
          default -> throw lines.error("unknown gate " + Source.quote(type));
        };
    if (ins != arity * outs || (outs != 1 && !type.equals("MAND"))) {
      throw lines.error(type + " cannot have " + ins + " inputs and " + outs + " outputs");
    }
    int[] results = new int[outs];
    for (int i = 0; i < outs; i++) {
      results[i] =
          switch (type) {
            case "AND", "MAND" -> builder.and(value(2 + i), value(2 + outs + i));
            case "XOR" -> builder.xor(value(2), value(3));
            case "EQW" -> value(2);
            case "EQ" -> constant();
            default -> Literal.not(value(2));
          };
    }
    for (int i = 0; i < outs; i++) {
      literals[wire(2 + ins + i)] = results[i];
    }
  }

  private int constant() {
    if (number(2) > 1) {
      throw lines.error("EQ takes the constant 0 or 1");
    }
    return number(2) == 1 ? Literal.TRUE : Literal.FALSE;
  }

  private int value(int word) {
    int literal = literals[wire(word)];
    if (literal == Literal.NONE) {
      throw lines.error("wire " + wire(word) + " is read before it is driven");
    }
    return literal;
  }

  private int wire(int word) {
    int wire = number(word);
    if (wire >= literals.length) {
      throw lines.error("wire " + wire + " is beyond the header's " + literals.length + " wires");
    }
    return wire;
  }

  private int number(int word) {
    String text = lines.word(word);
    if (text.length() > MAX_DIGITS || !text.chars().allMatch(c -> c >= '0' && c <= '9')) {
      throw lines.error("expected a number below a billion, found " + Source.quote(text));
    }
    return Integer.parseInt(text);
  }

  private void nextLine(String what) {
    if (!lines.next()) {
      throw lines.error("the file is cut short before " + what);
    }
  }
}
