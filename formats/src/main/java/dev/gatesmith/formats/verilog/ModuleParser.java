package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.verilog.ModuleSyntax.Argument;
import dev.gatesmith.formats.verilog.ModuleSyntax.DataType;
import dev.gatesmith.formats.verilog.ModuleSyntax.Declaration;
import dev.gatesmith.formats.verilog.ModuleSyntax.Range;
import dev.gatesmith.formats.verilog.ModuleSyntax.Role;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Parses a module from after its name to its end. */
final class ModuleParser {
  private static final DataType INTEGER =
      new DataType(
          true, Optional.of(new Range(integer(ConstantParser.INTEGER_WIDTH - 1), integer(0))));

  private final Lexer in;
  private final ModuleSyntax module;
  private final ExpressionParser expressions;

  /** One string for each distinct name of a cell or pin. */
  private final Map<String, String> shared = new HashMap<>();

  ModuleParser(Lexer in, ModuleSyntax module) {
    this.in = in;
    this.module = module;
    expressions = new ExpressionParser(in, module.names);
  }

  /** Skips a drive strength and a delay, which do not change the function. */
  static void skipTiming(Lexer in) {
    int position = in.position();
    int line = in.line();
    if (in.accept("(")) {
      boolean strength = in.symbol().matches("(strong|weak|pull|supply)[01]");
      in.seek(position, line);
      if (strength) {
        skipBrackets(in);
      }
    }
    if (in.accept("#")) {
      in.source().note("delays are not used or kept");
      if (in.is("(")) {
        skipBrackets(in);
      } else {
        do {
          in.advance();
        } while (in.accept("."));
      }
    }
  }

  /** Stops on {@code endmodule}. */
  void parse() {
    if (in.accept("#")) {
      in.expect("(");
      if (!in.is(")")) {
        parameters();
      }
      in.expect(")");
    }
    if (in.accept("(")) {
      if (!in.is(")")) {
        ports();
      }
      in.expect(")");
    }
    in.expect(";");
    while (!in.is("endmodule")) {
      item();
    }
  }

  private void ports() {
    Declaration declaration = null;
    do {
      if (in.is("input") || in.is("output") || in.is("inout")) {
        declaration = declaration();
      } else if (in.is(".") || in.is("{")) {
        throw in.unsupported("a port that is an expression");
      }
      int id = declaration == null ? in.name(module.names) : declaredName(declaration);
      module.ports.add(id);
    } while (in.accept(","));
  }

  private void item() {
    switch (in.symbol()) {
      case "assign" -> {
        in.advance();
        module.assignments.add(in.position());
        module.assignments.add(in.line());
        in.skipStatement();
        return;
      }
      case "input", "output", "wire", "tri", "uwire", "reg", "supply0", "supply1" -> nets();
      case "parameter", "localparam" -> parameters();
      case "and", "nand", "or", "nor", "xor", "xnor", "buf", "not" -> primitives();
      case "specify" -> {
        skipSpecify();
        return;
      }
      case ";" -> {}
      case "" -> {
        if (in.kind() != Lexer.Kind.NAME) {
          throw in.expected("a statement or 'endmodule'");
        }
        if (atLogicType()) {
          nets();
        } else {
          instances();
        }
      }
      default ->
          throw Keywords.startsName(in.symbol().charAt(0)) && !in.is("module")
              ? in.unsupported(Source.quote(in.symbol()))
              : in.expected("a statement or 'endmodule'");
    }
    in.expect(";");
  }

  private void skipSpecify() {
    in.source().note("delays are not used or kept");
    while (in.kind() != Lexer.Kind.END && !in.is("endspecify")) {
      in.advance();
    }
    in.expect("endspecify");
  }

  private void nets() {
    Declaration declaration = declaration();
    do {
      declaredName(declaration);
    } while (in.accept(","));
  }

  /** Reads up to the first name. */
  private Declaration declaration() {
    int line = in.line();
    boolean implicitClock = in.attribute().contains(LatchModules.CLOCK_ATTRIBUTE);
    Role role =
        switch (in.symbol()) {
          case "input" -> Role.INPUT;
          case "output" -> Role.OUTPUT;
          case "supply0" -> Role.SUPPLY0;
          case "supply1" -> Role.SUPPLY1;
          case "inout" -> throw in.unsupported("'inout'");
          default -> Role.WIRE;
        };
    do {
      in.advance();
    } while (in.is("wire")
        || in.is("reg")
        || in.is("tri")
        || in.is("scalared")
        || in.is("vectored")
        || atLogicType());
    DataType type = type();
    skipTiming(in);
    if (implicitClock && role == Role.INPUT && type.range().isEmpty()) {
      int position = in.position();
      int nameLine = in.line();
      module.implicitClock = in.name(module.names);
      in.seek(position, nameLine);
    }
    var declaration = new Declaration(role, type, new IntList(), new LinkedHashMap<>(), line);
    module.declarations.add(declaration);
    return declaration;
  }

  /** SystemVerilog's {@code logic} is a type where a name or range follows, and else a name. */
  private boolean atLogicType() {
    if (!in.isName("logic")) {
      return false;
    }
    int position = in.position();
    int line = in.line();
    in.advance();
    boolean type = in.is("[") || in.is("signed");
    if (in.kind() == Lexer.Kind.NAME) {
      in.advance();
      type = !in.is("(");
    }
    in.seek(position, line);
    return type;
  }

  private int declaredName(Declaration declaration) {
    if (in.kind() == Lexer.Kind.SYMBOL && (in.is("[") || in.is("integer") || in.is("real"))) {
      throw in.unsupported(in.is("[") ? "an array" : Source.quote(in.symbol()));
    }
    int id = in.name(module.names);
    declaration.ids().add(id);
    if (in.is("[")) {
      throw in.unsupported("an array");
    }
    if (in.accept("=") && declaration.values().put(id, expressions.expression()) != null) {
      throw in.error("net " + Source.quote(module.names.name(id)) + " has two drivers");
    }
    return id;
  }

  private DataType type() {
    return new DataType(!in.accept("unsigned") && in.accept("signed"), range());
  }

  private Optional<Range> range() {
    if (!in.accept("[")) {
      return Optional.empty();
    }
    Expression left = expressions.expression();
    in.expect(":");
    var range = new Range(left, expressions.expression());
    in.expect("]");
    return Optional.of(range);
  }

  private void parameters() {
    var type = new DataType(false, Optional.empty());
    boolean local = false;
    do {
      if (in.is("parameter") || in.is("localparam")) {
        local = in.is("localparam");
        in.advance();
        if (in.is("real") || in.is("realtime") || in.is("time")) {
          throw in.unsupported(Source.quote(in.symbol()));
        }
        type = in.accept("integer") ? INTEGER : type();
      }
      int line = in.line();
      int id = in.name(module.names);
      if (in.kind() == Lexer.Kind.NAME) {
        throw in.unsupported("a parameter of type " + Source.quote(module.names.name(id)));
      }
      in.expect("=");
      module.parameters.add(
          new ModuleSyntax.Parameter(id, type, expressions.expression(), local, line));
    } while (in.accept(","));
  }

  private void primitives() {
    String type = in.symbol();
    in.advance();
    skipTiming(in);
    do {
      instance(type, true, in.kind() == Lexer.Kind.NAME ? in.name() : "", List.of());
    } while (in.accept(","));
  }

  private void instances() {
    String type = share(in.name());
    List<Argument> parameters = List.of();
    if (in.accept("#")) {
      parameters = in.is("(") ? arguments() : List.of(new Argument("", Optional.of(number())));
    }
    do {
      instance(type, false, in.kind() == Lexer.Kind.NAME ? in.name() : "", parameters);
    } while (in.accept(","));
  }

  private Expression number() {
    if (in.kind() != Lexer.Kind.NUMBER) {
      throw in.expected("'('");
    }
    return expressions.expression();
  }

  private void instance(String type, boolean primitive, String name, List<Argument> parameters) {
    int line = in.line();
    Optional<Range> array = range();
    module.instances.add(
        new ModuleSyntax.Instance(type, primitive, name, array, parameters, arguments(), line));
  }

  private List<Argument> arguments() {
    in.expect("(");
    if (in.accept(")")) {
      return List.of();
    }
    var arguments = new ArrayList<Argument>();
    do {
      if (in.accept(".")) {
        if (in.is("*")) {
          throw in.unsupported("'.*'");
        }
        String name = share(in.name());
        in.expect("(");
        arguments.add(new Argument(name, optionalExpression()));
        in.expect(")");
      } else {
        arguments.add(new Argument("", optionalExpression()));
      }
    } while (in.accept(","));
    in.expect(")");
    return List.copyOf(arguments);
  }

  private Optional<Expression> optionalExpression() {
    return in.is(")") || in.is(",") ? Optional.empty() : Optional.of(expressions.expression());
  }

  private String share(String name) {
    return shared.computeIfAbsent(name, same -> same);
  }

  private static void skipBrackets(Lexer in) {
    int depth = 0;
    do {
      if (in.kind() == Lexer.Kind.END) {
        throw in.expected("')'");
      }
      depth += in.is("(") ? 1 : in.is(")") ? -1 : 0;
      in.advance();
    } while (depth > 0);
  }

  private static Expression integer(int value) {
    return new Expression.Constant(
        BigInteger.valueOf(value), ConstantParser.INTEGER_WIDTH, true, false);
  }
}
