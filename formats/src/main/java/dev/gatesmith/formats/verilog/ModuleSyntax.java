package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.NameTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One module as it was written. Its assignments stay text, since a netlist has millions. */
final class ModuleSyntax {
  final String name;
  final int line;
  final NameTable names;
  final IntList ports = new IntList();
  final List<Parameter> parameters = new ArrayList<>();
  final List<Declaration> declarations = new ArrayList<>();
  final List<Instance> instances = new ArrayList<>();

  /** Pairs of the position and the line of each list of assignments. */
  final IntList assignments = new IntList();

  /** Present if this is one of the latch modules that Gatesmith writes. */
  Optional<Latch.Trigger> trigger = Optional.empty();

  /** Why the module cannot be read, which matters only if it is used. */
  Optional<BadInputException> failure = Optional.empty();

  /** The input that stands for the implicit clock, or -1. */
  int implicitClock = -1;

  enum Role {
    INPUT,
    OUTPUT,
    WIRE,
    SUPPLY0,
    SUPPLY1
  }

  record Range(Expression left, Expression right) {}

  record DataType(boolean signed, Optional<Range> range) {}

  record Parameter(int id, DataType type, Expression value, boolean local, int line) {}

  /** {@code values} holds the assignments that come with some of the names. */
  record Declaration(
      Role role, DataType type, IntList ids, Map<Integer, Expression> values, int line) {}

  /** A port's connection or a parameter's value; the name is empty if it goes by position. */
  record Argument(String name, Optional<Expression> value) {}

  /** {@code array} is present where one line makes several. */
  record Instance(
      String type,
      boolean primitive,
      String name,
      Optional<Range> array,
      List<Argument> parameters,
      List<Argument> connections,
      int line) {}

  ModuleSyntax(String name, int line, byte[] text) {
    this.name = name;
    this.line = line;
    names = new NameTable(text);
  }

  void requireReadable() {
    if (failure.isPresent()) {
      throw failure.get();
    }
  }
}
