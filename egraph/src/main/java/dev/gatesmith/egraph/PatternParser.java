package dev.gatesmith.egraph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.StringTokenizer;

/** Reads the syntax that {@link Pattern} describes. */
final class PatternParser {
  /** Bounds the recursion of everything that walks a pattern. */
  private static final int MAX_TOKENS = 256;

  private final Queue<String> tokens = new ArrayDeque<>();
  private final Collection<? extends Operator> language;

  PatternParser(String text, Collection<? extends Operator> language) {
    this.language = language;
    var words = new StringTokenizer(text, "() \t\r\n", true);
    while (words.hasMoreTokens()) {
      String word = words.nextToken();
      if (!word.isBlank()) {
        tokens.add(word);
      }
      if (tokens.size() > MAX_TOKENS) {
        throw new IllegalArgumentException("a pattern has more than " + MAX_TOKENS + " tokens");
      }
    }
  }

  Pattern parse() {
    Pattern pattern = pattern();
    if (!tokens.isEmpty()) {
      throw new IllegalArgumentException("'" + tokens.peek() + "' follows a complete pattern");
    }
    return pattern;
  }

  private Pattern pattern() {
    String token = next();
    if (isVariable(token)) {
      return new Pattern.Variable(token.substring(1));
    }
    if (!token.equals("(")) {
      return term(token, List.of(), false);
    }
    String head = next();
    boolean anyChildren = accept("...");
    var children = new ArrayList<Pattern>();
    while (!accept(")")) {
      if (anyChildren) {
        throw new IllegalArgumentException("')' must follow '...'");
      }
      children.add(pattern());
    }
    return term(head, children, anyChildren);
  }

  private Pattern term(String head, List<Pattern> children, boolean anyChildren) {
    String[] parts = head.split(":", 2);
    Operator operator =
        language.stream()
            .filter(each -> each.name().equalsIgnoreCase(parts[0]))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("unknown operator '" + parts[0] + "'"));
    String payload = parts.length == 2 ? parts[1] : "0";
    if (isVariable(payload)) {
      return new Pattern.Term(operator, 0, payload.substring(1), children, anyChildren);
    }
    try {
      return new Pattern.Term(operator, Long.parseLong(payload), null, children, anyChildren);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + payload + "' is no 64-bit integer or variable", e);
    }
  }

  private static boolean isVariable(String token) {
    return token.length() > 1 && token.startsWith("?");
  }

  private boolean accept(String token) {
    boolean present = token.equals(tokens.peek());
    if (present) {
      tokens.remove();
    }
    return present;
  }

  private String next() {
    if (tokens.isEmpty()) {
      throw new IllegalArgumentException("the pattern ends too early");
    }
    return tokens.remove();
  }
}
