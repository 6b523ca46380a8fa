package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.text.NameTable;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.verilog.ModuleSyntax.DataType;
import dev.gatesmith.formats.verilog.ModuleSyntax.Range;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Parses the expressions of one module, by precedence climbing. */
final class ExpressionParser {
  private final Lexer in;
  private final NameTable names;
  private int depth;

  ExpressionParser(Lexer in, NameTable names) {
    this.in = in;
    this.names = names;
  }

  Expression expression() {
    Expression last = binary(Precedence.NONE);
    if (!in.is("?")) {
      return last;
    }
    descend();
    var conditions = new ArrayList<Expression>();
    var values = new ArrayList<Expression>();
    while (in.accept("?")) {
      conditions.add(last);
      values.add(expression());
      in.expect(":");
      last = binary(Precedence.NONE);
    }
    values.add(last);
    depth--;
    return new Expression.Conditional(conditions, values);
  }

  /** The left side of a procedural assignment, after which {@code <=} is no operator. */
  Expression target() {
    return in.is("{") ? concatenation() : reference();
  }

  /** A label of casez or casex. If it is a number alone, it may have z and ? digits. */
  Expression pattern() {
    if (in.kind() != Lexer.Kind.NUMBER) {
      return expression();
    }
    int position = in.position();
    int line = in.line();
    in.includeWildcardDigits();
    Expression.Constant constant = ConstantParser.number(in, true);
    in.advance();
    if (in.is(":") || in.is(",")) {
      return constant;
    }
    in.seek(position, line);
    return expression();
  }

  /** An optional sign and range, or {@code integer}. */
  DataType dataType() {
    return in.accept("integer")
        ? DataType.INTEGER
        : new DataType(!in.accept("unsigned") && in.accept("signed"), range());
  }

  Optional<Range> range() {
    if (!in.accept("[")) {
      return Optional.empty();
    }
    Expression left = expression();
    in.expect(":");
    var range = new Range(left, expression());
    in.expect("]");
    return Optional.of(range);
  }

  /** Takes operators that bind tighter than {@code floor}. */
  private Expression binary(Precedence floor) {
    descend();
    Expression left = unary();
    Precedence level = Precedence.of(in.symbol());
    while (level.bindsTighterThan(floor)) {
      var operands = new ArrayList<Expression>(2);
      var operators = new ArrayList<String>(1);
      operands.add(left);
      Precedence next = level;
      while (next == level) {
        operators.add(in.symbol());
        in.advance();
        operands.add(binary(level));
        next = Precedence.of(in.symbol());
      }
      left = new Expression.Chain(level, operands, operators);
      level = next;
    }
    depth--;
    return left;
  }

  private Expression unary() {
    if (in.kind() == Lexer.Kind.NAME) {
      return reference();
    }
    String symbol = in.symbol();
    return switch (symbol) {
      case "~", "!", "-", "+", "&", "|", "^", "~&", "~|", "~^", "^~" -> {
        in.advance();
        yield new Expression.Unary(symbol, binary(Precedence.POWER));
      }
      case "$signed", "$unsigned", "$clog2" -> {
        in.advance();
        yield new Expression.Unary(symbol, bracketed());
      }
      case "(" -> bracketed();
      case "{" -> concatenation();
      default -> constant();
    };
  }

  private Expression bracketed() {
    in.expect("(");
    Expression inner = expression();
    in.expect(")");
    return inner;
  }

  private Expression constant() {
    if (in.symbol().startsWith("$")) {
      throw in.unsupported(Source.quote(in.symbol()));
    }
    Expression constant =
        switch (in.kind()) {
          case NUMBER -> ConstantParser.number(in, false);
          case STRING -> ConstantParser.string(in);
          default -> throw in.expected("an expression");
        };
    in.advance();
    if (in.is(".")) {
      throw in.unsupported("a real number");
    }
    return constant;
  }

  private Expression reference() {
    int id = in.name(names);
    if (in.is("(")) {
      return call(id);
    }
    Expression reference = in.accept("[") ? select(id) : new Expression.Name(id);
    return switch (in.symbol()) {
      case "." -> throw in.unsupported("a hierarchical name");
      case "[" -> throw in.unsupported("an array");
      default -> reference;
    };
  }

  private Expression call(int id) {
    in.expect("(");
    var arguments = new ArrayList<Expression>();
    do {
      arguments.add(expression());
    } while (in.accept(","));
    in.expect(")");
    return new Expression.Call(id, arguments);
  }

  private Expression select(int id) {
    Expression first = expression();
    String mode = in.is(":") || in.is("+:") || in.is("-:") ? in.symbol() : "";
    Expression second = !mode.isEmpty() && in.accept(mode) ? expression() : first;
    in.expect("]");
    return new Expression.Select(id, first, mode, second);
  }

  private Expression concatenation() {
    descend();
    in.expect("{");
    Expression first = expression();
    Expression result;
    if (in.is("{")) {
      result = new Expression.Replication(first, concatenation());
    } else {
      var parts = new ArrayList<>(List.of(first));
      while (in.accept(",")) {
        parts.add(expression());
      }
      result = new Expression.Concatenation(parts);
    }
    in.expect("}");
    depth--;
    return result;
  }

  private void descend() {
    in.source()
        .requireWithin(++depth, in.source().limits().nesting(), "levels of nesting", in.line());
  }
}
