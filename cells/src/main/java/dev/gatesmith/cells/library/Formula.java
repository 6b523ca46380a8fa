package dev.gatesmith.cells.library;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** A cell's function as text, such as {@code !(A B) + C'}. */
final class Formula {
  /** The formats differ in one thing: whether XOR or AND binds tighter. */
  enum Dialect {
    GENLIB("|^&"),
    LIBERTY("|&^");

    private final String loosestFirst;

    Dialect(String loosestFirst) {
      this.loosestFirst = loosestFirst;
    }
  }

  private static final int MAX_NESTING = 100;
  private static final String SYMBOLS = "()!~'*&+|^";
  private static final String END = "";

  private final List<String> tokens = new ArrayList<>();
  private final String text;
  private final Dialect dialect;
  private final Function<String, BadInputException> error;

  /** {@code error} puts the file and line before a cause. */
  Formula(String text, Dialect dialect, Function<String, BadInputException> error) {
    this.text = text;
    this.dialect = dialect;
    this.error = error;
    var name = new StringBuilder();
    for (char c : (text + " ").toCharArray()) {
      boolean isSymbol = SYMBOLS.indexOf(c) >= 0;
      if (!isSymbol && c > ' ' && c != '"' && c != '\\') {
        name.append(c);
        continue;
      }
      if (!name.isEmpty()) {
        tokens.add(name.toString());
        name.setLength(0);
      }
      if (isSymbol) {
        tokens.add(String.valueOf(c == '*' ? '&' : c == '+' ? '|' : c == '~' ? '!' : c));
      }
    }
    tokens.add(END);
  }

  /** The pins it reads, in order of first appearance. */
  List<String> names() {
    var names = new LinkedHashSet<String>();
    for (String token : tokens) {
      if (!SYMBOLS.contains(token) && constant(token) == Literal.NONE) {
        names.add(token);
      }
    }
    return List.copyOf(names);
  }

  int build(AigBuilder builder, ToIntFunction<String> literalOfPin) {
    var parser = new Parser(builder, literalOfPin);
    int literal = parser.binary(0);
    parser.expect(END);
    return literal;
  }

  private static int constant(String token) {
    return switch (token) {
      case "0", "CONST0" -> Literal.FALSE;
      case "1", "CONST1" -> Literal.TRUE;
      default -> Literal.NONE;
    };
  }

  private final class Parser {
    private final AigBuilder builder;
    private final ToIntFunction<String> literalOfPin;
    private int next;
    private int nesting;

    Parser(AigBuilder builder, ToIntFunction<String> literalOfPin) {
      this.builder = builder;
      this.literalOfPin = literalOfPin;
    }

    int binary(int level) {
      if (level == dialect.loosestFirst.length()) {
        return negation();
      }
      char operator = dialect.loosestFirst.charAt(level);
      int left = binary(level + 1);
      while (accept(String.valueOf(operator)) || (operator == '&' && operandFollows())) {
        int right = binary(level + 1);
        left =
            switch (operator) {
              case '&' -> builder.and(left, right);
              case '|' -> builder.or(left, right);
              default -> builder.xor(left, right);
            };
      }
      return left;
    }

    void expect(String token) {
      if (!accept(token)) {
        throw unexpected();
      }
    }

    private int negation() {
      boolean negated = false;
      while (accept("!")) {
        negated = !negated;
      }
      int literal = operand();
      while (accept("'")) {
        negated = !negated;
      }
      return Literal.negateIf(literal, negated);
    }

    private int operand() {
      if (!operandFollows()) {
        throw unexpected();
      }
      if (!accept("(")) {
        String name = tokens.get(next++);
        return constant(name) != Literal.NONE ? constant(name) : literalOfPin.applyAsInt(name);
      }
      if (++nesting > MAX_NESTING) {
        throw error.apply("a function has more than " + MAX_NESTING + " levels of brackets");
      }
      int literal = binary(0);
      expect(")");
      nesting--;
      return literal;
    }

    private boolean operandFollows() {
      String token = tokens.get(next);
      return token.equals("(") || token.equals("!") || !SYMBOLS.contains(token);
    }

    private boolean accept(String token) {
      boolean found = tokens.get(next).equals(token);
      next += found ? 1 : 0;
      return found;
    }

    private BadInputException unexpected() {
      String token = tokens.get(next);
      String fault = token.equals(END) ? " ends too soon" : " has a stray " + Source.quote(token);
      return error.apply("the function " + Source.quote(text.strip()) + fault);
    }
  }
}
