package dev.gatesmith.datapath.rules;

import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.WordOperator;
import dev.gatesmith.egraph.Pattern;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads one line: {@code NAME: LEFT => RIGHT [where VARIABLE:SORT ...]}, or with {@code <=>}. */
final class RuleParser {
  /** These bound the recursion over a pattern, and the work on one line. */
  private static final int MAX_TOKENS = 200;

  private static final int MAX_CHARACTERS = 2000;

  private final ArrayDeque<String> tokens = new ArrayDeque<>();
  private final Map<String, WordRule.Sort> sorts = new LinkedHashMap<>();

  private RuleParser(String line) {
    String spaced = line.replaceAll("[():,]", " $0 ").replace(',', ' ').strip();
    tokens.addAll(List.of(spaced.split("\\s+", -1)));
  }

  /**
   * One rule, or two for {@code <=>}.
   *
   * @throws IllegalArgumentException with the cause, if the line is malformed
   */
  static List<WordRule> parse(String line) {
    require(line.length() <= MAX_CHARACTERS, "a rule has over " + MAX_CHARACTERS + " characters");
    return new RuleParser(line).rules();
  }

  private List<WordRule> rules() {
    require(tokens.size() <= MAX_TOKENS, "a rule has over " + MAX_TOKENS + " tokens");
    String name = next();
    require(
        name.matches("[A-Za-z][\\w.-]{0,59}") && next().equals(":"),
        "a rule starts with its name and ':'");
    Pattern left = term();
    String arrow = next();
    require(
        arrow.equals("=>") || arrow.equals("<=>"),
        "expected '=>' or '<=>', not " + Source.quote(arrow));
    Pattern right = term();
    if (!tokens.isEmpty()) {
      require(next().equals("where"), "only 'where' may follow the right side");
      do {
        sort();
      } while (!tokens.isEmpty());
    }
    WordRule forward = rule(name, left, right);
    return arrow.equals("=>") ? List.of(forward) : List.of(forward, rule(name, right, left));
  }

  private WordRule rule(String name, Pattern from, Pattern to) {
    require(from instanceof Pattern.Term, "a side that is matched needs an operator");
    require(
        from.variables().containsAll(to.variables()),
        "a side that is matched lacks a variable of the other");
    return new WordRule(name, from, to, sorts);
  }

  private void sort() {
    String variable = next();
    require(sorts.containsKey(variable), Source.quote(variable) + " is no variable of the rule");
    String word = next().equals(":") ? next() : "";
    require(
        word.matches("signed|unsigned|bit|amount"),
        "a sort is written like s:amount, c:bit or x:unsigned");
    sorts.put(variable, WordRule.Sort.valueOf(word.toUpperCase(Locale.ROOT)));
  }

  private Pattern term() {
    String token = next();
    if (token.matches("-?\\d{1,60}")) {
      return new Pattern.Term(
          new Symbol(WordOperator.CONSTANT, new BigInteger(token)), 0, null, List.of(), false);
    }
    if (!token.equals("(")) {
      require(token.matches("[A-Za-z]\\w{0,29}"), "expected a term, not " + Source.quote(token));
      sorts.putIfAbsent(token, WordRule.Sort.SIGNED);
      return new Pattern.Variable(token);
    }
    String head = next();
    WordOperator operator =
        Arrays.stream(WordOperator.values())
            .filter(each -> each.arity() > 0 && each.symbol().equals(head))
            .findFirst()
            .orElseThrow(
                () -> new IllegalArgumentException("unknown operator " + Source.quote(head)));
    var operands = new ArrayList<Pattern>();
    while (!")".equals(tokens.peek())) {
      operands.add(term());
    }
    tokens.remove();
    require(
        operands.size() == operator.arity(),
        Source.quote(head)
            + " takes "
            + operator.arity()
            + (operator.arity() == 1 ? " operand" : " operands"));
    return new Pattern.Term(Symbol.of(operator), 0, null, operands, false);
  }

  private String next() {
    require(!tokens.isEmpty(), "the rule ends too early");
    return tokens.remove();
  }

  private static void require(boolean holds, String cause) {
    if (!holds) {
      throw new IllegalArgumentException(cause);
    }
  }
}
