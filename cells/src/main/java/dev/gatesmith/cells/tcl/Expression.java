package dev.gatesmith.cells.tcl;

import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the text of an {@code expr} while it parses it. As in Tcl, an operation on two integers
 * gives an integer, so {@code 5 / 2} is 2.
 */
final class Expression {
  private static final Pattern INTEGER = Pattern.compile("[+-]?\\d{1,18}");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  /** Binary operators from the loosest to the tightest; each comes before its own prefixes. */
  private static final List<List<String>> PRECEDENCE =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("==", "!=", "eq", "ne"),
          List.of("<=", ">=", "<", ">"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  /** An operand or an operator takes as long as handling this many characters. */
  private static final int TOKEN_COST = 50;

  private final Interpreter tcl;
  private final String text;
  private final ScriptParser parser;

  /** False in an operand that a condition has made irrelevant, which is parsed but not computed. */
  private boolean isNeeded = true;

  private Expression(Interpreter tcl, String text, int line) {
    this.tcl = tcl;
    this.text = text;
    parser = tcl.parser(text, line);
  }

  static String value(Interpreter tcl, String text, int line) {
    return new Expression(tcl, text, line).whole();
  }

  static boolean holds(Interpreter tcl, String text, int line) {
    var expression = new Expression(tcl, text, line);
    return expression.isTrue(expression.whole());
  }

  /** A {@link Long}, a {@link Double}, or null if the text is no number. */
  static @Nullable Number parseNumber(String text) {
    String digits = text.strip();
    if (INTEGER.matcher(digits).matches()) {
      return Long.valueOf(digits);
    }
    return DECIMAL.matcher(digits).matches() ? Double.valueOf(digits) : null;
  }

  private String whole() {
    tcl.spend(text.length());
    String value = conditional();
    parser.skipSpace();
    require(parser.peek() == ScriptParser.END);
    return value;
  }

  private String conditional() {
    String condition = binary(0);
    if (!accept("?")) {
      return condition;
    }
    boolean holds = isTrue(condition);
    String first = nested(holds, this::conditional);
    require(accept(":"));
    String second = nested(!holds, this::conditional);
    return holds ? first : second;
  }

  private String binary(int level) {
    if (level == PRECEDENCE.size()) {
      String base = unary();
      return accept("**") ? apply("**", base, nested(true, () -> binary(level))) : base;
    }
    String left = binary(level + 1);
    for (String operator = operator(level); operator != null; operator = operator(level)) {
      if (operator.equals("||") || operator.equals("&&")) {
        boolean isDecided = isTrue(left) == operator.equals("||");
        String right = nested(!isDecided, () -> binary(level + 1));
        left = truth(isTrue(isDecided ? left : right));
      } else {
        left = apply(operator, left, binary(level + 1));
      }
    }
    return left;
  }

  private @Nullable String operator(int level) {
    for (String operator : PRECEDENCE.get(level)) {
      if (accept(operator)) {
        return operator;
      }
    }
    return null;
  }

  private String unary() {
    tcl.spend(TOKEN_COST);
    if (accept("!")) {
      return truth(!isTrue(nested(true, this::unary)));
    }
    String sign = accept("-") ? "-" : accept("+") ? "+" : null;
    if (sign != null) {
      return apply(sign, "0", nested(true, this::unary));
    }
    if (accept("(")) {
      String value = nested(true, this::conditional);
      require(accept(")"));
      return value;
    }
    if ("$[{\"".indexOf(parser.peek()) >= 0) {
      Script.Word word = parser.operand();
      return isNeeded ? tcl.substitute(word) : "0";
    }
    return numberOrFunction();
  }

  private String numberOrFunction() {
    var word = new StringBuilder();
    boolean isNumber = !Character.isLetter(parser.peek());
    while (Character.isLetterOrDigit(parser.peek()) || parser.peek() == '.') {
      char last = parser.next();
      word.append(last);
      if (isNumber && (last == 'e' || last == 'E') && (parser.isAt("-") || parser.isAt("+"))) {
        word.append(parser.next());
      }
    }
    String name = word.toString();
    if (isNumber || !accept("(")) {
      require(isNumber ? parseNumber(name) != null : asBoolean(name) != null);
      return name;
    }
    var arguments = new ArrayList<String>();
    do {
      arguments.add(nested(true, this::conditional));
    } while (accept(","));
    require(accept(")"));
    return isNeeded ? function(name, arguments) : "0";
  }

  private String function(String name, List<String> arguments) {
    double first = tcl.number(arguments.get(0));
    Comparator<String> byValue = Comparator.comparingDouble(tcl::number);
    return switch (name) {
      case "double" -> real(first);
      case "int" -> Long.toString((long) first);
      case "round" -> Long.toString(first < 0 ? -Math.round(-first) : Math.round(first));
      case "ceil" -> real(Math.ceil(first));
      case "floor" -> real(Math.floor(first));
      case "sqrt" -> real(Math.sqrt(first));
      case "abs" -> apply(first < 0 ? "-" : "+", "0", arguments.get(0));
      case "min" -> arguments.stream().min(byValue).orElseThrow();
      case "max" -> arguments.stream().max(byValue).orElseThrow();
      case "pow" -> {
        require(arguments.size() == 2);
        yield real(Math.pow(first, tcl.number(arguments.get(1))));
      }
      default -> throw UnsupportedCommandException.of(name + "()");
    };
  }

  private String apply(String operator, String left, String right) {
    if (!isNeeded) {
      return "0";
    }
    return switch (operator) {
      case "eq" -> truth(left.equals(right));
      case "ne" -> truth(!left.equals(right));
      case "==" -> truth(compare(left, right) == 0);
      case "!=" -> truth(compare(left, right) != 0);
      case "<" -> truth(compare(left, right) < 0);
      case "<=" -> truth(compare(left, right) <= 0);
      case ">" -> truth(compare(left, right) > 0);
      case ">=" -> truth(compare(left, right) >= 0);
      default -> arithmetic(operator, left, right);
    };
  }

  /** Integers are computed as doubles, which hold any that a constraint needs. */
  private String arithmetic(String operator, String left, String right) {
    double a = tcl.number(left);
    double b = tcl.number(right);
    double result =
        switch (operator) {
          case "+" -> a + b;
          case "-" -> a - b;
          case "*" -> a * b;
          case "/" -> a / b;
          case "%" -> a - b * Math.floor(a / b);
          default -> Math.pow(a, b);
        };
    String decimal = real(result);
    boolean isWhole = parseNumber(left) instanceof Long && parseNumber(right) instanceof Long;
    return isWhole && Math.abs(result) < 0x1p53
        ? Long.toString((long) Math.floor(result))
        : decimal;
  }

  private static int compare(String left, String right) {
    Number a = parseNumber(left);
    Number b = parseNumber(right);
    return a == null || b == null
        ? left.compareTo(right)
        : (int) Math.signum(a.doubleValue() - b.doubleValue());
  }

  private String real(double value) {
    if (!Double.isFinite(value)) {
      throw tcl.error("the expression " + Source.quote(text) + " has no finite value");
    }
    return Double.toString(value);
  }

  private boolean isTrue(String value) {
    Boolean word = asBoolean(value);
    return isNeeded && (word != null ? word : tcl.number(value) != 0);
  }

  private static @Nullable Boolean asBoolean(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> Boolean.TRUE;
      case "false", "no", "off" -> Boolean.FALSE;
      default -> null;
    };
  }

  private static String truth(boolean holds) {
    return holds ? "1" : "0";
  }

  private String nested(boolean matters, Supplier<String> operand) {
    boolean wasNeeded = isNeeded;
    tcl.enter();
    try {
      isNeeded &= matters;
      return operand.get();
    } finally {
      isNeeded = wasNeeded;
      tcl.leave();
    }
  }

  private boolean accept(String token) {
    parser.skipSpace();
    return parser.accept(token);
  }

  private void require(boolean isWellFormed) {
    if (!isWellFormed) {
      throw tcl.error("the expression " + Source.quote(text) + " is malformed");
    }
  }
}
