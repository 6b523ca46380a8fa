package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.verilog.ModuleSyntax.Argument;
import dev.gatesmith.formats.verilog.ModuleSyntax.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Matches an instance's arguments with ports and parameters, and evaluates them. */
record Connections(Scope scope, Evaluator evaluator) {
  void requireNamedPins(Instance instance) {
    if (instance.connections().stream().anyMatch(pin -> pin.name().isEmpty())) {
      throw scope.error(
          "the pins of library cell "
              + Source.quote(instance.type())
              + " must be connected by name");
    }
  }

  /** The connection of each of the named ports, which may be missing. */
  List<Optional<Expression>> ofPorts(Instance instance, List<String> ports) {
    return match(instance, instance.connections(), ports, "port");
  }

  Map<Integer, ParameterValue> overrides(Instance instance, ModuleSyntax module) {
    if (instance.parameters().isEmpty()) {
      return Map.of();
    }
    module.requireReadable();
    List<Integer> ids =
        module.parameters.stream().filter(p -> !p.local()).map(ModuleSyntax.Parameter::id).toList();
    List<String> names = ids.stream().map(module.names::name).toList();
    List<Optional<Expression>> values = match(instance, instance.parameters(), names, "parameter");
    var overrides = new HashMap<Integer, ParameterValue>();
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i).isPresent()) {
        long unknownsBefore = evaluator.unknownsRead();
        TypedExpression term = evaluator.term(values.get(i).get());
        overrides.put(
            ids.get(i),
            new ParameterValue(
                evaluator.constant(term),
                term.width(),
                term.signed(),
                evaluator.unknownsRead() != unknownsBefore));
      }
    }
    return overrides;
  }

  /** The argument for each of the formal names, which may be missing. */
  List<Optional<Expression>> match(
      Instance instance, List<Argument> arguments, List<String> formals, String what) {
    evaluator.spend(formals.size());
    var matched =
        new ArrayList<Optional<Expression>>(Collections.nCopies(formals.size(), Optional.empty()));
    Map<String, Integer> positions = null;
    var seen = new BitSet();
    for (int i = 0; i < arguments.size(); i++) {
      String name = arguments.get(i).name();
      int position = i;
      if (name.isEmpty() != arguments.get(0).name().isEmpty()) {
        throw scope.error("each " + what + " must go by name, or each by position");
      } else if (name.isEmpty() && i >= formals.size()) {
        throw scope.error(
            Source.quote(instance.type()) + " has only " + formals.size() + " " + what + "s");
      } else if (!name.isEmpty() && (i >= formals.size() || !formals.get(i).equals(name))) {
        positions = positions == null ? positions(formals) : positions;
        position = positions.getOrDefault(name, -1);
      }
      if (position < 0 || seen.get(position)) {
        String cause = position < 0 ? " does not exist" : " is given twice";
        throw scope.error(
            what + " " + Source.quote(name) + " of " + Source.quote(instance.type()) + cause);
      }
      seen.set(position);
      matched.set(position, arguments.get(i).value());
    }
    return matched;
  }

  private static Map<String, Integer> positions(List<String> names) {
    var positions = new HashMap<String, Integer>();
    for (int i = 0; i < names.size(); i++) {
      positions.put(names.get(i), i);
    }
    return positions;
  }

  /**
   * The bits on an input port, copy after copy. In an array of instances, a connection as wide as
   * the port goes to every copy, and a wider one is split among them.
   */
  int[] input(Optional<Expression> connection, int width, int copies) {
    int total = evaluator.requireWidth((long) width * copies);
    if (connection.isEmpty()) {
      int[] open = new int[total];
      Arrays.fill(open, Literal.NONE);
      return open;
    }
    if (copies == 1) {
      return evaluator.assigned(connection.get(), width);
    }
    int[] given = evaluator.term(connection.get()).bits();
    if (given.length != width && given.length != total) {
      throw badArrayWidth(given.length, total);
    }
    return IntStream.range(0, total).map(bit -> given[bit % given.length]).toArray();
  }

  void output(Optional<Expression> connection, int[] bits, boolean signed, int copies) {
    if (connection.isPresent()) {
      int[] wires = evaluator.target(connection.get());
      if (copies > 1 && wires.length != bits.length) {
        throw badArrayWidth(wires.length, bits.length);
      }
      scope.drive(wires, Words.resize(bits, wires.length, signed));
    }
  }

  private BadInputException badArrayWidth(int given, int needed) {
    return scope.error(
        "a connection has " + given + " bits, but the array of instances has " + needed);
  }
}
