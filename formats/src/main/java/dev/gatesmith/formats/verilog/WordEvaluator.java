package dev.gatesmith.formats.verilog;

import static dev.gatesmith.circuit.word.WordOperator.ADD;
import static dev.gatesmith.circuit.word.WordOperator.AND;
import static dev.gatesmith.circuit.word.WordOperator.EQUAL;
import static dev.gatesmith.circuit.word.WordOperator.LESS;
import static dev.gatesmith.circuit.word.WordOperator.MULTIPLY;
import static dev.gatesmith.circuit.word.WordOperator.MUX;
import static dev.gatesmith.circuit.word.WordOperator.NEGATE;
import static dev.gatesmith.circuit.word.WordOperator.NOT;
import static dev.gatesmith.circuit.word.WordOperator.OR;
import static dev.gatesmith.circuit.word.WordOperator.SHIFT_LEFT;
import static dev.gatesmith.circuit.word.WordOperator.SHIFT_RIGHT;
import static dev.gatesmith.circuit.word.WordOperator.SUBTRACT;
import static dev.gatesmith.circuit.word.WordOperator.XOR;

import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.Truncation;
import dev.gatesmith.circuit.word.WordGraph;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Turns expressions into word-level nodes, under Verilog's rules of width and sign. A node stands
 * for its low bits only, and is wrapped where the others would show: before it is extended,
 * compared or shifted right.
 */
final class WordEvaluator {
  /** The widest expression. A product of two such words is within {@link Interval#MAX_WIDTH}. */
  private static final int MAX_WIDTH = 1024;

  private final Scope scope;
  private final Evaluator constants;
  private final WordGraph graph;
  private final Truncation truncation;
  private final Nets nets;
  private final Function<Expression.Call, Returned> calls;

  /** A node whose low bits are a function's result, and the variable that gives its type. */
  record Returned(int node, Net variable) {}

  /** Gives a node whose low {@code count} bits are those of a net from {@code low} up. */
  @FunctionalInterface
  interface Nets {
    int read(Net net, int low, int count);
  }

  /** Gives a node whose low {@code width} bits are those of a term in such a context. */
  @FunctionalInterface
  private interface Sizing {
    int node(int width, boolean signed);
  }

  private record Term(int width, boolean signed, Sizing sizing) {}

  WordEvaluator(
      Scope scope,
      Evaluator constants,
      WordGraph graph,
      Truncation truncation,
      Nets nets,
      Function<Expression.Call, Returned> calls) {
    this.scope = scope;
    this.constants = constants;
    this.graph = graph;
    this.truncation = truncation;
    this.nets = nets;
    this.calls = calls;
  }

  /** A node whose low bits are those that an expression gives to a target of this width. */
  int assigned(Expression expression, int width) {
    Term term = term(expression);
    return term.sizing.node(Math.max(width, term.width), term.signed);
  }

  /** 1 where an expression is not zero, and else 0. */
  int condition(Expression expression) {
    return truth(term(expression));
  }

  /** 1 where a label of an item matches. All labels of the case decide the width and the sign. */
  int matches(Statement.Case choice, Statement.CaseItem item) {
    var all = new ArrayList<>(List.of(term(choice.selector())));
    choice.items().forEach(each -> all.addAll(terms(each.labels())));
    Term selector = together(all, all.get(0).sizing);
    int any = graph.constant(0);
    for (Expression label : item.labels()) {
      int given = selector.sizing.node(selector.width, selector.signed);
      int wanted = term(label).sizing.node(selector.width, selector.signed);
      if (label instanceof Expression.Constant constant) {
        int compared = graph.constant(comparedBits(constant, selector));
        given = graph.apply(AND, given, compared);
        wanted = graph.apply(AND, wanted, compared);
      }
      int difference = truncation.wrap(graph.apply(XOR, given, wanted), selector.width, false);
      any = graph.apply(OR, any, graph.apply(EQUAL, difference, graph.constant(0)));
    }
    return any;
  }

  /** A mask of the bits of a label that are no wildcards. */
  private static BigInteger comparedBits(Expression.Constant label, Term selector) {
    BigInteger wildcards = label.xBits().or(label.zBits());
    BigInteger mask = BigInteger.ZERO;
    for (int bit = 0; bit < selector.width; bit++) {
      mask = label.covers(wildcards, bit, selector.signed) ? mask : mask.setBit(bit);
    }
    return mask;
  }

  /** The concatenation of a node and the low bits of another. */
  int join(int high, int low, int lowWidth) {
    return graph.apply(ADD, graph.shiftLeft(high, lowWidth), truncation.wrap(low, lowWidth, false));
  }

  int requireWidth(long width) {
    scope.source().requireWithin(width, MAX_WIDTH, "bits in a word", scope.graph.line());
    return (int) width;
  }

  private Term term(Expression expression) {
    constants.enter();
    Term term;
    if (expression instanceof Expression.Name name) {
      Net net = scope.declared(name.id());
      term = leaf(nets.read(net, 0, requireWidth(net.width())), net.width(), net.signed);
    } else if (expression instanceof Expression.Chain chain) {
      term = chain(chain);
    } else if (expression instanceof Expression.Unary unary && !unary.operator().equals("$clog2")) {
      term = unary(unary.operator(), term(unary.operand()));
    } else if (expression instanceof Expression.Select select) {
      term = select(select);
    } else if (expression instanceof Expression.Concatenation concatenation) {
      term = concatenate(terms(concatenation.parts()));
    } else if (expression instanceof Expression.Replication replication) {
      term = replicate(constants.integer(replication.count()), term(replication.repeated()));
    } else if (expression instanceof Expression.Conditional conditional) {
      term = conditional(terms(conditional.conditions()), terms(conditional.values()));
    } else if (expression instanceof Expression.Call call) {
      Returned result = calls.apply(call);
      term = leaf(result.node, result.variable.width(), result.variable.signed);
    } else {
      TypedExpression constant = constants.term(expression);
      term =
          leaf(graph.constant(constants.constant(constant)), constant.width(), constant.signed());
    }
    constants.leave();
    return term;
  }

  private List<Term> terms(List<Expression> expressions) {
    return expressions.stream().map(this::term).toList();
  }

  /** A self-determined term, which a context only extends. */
  private Term leaf(int node, int width, boolean signed) {
    return new Term(
        requireWidth(width),
        signed,
        (context, extendSign) ->
            width == 0
                ? graph.constant(0)
                : truncation.wrap(node, width, context == width ? signed : extendSign));
  }

  private Term bit(int node) {
    return leaf(node, 1, false);
  }

  private int exact(Term term, int width, boolean signed) {
    return truncation.wrap(term.sizing.node(width, signed), Math.max(1, width), signed);
  }

  private int lowBits(Term term) {
    return term.sizing.node(term.width, term.signed);
  }

  private int unsigned(Term term) {
    return truncation.wrap(lowBits(term), Math.max(1, term.width), false);
  }

  private int not(int bit) {
    return graph.apply(SUBTRACT, graph.constant(1), bit);
  }

  private int truth(Term term) {
    int value = unsigned(term);
    return Interval.BIT.contains(graph.range(value))
        ? value
        : not(graph.apply(EQUAL, value, graph.constant(0)));
  }

  private Term select(Expression.Select select) {
    Selects.Location at = constants.selects().locate(select);
    if (at.lowestBit().isPresent()) {
      return leaf(nets.read(at.net, at.lowestBit().getAsInt(), at.count), at.count, false);
    }
    // The net is padded with zeros below, so that a select may overhang its low end.
    int padding = requireWidth(at.count) - 1;
    int width = requireWidth(at.net.width());
    int padded =
        graph.shiftLeft(truncation.wrap(nets.read(at.net, 0, width), width, false), padding);
    Term index = term(select.first());
    int belowIndex = select.mode().equals("+:") == at.net.ascends() ? padding : 0;
    int amount =
        graph.apply(
            at.net.ascends() ? SUBTRACT : ADD,
            graph.constant(at.net.position(0) + padding - belowIndex),
            exact(index, index.width, index.signed));
    int zero = graph.constant(0);
    int shifted =
        graph.apply(SHIFT_RIGHT, padded, graph.wrap(amount, graph.range(amount).width(), false));
    return leaf(graph.apply(MUX, graph.apply(LESS, amount, zero), zero, shifted), at.count, false);
  }

  private Term concatenate(List<Term> parts) {
    int node = graph.constant(0);
    int width = 0;
    for (Term part : parts) {
      if (part.width > 0) {
        node = width == 0 ? unsigned(part) : join(node, lowBits(part), part.width);
        width = requireWidth(width + part.width);
      }
    }
    return leaf(node, width, false);
  }

  private Term replicate(int count, Term repeated) {
    requireWidth((long) count * Math.max(1, repeated.width));
    return repeated.width == 1
        ? leaf(graph.apply(NEGATE, unsigned(repeated)), count, false)
        : concatenate(Collections.nCopies(count, leaf(lowBits(repeated), repeated.width, false)));
  }

  private Term unary(String operator, Term operand) {
    if (operator.equals("+")) {
      return operand;
    }
    if (operator.equals("~") || operator.equals("-")) {
      return new Term(
          operand.width,
          operand.signed,
          (width, signed) ->
              graph.apply(operator.equals("~") ? NOT : NEGATE, operand.sizing.node(width, signed)));
    }
    if (operator.startsWith("$")) {
      return leaf(lowBits(operand), operand.width, operator.equals("$signed"));
    }
    int reduced =
        switch (operator) {
          case "&", "~&" ->
              graph.apply(
                  EQUAL,
                  unsigned(operand),
                  graph.constant(Interval.ofWidth(operand.width, false).max()));
          case "|", "~|", "!" -> truth(operand);
          default -> parity(unsigned(operand), operand.width);
        };
    return bit(operator.contains("~") || operator.equals("!") ? not(reduced) : reduced);
  }

  private int parity(int word, int width) {
    int folded = word;
    for (int left = width; left > 1; left = (left + 1) / 2) {
      int half = (left + 1) / 2;
      folded = graph.apply(XOR, graph.wrap(folded, half, false), graph.shiftRight(folded, half));
    }
    return folded;
  }

  private Term conditional(List<Term> conditions, List<Term> values) {
    int[] truths = conditions.stream().mapToInt(this::truth).toArray();
    return together(
        values,
        (width, signed) -> {
          int chosen = values.get(truths.length).sizing.node(width, signed);
          for (int i = truths.length - 1; i >= 0; i--) {
            chosen = graph.apply(MUX, truths[i], values.get(i).sizing.node(width, signed), chosen);
          }
          return chosen;
        });
  }

  /** As wide as the widest operand, and signed only if all are. */
  private static Term together(List<Term> operands, Sizing sizing) {
    int width = operands.stream().mapToInt(Term::width).max().orElse(0);
    return new Term(width, operands.stream().allMatch(Term::signed), sizing);
  }

  private Term chain(Expression.Chain chain) {
    List<Term> operands = terms(chain.operands());
    Term first = operands.get(0);
    Sizing leftToRight =
        (width, signed) -> {
          int result = first.sizing.node(width, signed);
          for (int i = 1; i < operands.size(); i++) {
            result = binary(chain.operators().get(i - 1), result, operands.get(i), width, signed);
            if (graph.range(result).width() > MAX_WIDTH) {
              result = graph.wrap(result, width, signed);
            }
          }
          return result;
        };
    return switch (chain.level()) {
      case AND, OR, XOR, SUM, PRODUCT -> together(operands, leftToRight);
      case SHIFT, POWER -> new Term(first.width, first.signed, leftToRight);
      case EQUALITY, ORDER, LOGICAL_AND, LOGICAL_OR, NONE -> {
        Term result = first;
        for (int i = 1; i < operands.size(); i++) {
          result = bit(relation(chain.operators().get(i - 1), result, operands.get(i)));
        }
        yield result;
      }
    };
  }

  private int binary(String operator, int left, Term right, int width, boolean signed) {
    return switch (operator) {
      case "+" -> graph.apply(ADD, left, right.sizing.node(width, signed));
      case "-" -> graph.apply(SUBTRACT, left, right.sizing.node(width, signed));
      case "*" -> graph.apply(MULTIPLY, left, right.sizing.node(width, signed));
      case "&" -> graph.apply(AND, left, right.sizing.node(width, signed));
      case "|" -> graph.apply(OR, left, right.sizing.node(width, signed));
      case "^" -> graph.apply(XOR, left, right.sizing.node(width, signed));
      case "~^", "^~" -> graph.apply(NOT, graph.apply(XOR, left, right.sizing.node(width, signed)));
      case "<<", "<<<" -> shiftLeft(left, unsigned(right), width);
      case ">>", ">>>" ->
          graph.apply(
              SHIFT_RIGHT,
              truncation.wrap(left, width, signed && operator.equals(">>>")),
              unsigned(right));
      default -> graph.constant(ofConstants(operator, left, right, width, signed));
    };
  }

  /** An amount that can go far past the width is cut, so that the exact result stays narrow. */
  private int shiftLeft(int word, int amount, int width) {
    int amountBits = Math.max(1, BigInteger.valueOf(width - 1).bitLength());
    int beyond = graph.shiftRight(amount, amountBits);
    int shifted = graph.apply(SHIFT_LEFT, word, graph.wrap(amount, amountBits, false));
    int zero = graph.constant(0);
    return graph.apply(MUX, graph.apply(EQUAL, beyond, zero), shifted, zero);
  }

  private BigInteger ofConstants(String operator, int left, Term right, int width, boolean signed) {
    int a = truncation.wrap(left, width, signed);
    int b = operator.equals("**") ? unsigned(right) : exact(right, width, signed);
    if (!graph.isConstant(a) || !graph.isConstant(b)) {
      throw scope.unsupported("'" + operator + "' on anything but constants");
    }
    return switch (operator) {
      case "/" -> graph.value(a).divide(graph.value(b));
      case "%" -> graph.value(a).remainder(graph.value(b));
      default -> graph.value(a).modPow(graph.value(b), BigInteger.ONE.shiftLeft(width));
    };
  }

  private int relation(String operator, Term first, Term second) {
    if (operator.equals("&&") || operator.equals("||")) {
      return graph.apply(operator.equals("&&") ? AND : OR, truth(first), truth(second));
    }
    int width = Math.max(first.width, second.width);
    boolean signed = first.signed && second.signed;
    int a = exact(first, width, signed);
    int b = exact(second, width, signed);
    return switch (operator) {
      case "<" -> graph.apply(LESS, a, b);
      case ">" -> graph.apply(LESS, b, a);
      case "<=" -> not(graph.apply(LESS, b, a));
      case ">=" -> not(graph.apply(LESS, a, b));
      case "==", "===" -> graph.apply(EQUAL, a, b);
      default -> not(graph.apply(EQUAL, a, b));
    };
  }
}
