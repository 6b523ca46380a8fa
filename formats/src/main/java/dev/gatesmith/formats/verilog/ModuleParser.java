package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.verilog.ModuleSyntax.Argument;
import dev.gatesmith.formats.verilog.ModuleSyntax.DataType;
import dev.gatesmith.formats.verilog.ModuleSyntax.Declaration;
import dev.gatesmith.formats.verilog.ModuleSyntax.Range;
import dev.gatesmith.formats.verilog.ModuleSyntax.Role;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses a module from after its name to its end. */
final class ModuleParser {
  private static final Pattern STRING = Pattern.compile("\"[^\"]*\"");
  private static final Pattern INIT = Pattern.compile("[*,]\\s*init\\s*=\\s*([0-9][0-9a-zA-Z_']*)");

  private final Lexer in;
  private final ModuleSyntax module;
  private final ExpressionParser expressions;
  private final StatementParser statements;
  private final SwitchLevelFlipFlop switches;

  /** One string for each distinct name of a cell or pin. */
  private final Map<String, String> shared = new HashMap<>();

  ModuleParser(Lexer in, ModuleSyntax module) {
    this.in = in;
    this.module = module;
    expressions = new ExpressionParser(in, module.names);
    statements = new StatementParser(in, module.names, expressions);
    switches = new SwitchLevelFlipFlop(module);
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
    switches.replace();
  }

  private void ports() {
    Declaration declaration = null;
    do {
      if (in.is("input") || in.is("output") || in.is("inout")) {
        declaration = declaration();
      } else if (in.is("{")) {
        throw in.error("a port that is a concatenation needs a name, as in .bus({a, b})");
      } else if (in.accept(".")) {
        module.ports.add(in.name(module.names));
        in.expect("(");
        module.portExpressions.put(module.ports.size() - 1, optionalExpression());
        in.expect(")");
        continue;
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
      case "input",
          "output",
          "inout",
          "wire",
          "tri",
          "uwire",
          "reg",
          "integer",
          "supply0",
          "supply1" ->
          nets();
      case "always", "always_ff", "always_comb", "always_latch" -> {
        module.alwaysBlocks.add(statements.always());
        return;
      }
      case "initial" -> {
        in.advance();
        module.initialBlocks.add(statements.statement());
        return;
      }
      case "function" -> {
        function();
        return;
      }
      case "trireg" -> {
        switches.found(in);
        switches.addStorageNodes(nets().ids());
      }
      case "nmos", "pmos" -> {
        switches.found(in);
        primitives();
      }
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

  private void function() {
    int line = in.line();
    in.advance();
    ModuleSyntax.Function function = statements.function();
    int id = function.result().id();
    if (module.functions.put(id, function) != null) {
      throw in.source()
          .error(line, "function " + Source.quote(module.names.name(id)) + " is defined twice");
    }
  }

  private Declaration nets() {
    Declaration declaration = declaration();
    do {
      declaredName(declaration);
    } while (in.accept(","));
    return declaration;
  }

  /**
   * Yosys gives the initial value of a flip-flop cell as an attribute of the net that it drives.
   */
  private Optional<Expression.Constant> initAttribute() {
    String attributes = in.attributes();
    if (!attributes.contains("init")) {
      return Optional.empty();
    }
    Matcher init = INIT.matcher(STRING.matcher(attributes).replaceAll(""));
    if (!init.find()) {
      return Optional.empty();
    }
    byte[] number = init.group(1).getBytes(StandardCharsets.US_ASCII);
    var value = new Lexer(in.source().rewritten(number, in.line(), in.source()::place));
    return Optional.of(ConstantParser.number(value, true));
  }

  /** Reads up to the first name. */
  private Declaration declaration() {
    int line = in.line();
    Optional<Expression.Constant> init = initAttribute();
    boolean implicitClock = in.attributes().contains(LatchModules.CLOCK_ATTRIBUTE);
    Role role =
        switch (in.symbol()) {
          case "input" -> Role.INPUT;
          case "output" -> Role.OUTPUT;
          case "supply0" -> Role.SUPPLY0;
          case "supply1" -> Role.SUPPLY1;
          case "inout" -> Role.INOUT;
          default -> Role.WIRE;
        };
    boolean variable = false;
    for (boolean more = !in.is("integer"); more; more = atNetType()) {
      variable |= in.is("reg") || in.isName("logic");
      in.advance();
    }
    variable |= in.is("integer");
    DataType type = expressions.dataType();
    skipTiming(in);
    if (implicitClock && role == Role.INPUT && type.range().isEmpty()) {
      int position = in.position();
      int nameLine = in.line();
      module.implicitClock = in.name(module.names);
      in.seek(position, nameLine);
    }
    var declaration =
        new Declaration(role, variable, type, new IntList(), new LinkedHashMap<>(), init, line);
    module.declarations.add(declaration);
    return declaration;
  }

  private boolean atNetType() {
    return in.is("wire")
        || in.is("reg")
        || in.is("tri")
        || in.is("scalared")
        || in.is("vectored")
        || atLogicType();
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
        type = expressions.dataType();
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
    Optional<Range> array = expressions.range();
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
}
