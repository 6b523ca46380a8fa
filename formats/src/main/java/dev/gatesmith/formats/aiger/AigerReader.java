package dev.gatesmith.formats.aiger;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.Property;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.Undriven;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Reads binary or ASCII AIGER; the header says which. */
public final class AigerReader {
  private final Source source;
  private final AigerScanner in;
  private final AigerHeader header;
  private final AigerGates gates;
  private final int addedInputs;
  private final IntList roots = new IntList();
  private final IntList rootLines = new IntList();

  private AigerReader(Source source, Undriven undriven, int addedInputs) {
    this.addedInputs = addedInputs;
    this.source = source;
    in = new AigerScanner(source);
    header = AigerHeader.read(in, source);
    gates =
        header.binary()
            ? new BinaryGates(in, header)
            : new AsciiGates(source, in, header, undriven, addedInputs);
  }

  public static Design read(Source source, Undriven undriven) {
    var reader = new AigerReader(source, undriven, 0);
    Design design = reader.design();
    List<Integer> undefined = reader.gates.undefinedVariables();
    if (undefined.isEmpty()) {
      return design;
    }
    undriven.note(
        source, undefined.stream().map(variable -> "literal " + Literal.of(variable)).toList());
    if (undriven != Undriven.INPUT) {
      return design;
    }
    // A graph's inputs come before its gates, so their number takes a first reading to learn.
    source.requirePorts((long) design.inputCount() + undefined.size(), "inputs", 1);
    return new AigerReader(source, undriven, undefined.size()).design();
  }

  /**
   * The graph of a binary file without latches or properties.
   *
   * @param end the offset of the first byte after the gates
   */
  public record Logic(Aig graph, int end) {}

  /** Reads up to the last gate, for a format that puts its own sections there. */
  public static Logic readLogic(Source source) {
    var reader = new AigerReader(source, Undriven.REFUSE, 0);
    AigerHeader header = reader.header;
    if (!header.binary() || header.latches() > 0 || !reader.hasOnlyOutputs()) {
      throw source.error(1, "expected binary AIGER without latches or properties");
    }
    reader.readRoots(header.outputs());
    reader.gates.readGates();
    int[] outputs = reader.roots.toArray();
    Arrays.setAll(outputs, i -> reader.gates.resolve(outputs[i], reader.rootLines.get(i)));
    return new Logic(reader.gates.build(outputs), source.bytes().length - reader.in.remaining());
  }

  private boolean hasOnlyOutputs() {
    return header.properties().values().stream().allMatch(count -> count == 0);
  }

  private Design design() {
    for (int i = 0; i < header.inputs() && !header.binary(); i++) {
      gates.readInput(i);
      in.endLine();
    }
    var resets = new ArrayList<Latch.Reset>();
    for (int i = 0; i < header.latches(); i++) {
      resets.add(readLatch(header.inputs() + i));
    }
    readRoots(header.outputs());
    IntList widths = readProperties();
    gates.readGates();
    var symbols = new AigerSymbols(in, header);
    int[] nextStatesLast = new int[roots.size()];
    for (int i = 0; i < nextStatesLast.length; i++) {
      int root = (i + header.latches()) % roots.size();
      nextStatesLast[i] = gates.resolve(roots.get(root), rootLines.get(root));
    }
    return new Design(
        source.stem(),
        gates.build(nextStatesLast),
        boundary(symbols, resets, widths),
        symbols.comments());
  }

  private Latch.Reset readLatch(int input) {
    int own = gates.readInput(input);
    readRoot();
    long reset = in.atLineEnd() ? 0 : in.number("a reset value");
    if (reset > 1 && reset != own) {
      throw in.error("a latch resets to 0, 1 or its own literal " + own + ", not " + reset);
    }
    in.endLine();
    return reset == 0 ? Latch.Reset.ZERO : reset == 1 ? Latch.Reset.ONE : Latch.Reset.UNKNOWN;
  }

  /** Returns the number of literals of each property. */
  private IntList readProperties() {
    var widths = new IntList();
    for (Property.Kind kind : Property.Kind.values()) {
      long total = 0;
      for (int i = 0; i < header.count(kind); i++) {
        long width = 1;
        if (kind == Property.Kind.JUSTICE) {
          width = in.number("the size of a justice property");
          source.requirePorts(total + width, "literals", in.line());
          in.endLine();
        }
        total += width;
        widths.add((int) width);
      }
      readRoots((int) total);
    }
    return widths;
  }

  private void readRoots(int count) {
    for (int i = 0; i < count; i++) {
      readRoot();
      in.endLine();
    }
  }

  private void readRoot() {
    roots.add(AigerGates.readLiteral(in, header));
    rootLines.add(in.line());
  }

  private Boundary boundary(AigerSymbols symbols, List<Latch.Reset> resets, IntList widths) {
    var latches = new ArrayList<Latch>();
    for (String name : symbols.names('l')) {
      latches.add(Latch.of(name, resets.get(latches.size())));
    }
    var properties = new ArrayList<Property>();
    for (Property.Kind kind : Property.Kind.values()) {
      for (String name : symbols.names(AigerHeader.letter(kind))) {
        properties.add(new Property(kind, name, widths.get(properties.size())));
      }
    }
    var inputs = new ArrayList<>(symbols.names('i'));
    inputs.addAll(Collections.nCopies(addedInputs, ""));
    return new Boundary(inputs, symbols.names('o'), latches, properties, List.of());
  }
}
