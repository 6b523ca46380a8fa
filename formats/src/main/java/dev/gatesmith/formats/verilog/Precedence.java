package dev.gatesmith.formats.verilog;

/** The levels of binary operators, loosest first. */
enum Precedence {
  NONE,
  LOGICAL_OR,
  LOGICAL_AND,
  OR,
  XOR,
  AND,
  EQUALITY,
  ORDER,
  SHIFT,
  SUM,
  PRODUCT,
  POWER;

  static Precedence of(String symbol) {
    return switch (symbol) {
      case "||" -> LOGICAL_OR;
      case "&&" -> LOGICAL_AND;
      case "|" -> OR;
      case "^", "~^", "^~" -> XOR;
      case "&" -> AND;
      case "==", "!=", "===", "!==" -> EQUALITY;
      case "<", "<=", ">", ">=" -> ORDER;
      case "<<", ">>", "<<<", ">>>" -> SHIFT;
      case "+", "-" -> SUM;
      case "*", "/", "%" -> PRODUCT;
      case "**" -> POWER;
      default -> NONE;
    };
  }

  boolean bindsTighterThan(Precedence other) {
    return compareTo(other) > 0;
  }
}
