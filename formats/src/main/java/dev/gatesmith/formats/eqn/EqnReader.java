package dev.gatesmith.formats.eqn;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.NamedNets;
import dev.gatesmith.formats.nets.NetGraph;
import dev.gatesmith.formats.nets.Netlist;
import dev.gatesmith.formats.nets.Undriven;
import java.util.HashSet;
import java.util.Set;

/**
 * Reads EQN: {@code INORDER}, {@code OUTORDER} and equations over {@code !}, {@code *} and {@code
 * +}, in any order. A chain of one operator is taken from the left, as an evaluator runs it.
 */
public final class EqnReader {
  static final String PUNCTUATION = "=;!*+()^";
  static final Set<String> RESERVED = Set.of("0", "1", "false", "true", "INORDER", "OUTORDER");

  private final Source source;
  private final Lines lines;
  private final NamedNets nets;
  private final NetGraph graph;
  private final IntList inputs = new IntList();
  private final IntList outputs = new IntList();
  private final Set<String> listsRead = new HashSet<>();

  /** The current token and its place on the line. It is empty at the end of the file. */
  private String token = "";

  private int word;

  private EqnReader(Source source) {
    this.source = source;
    lines = new Lines(source, PUNCTUATION);
    nets = new NamedNets(source);
    graph = nets.graph();
  }

  public static Netlist read(Source source, Undriven undriven) {
    return new EqnReader(source).read(undriven);
  }

  private Netlist read(Undriven undriven) {
    advance();
    while (!token.isEmpty()) {
      graph.setLine(lines.line());
      if (token.equals("INORDER") || token.equals("OUTORDER")) {
        readPorts();
      } else {
        int wire = name("a name, INORDER or OUTORDER");
        expect("=");
        graph.drive(wire, sum(0));
        expect(";");
      }
    }
    if (listsRead.size() < 2) {
      String missing = listsRead.contains("INORDER") ? "OUTORDER" : "INORDER";
      throw lines.error("the file is incomplete: it has no " + missing);
    }
    return nets.toNetlist(source.stem(), inputs, outputs, undriven);
  }

  private void readPorts() {
    boolean isInput = token.equals("INORDER");
    if (!listsRead.add(token)) {
      throw lines.error("a second " + token);
    }
    advance();
    expect("=");
    while (!accept(";")) {
      int wire = name("a name or ';'");
      (isInput ? inputs : outputs).add(wire);
      if (isInput) {
        graph.claim(wire);
      }
    }
  }

  private int sum(int nesting) {
    source.requireWithin(nesting, source.limits().nesting(), "levels of brackets", lines.line());
    int sum = product(nesting);
    while (accept("+")) {
      sum = graph.or(sum, product(nesting));
    }
    return sum;
  }

  private int product(int nesting) {
    int product = factor(nesting);
    while (accept("*")) {
      product = graph.and(product, factor(nesting));
    }
    return product;
  }

  private int factor(int nesting) {
    boolean negated = false;
    while (accept("!")) {
      negated = !negated;
    }
    int value;
    if (accept("(")) {
      value = sum(nesting + 1);
      expect(")");
    } else if (accept("0") || accept("false")) {
      value = Literal.FALSE;
    } else if (accept("1") || accept("true")) {
      value = Literal.TRUE;
    } else {
      value = Literal.of(name("a name, a constant, '!' or '('"));
    }
    return Literal.negateIf(value, negated);
  }

  private int name(String expected) {
    if (PUNCTUATION.contains(token) || RESERVED.contains(token)) {
      throw unexpected(expected);
    }
    int wire = nets.wire(lines, word);
    advance();
    return wire;
  }

  private void expect(String text) {
    if (!accept(text)) {
      throw unexpected("'" + text + "'");
    }
  }

  private boolean accept(String text) {
    boolean present = token.equals(text);
    if (present) {
      advance();
    }
    return present;
  }

  private void advance() {
    if (++word >= lines.count()) {
      word = 0;
      if (!lines.next()) {
        token = "";
        return;
      }
    }
    token = lines.word(word);
  }

  private BadInputException unexpected(String expected) {
    if (token.equals("^")) {
      return lines.error("EQN has no '^': write an XOR as (a * !b) + (!a * b)");
    }
    String found = token.isEmpty() ? "the end of the file" : Source.quote(token);
    return lines.error("expected " + expected + ", found " + found);
  }
}
