package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.text.NameTable;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.verilog.ModuleSyntax.Always;
import dev.gatesmith.formats.verilog.ModuleSyntax.DataType;
import dev.gatesmith.formats.verilog.ModuleSyntax.Event;
import dev.gatesmith.formats.verilog.ModuleSyntax.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Parses the procedural code of one module: always blocks, initial blocks and functions. */
final class StatementParser {
  private final Lexer in;
  private final NameTable names;
  private final ExpressionParser expressions;
  private int depth;

  StatementParser(Lexer in, NameTable names, ExpressionParser expressions) {
    this.in = in;
    this.names = names;
    this.expressions = expressions;
  }

  /** Starts on always, always_ff, always_comb or always_latch. */
  Always always() {
    int line = in.line();
    boolean hasEvents = in.is("always") || in.is("always_ff");
    in.advance();
    if (hasEvents && !in.accept("@")) {
      throw in.unsupported("'always' without an event list");
    }
    return new Always(hasEvents ? events() : List.of(), statement(), line);
  }

  /** Starts after the keyword. The inputs may be declared in brackets or in the body. */
  ModuleSyntax.Function function() {
    in.accept("automatic");
    DataType type = expressions.dataType();
    var result = new Variable(in.name(names), type);
    var inputs = new ArrayList<Variable>();
    var locals = new ArrayList<Variable>();
    if (in.accept("(")) {
      in.expect("input");
      variables(inputs);
      in.expect(")");
    }
    in.expect(";");
    while (in.is("input") || in.is("reg") || in.is("integer")) {
      variables(in.accept("input") ? inputs : locals);
      in.expect(";");
    }
    return new ModuleSyntax.Function(result, inputs, locals, statementsUpTo("endfunction"));
  }

  Statement statement() {
    Source source = in.source();
    source.requireWithin(++depth, source.limits().nesting(), "levels of nesting", in.line());
    skipCaseQualifier();
    Statement statement =
        switch (in.symbol()) {
          case ";" -> {
            in.advance();
            yield Statement.EMPTY;
          }
          case "begin" -> block();
          case "if" -> ifChain();
          case "case", "casez", "casex" -> caseStatement();
          case "for" -> forLoop();
          case "", "{" -> {
            Statement assignment = assignment();
            in.expect(";");
            yield assignment;
          }
          case "#", "@" -> throw in.unsupported("a statement that waits");
          default ->
              throw Keywords.continuesName(in.symbol().charAt(0)) && !in.symbol().startsWith("e")
                  ? in.unsupported(Source.quote(in.symbol()))
                  : in.expected("a statement");
        };
    depth--;
    return statement;
  }

  private List<Event> events() {
    var events = new ArrayList<Event>();
    if (in.accept("*")) {
      return events;
    }
    in.expect("(");
    if (!in.accept("*")) {
      do {
        Latch.Trigger edge = Latch.Trigger.UNSPECIFIED;
        if (in.accept("posedge")) {
          edge = Latch.Trigger.RISING_EDGE;
        } else if (in.accept("negedge")) {
          edge = Latch.Trigger.FALLING_EDGE;
        }
        events.add(new Event(edge, expressions.expression()));
      } while (in.accept("or") || in.accept(","));
    }
    in.expect(")");
    return events;
  }

  /** A list of names, in which a repeated {@code input} starts a new type. */
  private void variables(List<Variable> list) {
    DataType type = variableType();
    list.add(new Variable(in.name(names), type));
    while (in.accept(",")) {
      type = in.accept("input") ? variableType() : type;
      list.add(new Variable(in.name(names), type));
    }
  }

  private DataType variableType() {
    if (in.is("reg") || in.isName("logic")) {
      in.advance();
    }
    return expressions.dataType();
  }

  /** SystemVerilog's unique and priority only assert, and do not change what a simulator does. */
  private void skipCaseQualifier() {
    if (in.isName("unique") || in.isName("priority")) {
      int position = in.position();
      int line = in.line();
      in.advance();
      if (!in.is("if") && !in.symbol().startsWith("case")) {
        in.seek(position, line);
      }
    }
  }

  private Statement block() {
    in.expect("begin");
    skipBlockName();
    return statementsUpTo("end");
  }

  private Statement statementsUpTo(String end) {
    var statements = new ArrayList<Statement>();
    while (!in.accept(end)) {
      statements.add(statement());
    }
    skipBlockName();
    return new Statement.Block(statements);
  }

  private void skipBlockName() {
    if (in.accept(":")) {
      in.name();
    }
  }

  private Statement ifChain() {
    var branches = new ArrayList<Statement.Branch>();
    while (in.accept("if")) {
      int line = in.line();
      branches.add(new Statement.Branch(bracketed(), statement(), line));
      if (!in.accept("else")) {
        return new Statement.If(branches, Statement.EMPTY);
      }
    }
    return new Statement.If(branches, statement());
  }

  private Statement caseStatement() {
    String keyword = in.symbol();
    int line = in.line();
    in.advance();
    Expression selector = bracketed();
    var items = new ArrayList<Statement.CaseItem>();
    Optional<Statement> otherwise = Optional.empty();
    while (!in.accept("endcase")) {
      if (otherwise.isEmpty() && in.accept("default")) {
        in.accept(":");
        otherwise = Optional.of(statement());
      } else {
        items.add(caseItem(!keyword.equals("case")));
      }
    }
    return new Statement.Case(keyword, selector, items, otherwise, line);
  }

  private Statement.CaseItem caseItem(boolean allowsWildcards) {
    int line = in.line();
    var labels = new ArrayList<Expression>();
    do {
      labels.add(allowsWildcards ? expressions.pattern() : expressions.expression());
    } while (in.accept(","));
    in.expect(":");
    return new Statement.CaseItem(labels, statement(), line);
  }

  private Statement forLoop() {
    in.expect("for");
    in.expect("(");
    if (in.is("integer") || in.isName("int")) {
      throw in.unsupported("a declaration within 'for'");
    }
    Statement.Assignment start = assignment();
    in.expect(";");
    Expression condition = expressions.expression();
    in.expect(";");
    Statement.Assignment step = assignment();
    in.expect(")");
    return new Statement.For(start, condition, step, statement());
  }

  private Statement.Assignment assignment() {
    int line = in.line();
    Expression target = expressions.target();
    if (in.is(";") || in.is("+") || in.is("-") || in.kind() == Lexer.Kind.NAME) {
      throw in.unsupported("a statement that is no plain assignment");
    }
    boolean blocking = !in.accept("<=");
    if (blocking) {
      in.expect("=");
    }
    ModuleParser.skipTiming(in);
    return new Statement.Assignment(target, expressions.expression(), blocking, line);
  }

  private Expression bracketed() {
    in.expect("(");
    Expression inner = expressions.expression();
    in.expect(")");
    return inner;
  }
}
