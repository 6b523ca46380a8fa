package dev.gatesmith.formats.aiger;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Variables numbered freely, with gaps, and gates in any order. */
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
  private int firstGateLine;

  AsciiGates(Source source, AigerScanner in, AigerHeader header) {
    this.source = source;
    this.in = in;
    this.header = header;
    builder = new AigBuilder(header.inputs() + header.latches(), header.gates());
    literals = new int[builder.nodeCount() + header.gates()];
    Arrays.fill(literals, 1, literals.length, Literal.NONE);
    variables.add(0);
  }

  @Override
  public int readInput(int index) {
    literals[index + 1] = builder.input(index);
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
    for (int gate = builder.inputCount() + 1; gate < literals.length; gate++) {
      if (literals[gate] == Literal.NONE) {
        buildCone(gate, path);
      }
    }
  }

  @Override
  public int resolve(int literal, int line) {
    return Literal.negateIf(literals[definition(literal, line)], Literal.isNegated(literal));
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

  private int definition(int literal, int line) {
    int definition = find(Literal.node(literal));
    if (definition < 0) {
      throw source.error(line, "literal " + literal + " is undriven: nothing defines it");
    }
    return definition;
  }

  private void buildCone(int root, IntList path) {
    path.add(root);
    while (!path.isEmpty()) {
      int gate = path.last();
      int index = gate - builder.inputCount() - 1;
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
