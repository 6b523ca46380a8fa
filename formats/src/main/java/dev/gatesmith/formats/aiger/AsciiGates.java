package dev.gatesmith.formats.aiger;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.Undriven;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The gates of ASCII AIGER, which may come in any order and leave gaps among the variables. */
final class AsciiGates implements AigerGates {
  private static final int OPEN = -2;

  private final Source source;
  private final AigerScanner in;
  private final AigerHeader header;
  private final AigBuilder builder;

  /** Definitions are the constant, the inputs and the gates, in the file's order. */
  private final Map<Integer, Integer> definitionOfVariable = new HashMap<>();

  private final IntList variables = new IntList();
  private final IntList fanins = new IntList();
  private final int[] literals;
  private final int firstGate;
  private final Undriven undriven;

  /** The variables that are used but never defined, each with the literal that stands for it. */
  private final Map<Integer, Integer> undefined = new LinkedHashMap<>();

  private final int addedInputs;
  private int firstGateLine;

  /** The first {@code addedInputs} undefined variables become inputs, after the file's own. */
  AsciiGates(
      Source source, AigerScanner in, AigerHeader header, Undriven undriven, int addedInputs) {
    this.undriven = undriven;
    this.addedInputs = addedInputs;
    this.source = source;
    this.in = in;
    this.header = header;
    builder = new AigBuilder(header.inputs() + addedInputs + header.latches(), header.gates());
    firstGate = 1 + header.inputs() + header.latches();
    literals = new int[firstGate + header.gates()];
    Arrays.fill(literals, 1, literals.length, Literal.NONE);
    variables.add(0);
  }

  @Override
  public int readInput(int index) {
    literals[index + 1] = builder.input(index < header.inputs() ? index : index + addedInputs);
    return readDefinition();
  }

  @Override
  public void readGates() {
    firstGateLine = in.line();
    for (int i = 0; i < header.gates(); i++) {
      readDefinition();
      fanins.add(AigerGates.readLiteral(in, header));
      fanins.add(AigerGates.readLiteral(in, header));
      in.endLine();
    }
    var path = new IntList();
    for (int gate = firstGate; gate < literals.length; gate++) {
      if (literals[gate] == Literal.NONE) {
        buildCone(gate, path);
      }
    }
  }

  @Override
  public int resolve(int literal, int line) {
    int definition = definition(literal, line);
    int variable = Literal.node(literal);
    int plain =
        definition == 0 ? undefined.getOrDefault(variable, Literal.FALSE) : literals[definition];
    return Literal.negateIf(plain, Literal.isNegated(literal));
  }

  @Override
  public List<Integer> undefinedVariables() {
    return List.copyOf(undefined.keySet());
  }

  @Override
  public Aig build(int[] outputs) {
    builder.addOutputs(outputs);
    return builder.build();
  }

  private int readDefinition() {
    int literal = AigerGates.readLiteral(in, header);
    int variable = Literal.node(literal);
    if (variable == 0 || Literal.isNegated(literal)) {
      throw in.error("literal " + literal + " cannot be defined: it is negated or a constant");
    }
    if (find(variable) >= 0) {
      throw in.error("literal " + literal + " has two drivers");
    }
    if (variable != variables.size()) {
      definitionOfVariable.put(variable, variables.size());
    }
    variables.add(variable);
    return literal;
  }

  /** Most files number their variables in order, and then the map stays empty. */
  private int find(int variable) {
    return variable < variables.size() && variables.get(variable) == variable
        ? variable
        : definitionOfVariable.isEmpty() ? -1 : definitionOfVariable.getOrDefault(variable, -1);
  }

  /** An undefined variable that is accepted depends on nothing, and counts as the constant. */
  private int definition(int literal, int line) {
    int definition = find(Literal.node(literal));
    if (definition < 0) {
      if (undriven == Undriven.REFUSE) {
        throw Undriven.refusal(source, line, "literal " + literal);
      }
      undefined.putIfAbsent(Literal.node(literal), nextSubstitute());
    }
    return Math.max(definition, 0);
  }

  private int nextSubstitute() {
    if (undefined.size() < addedInputs) {
      return builder.input(header.inputs() + undefined.size());
    }
    return undriven == Undriven.ONE ? Literal.TRUE : Literal.FALSE;
  }

  private void buildCone(int root, IntList path) {
    path.add(root);
    while (!path.isEmpty()) {
      int gate = path.last();
      int index = gate - firstGate;
      int line = firstGateLine + index;
      int a = fanins.get(2 * index);
      int b = fanins.get(2 * index + 1);
      int pending = definition(literals[definition(a, line)] < 0 ? a : b, line);
      literals[gate] = OPEN;
      if (literals[pending] == OPEN) {
        throw source.error(line, "combinational loop through literals " + loop(path, pending));
      } else if (literals[pending] == Literal.NONE) {
        path.add(pending);
      } else {
        literals[path.pop()] = builder.and(resolve(a, line), resolve(b, line));
      }
    }
  }

  private String loop(IntList path, int start) {
    var names = new ArrayList<String>();
    int gate;
    do {
      gate = path.pop();
      names.add(Integer.toString(Literal.of(variables.get(gate))));
    } while (gate != start);
    return Source.abridge(names, " -> ");
  }
}
