package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.formats.nets.SmallFunctions;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Turns expressions into gates, under Verilog's rules of width and sign. */
final class Evaluator {
  private final Scope scope;
  private final ElaborationLimit work;
  private final Arithmetic arithmetic;
  private final Operators operators;
  private final Selects selects;
  private final SmallFunctions functions;
  private final FunctionCalls calls;
  private int depth;

  /** How often an x has been read as 0. */
  private long unknownsRead;

  Evaluator(ModuleSyntax module, Scope scope, ElaborationLimit work, SmallFunctions functions) {
    this.scope = scope;
    this.work = work;
    this.functions = functions;
    arithmetic = new Arithmetic(scope.graph);
    operators = new Operators(scope, work, arithmetic);
    selects = new Selects(scope, this, arithmetic);
    calls = new FunctionCalls(module.functions, scope, this);
  }

  Selects selects() {
    return selects;
  }

  /** Rises whenever an x is read as 0, directly or through a parameter. */
  long unknownsRead() {
    return unknownsRead;
  }

  /** The literal that is true where an expression is not zero. */
  int condition(Expression expression) {
    return arithmetic.any(term(expression).bits());
  }

  /** Counts one more level of expressions and statements, until {@link #leave}. */
  void enter() {
    Source source = scope.source();
    source.requireWithin(
        ++depth, source.limits().nesting(), "levels of nesting", scope.graph.line());
  }

  void leave() {
    depth--;
  }

  /** The bits that an expression gives to a target of this width. */
  int[] assigned(Expression expression, int width) {
    spend(width);
    if (width == 1
        && expression instanceof Expression.Chain chain
        && chain.level() == Precedence.SHIFT
        && chain.operators().equals(List.of(">>"))
        && chain.operands().get(0) instanceof Expression.Constant table) {
      return lookUp(table, term(chain.operands().get(1)));
    }
    return term(expression).assignedTo(width);
  }

  /** The wires that an expression names, as literals. */
  int[] target(Expression expression) {
    int[] bits = term(expression).bits();
    boolean wires = namesNets(expression);
    for (int bit : bits) {
      wires &= scope.graph.isWire(bit);
    }
    if (!wires) {
      throw scope.error("only nets and constant selects of nets can be driven");
    }
    return bits;
  }

  BigInteger constant(TypedExpression term) {
    return Words.value(term.bits(), term.signed())
        .orElseThrow(() -> scope.error("expected a constant expression"));
  }

  /** A constant that is small enough for a bound or an index. */
  int integer(Expression expression) {
    return integer(constant(term(expression)));
  }

  int integer(BigInteger value) {
    if (value.bitLength() >= Integer.SIZE - 1) {
      throw scope.error("an index or count is out of range: the limit is " + ((1 << 30) - 1));
    }
    return value.intValue();
  }

  int requireWidth(long width) {
    scope
        .source()
        .requireWithin(width, scope.source().limits().busWidth(), "bits", scope.graph.line());
    spend(width);
    return (int) width;
  }

  void spend(long bits) {
    work.spend(bits, scope.graph.line());
  }

  TypedExpression term(Expression expression) {
    if (expression instanceof Expression.Name name) {
      Net net = scope.declaredOrImplicit(name.id());
      return TypedExpression.of(read(net, 0, requireWidth(net.width())), net.signed);
    }
    enter();
    TypedExpression term;
    if (expression instanceof Expression.Chain chain) {
      term = operators.chain(chain, terms(chain.operands()));
    } else if (expression instanceof Expression.Unary unary) {
      term = operators.unary(unary.operator(), term(unary.operand()));
    } else if (expression instanceof Expression.Select select) {
      term = TypedExpression.of(selects.bits(select), false);
    } else if (expression instanceof Expression.Constant constant) {
      term = literal(constant);
    } else if (expression instanceof Expression.Concatenation concatenation) {
      term = concatenate(concatenation.parts());
    } else if (expression instanceof Expression.Replication replication) {
      term = replicate(replication);
    } else if (expression instanceof Expression.Call call) {
      term = calls.evaluate(call);
    } else {
      var conditional = (Expression.Conditional) expression;
      term = operators.conditional(terms(conditional.conditions()), terms(conditional.values()));
    }
    leave();
    return term;
  }

  int[] read(Net net, int from, int count) {
    unknownsRead += net.hasUnknownBits ? 1 : 0;
    return scope.read(net, from, count);
  }

  private List<TypedExpression> terms(List<Expression> expressions) {
    var terms = new ArrayList<TypedExpression>(expressions.size());
    for (Expression expression : expressions) {
      terms.add(term(expression));
    }
    return terms;
  }

  private TypedExpression literal(Expression.Constant constant) {
    if (constant.unknown()) {
      unknownsRead++;
      scope.source().note("x is not used as a don't-care: it is read as 0");
    }
    return TypedExpression.of(
        Words.constant(constant.value(), requireWidth(constant.width())), constant.signed());
  }

  private TypedExpression concatenate(List<Expression> parts) {
    var bits = new IntList();
    for (int i = parts.size() - 1; i >= 0; i--) {
      int[] part = term(parts.get(i)).bits();
      scope
          .source()
          .requireWithin(
              (long) bits.size() + part.length,
              scope.source().limits().busWidth(),
              "bits",
              scope.graph.line());
      spend(part.length);
      for (int bit : part) {
        bits.add(bit);
      }
    }
    return TypedExpression.of(bits.toArray(), false);
  }

  private TypedExpression replicate(Expression.Replication replication) {
    int count = integer(replication.count());
    if (count < 0) {
      throw scope.error("a replication count is out of range: " + count);
    }
    int[] once = term(replication.repeated()).bits();
    int[] bits = new int[requireWidth((long) count * once.length)];
    Arrays.setAll(bits, bit -> once[bit % once.length]);
    return TypedExpression.of(bits, false);
  }

  /** Yosys writes a LUT as its table shifted by its inputs. */
  private int[] lookUp(Expression.Constant table, TypedExpression index) {
    int[] inputs = index.bits();
    int[] entries = literal(table).bits();
    if (inputs.length > TruthTables.WORD_VARIABLES) {
      return arithmetic.shiftRight(entries, inputs, Literal.FALSE, 1);
    }
    var bits = new BitSet();
    for (int minterm = 0; minterm < Math.min(entries.length, 1 << inputs.length); minterm++) {
      bits.set(minterm, entries[minterm] == Literal.TRUE);
    }
    return scope.graph.append(functions.ofTable(bits, inputs.length), inputs);
  }

  private static boolean namesNets(Expression expression) {
    if (expression instanceof Expression.Concatenation concatenation) {
      for (Expression part : concatenation.parts()) {
        if (!namesNets(part)) {
          return false;
        }
      }
      return true;
    }
    return expression instanceof Expression.Name || expression instanceof Expression.Select;
  }
}
