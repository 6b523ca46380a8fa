package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.NameTable;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One module as it was written. Its continuous assignments are parsed only when it is elaborated,
 * since a netlist has millions.
 */
final class ModuleSyntax {
  final String name;
  final int line;

  /** The file that holds the module, without its directives. */
  final Source source;

  final NameTable names;
  final IntList ports = new IntList();

  /** By position, the nets behind each port such as {@code .bus({a, b})}. */
  final Map<Integer, Optional<Expression>> portExpressions = new HashMap<>();

  final List<Parameter> parameters = new ArrayList<>();
  final List<Declaration> declarations = new ArrayList<>();
  final List<Instance> instances = new ArrayList<>();
  final List<Always> alwaysBlocks = new ArrayList<>();
  final List<Statement> initialBlocks = new ArrayList<>();
  final Map<Integer, Function> functions = new HashMap<>();

  /** Pairs of the position and the line of each list of assignments. */
  final IntList assignments = new IntList();

  /** Present if this is one of the latch modules that Gatesmith writes. */
  Optional<LatchModules.Kind> latchKind = Optional.empty();

  /** Why the module cannot be read, which matters only if it is used. */
  Optional<BadInputException> failure = Optional.empty();

  /** The input that stands for the implicit clock, or -1. */
  int implicitClock = -1;

  enum Role {
    INPUT,
    OUTPUT,
    /** Read as an input, since nothing within may drive it. */
    INOUT,
    WIRE,
    SUPPLY0,
    SUPPLY1;

    boolean isPort() {
      return this == INPUT || this == OUTPUT || this == INOUT;
    }
  }

  record Range(Expression left, Expression right) {}

  record DataType(boolean signed, Optional<Range> range) {
    static final DataType INTEGER =
        new DataType(
            true,
            Optional.of(
                new Range(
                    Expression.Constant.integer(ConstantParser.INTEGER_WIDTH - 1),
                    Expression.Constant.integer(0))));
  }

  /** An entry of an event list. Its edge is unspecified if it waits for any change. */
  record Event(Latch.Trigger edge, Expression signal) {}

  /** {@code events} is empty for {@code @*}. */
  record Always(List<Event> events, Statement body, int line) {}

  record Variable(int id, DataType type) {}

  /** The result is assigned to a variable of the function's name. */
  record Function(Variable result, List<Variable> inputs, List<Variable> locals, Statement body) {}

  record Parameter(int id, DataType type, Expression value, boolean local, int line) {}

  /**
   * @param variable whether it says reg, logic or integer, so that a value may be an initial one
   * @param values the assignments that come with some of the names
   * @param init the value of Yosys's {@code init} attribute
   */
  record Declaration(
      Role role,
      boolean variable,
      DataType type,
      IntList ids,
      Map<Integer, Expression> values,
      Optional<Expression.Constant> init,
      int line) {}

  /** A port's connection or a parameter's value; the name is empty if it goes by position. */
  record Argument(String name, Optional<Expression> value) {}

  /** {@code array} is present for an array of instances. */
  record Instance(
      String type,
      boolean primitive,
      String name,
      Optional<Range> array,
      List<Argument> parameters,
      List<Argument> connections,
      int line) {}

  ModuleSyntax(String name, int line, Source source) {
    this.source = source;
    this.name = name;
    this.line = line;
    names = new NameTable(source.bytes());
  }

  /** Whether it only declares its ports. */
  boolean isStub() {
    return failure.isEmpty()
        && instances.isEmpty()
        && assignments.isEmpty()
        && portExpressions.isEmpty()
        && !hasProcedures()
        && declarations.stream()
            .allMatch(
                each ->
                    each.values.isEmpty()
                        && (each.role == Role.WIRE || each.role.isPort() || !drivesPort(each)));
  }

  private boolean drivesPort(Declaration supply) {
    return IntStream.of(ports.toArray())
        .anyMatch(port -> IntStream.of(supply.ids.toArray()).anyMatch(id -> id == port));
  }

  boolean hasProcedures() {
    return !alwaysBlocks.isEmpty() || !initialBlocks.isEmpty() || !functions.isEmpty();
  }

  void requireReadable() {
    if (failure.isPresent()) {
      throw failure.get();
    }
  }
}
