package dev.gatesmith.datapath.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.WordOperator;
import dev.gatesmith.egraph.Analysis;
import dev.gatesmith.egraph.EGraph;
import dev.gatesmith.egraph.Pattern;
import dev.gatesmith.egraph.Saturation;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleBookTest {
  private final RuleBook book = RuleBook.builtIn();

  /** In Java's own arithmetic. */
  private static long value(Pattern pattern, Map<String, Long> variables) {
    if (pattern instanceof Pattern.Variable variable) {
      return Objects.requireNonNull(variables.get(variable.name()));
    }
    var term = (Pattern.Term) pattern;
    long[] of = term.children().stream().mapToLong(child -> value(child, variables)).toArray();
    return switch (term.operator().name()) {
      case "+" -> of[0] + of[1];
      case "-" -> of[0] - of[1];
      case "*" -> of[0] * of[1];
      case "neg" -> -of[0];
      case "<<" -> of[0] << of[1];
      case "^" -> of[0] ^ of[1];
      case "<" -> of[0] < of[1] ? 1 : 0;
      case "mux" -> of[0] != 0 ? of[1] : of[2];
      default -> Long.parseLong(term.operator().name());
    };
  }

  @Test
  void theBuiltInRulesHoldOnNumbersAndNeedNoSat() {
    var random = new Random(1);
    for (String line : book.lines()) {
      WordRule rule = RuleParser.parse(line).get(0);
      for (int trial = 0; trial < 100; trial++) {
        var values = new HashMap<String, Long>();
        rule.sorts()
            .forEach(
                (name, sort) ->
                    values.put(
                        name,
                        random.nextLong(
                            sort.range(4).min().longValue(), sort.range(4).max().longValue() + 1)));
        assertThat(value(rule.left(), values)).as(line).isEqualTo(value(rule.right(), values));
      }
    }
    assertThat(book.notes()).isEmpty();
  }

  @Test
  void aRuleProvedBySatAppliesOnlyWithinItsWidth() {
    book.add("absorb: (& a (| a b)) => a", Budget.unlimited());

    assertThat(book.notes()).singleElement().asString().contains("up to 64 bits");
    assertThat(absorbs(64)).isTrue();
    assertThat(absorbs(65)).isFalse();
  }

  private boolean absorbs(int width) {
    var graph =
        new EGraph<>(
            new Analysis<Interval>() {
              @Override
              public Interval make(EGraph<Interval> unused, int node) {
                return Interval.ofWidth(width, true);
              }

              @Override
              public Interval merge(Interval a, Interval b) {
                return a;
              }
            });
    int a = graph.add(new Symbol(WordOperator.INPUT, BigInteger.ZERO), 0);
    int b = graph.add(new Symbol(WordOperator.INPUT, BigInteger.ONE), 0);
    int both =
        graph.add(
            Symbol.of(WordOperator.AND), 0, a, graph.add(Symbol.of(WordOperator.OR), 0, a, b));
    Saturation.run(
        graph, book.rules(Set.of("absorb")), new Saturation.Limits(2, 100), Budget.unlimited());
    return graph.find(both) == graph.find(a);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "r: (- a b) => (- b a); is false for a = ",
        "r: (signed a 16) => a; is false for a = ",
        "r: (< a 100000) => 1; is false",
        "r: (>> (+ a b) 1) => (+ (>> a 1) (>> b 1)); is false",
        "r: (mux c a 0) => (* c a); is false",
        "r: (<< a s) => (<< a (+ s 0)); a shift amount may be negative",
        "r: (unsigned a w) => a; a width must be a constant",
        "r: (+ a b) => (+ a c); lacks a variable",
        "r: a => (+ a 0); needs an operator",
        "r: (/ a b) => a; unknown operator '/'",
        "r: (+ a) => a; takes 2 operands",
        "r: (+ a b; ends too early",
        "r: (+ a b) => (+ b a) where z:bit; 'z' is no variable",
        "(+ a b) => (+ b a); starts with its name"
      })
  void aFalseOrMalformedRuleIsRefusedWithItsCause(String line, String cause) {
    assertThatThrownBy(() -> book.add(line, Budget.unlimited()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(cause);
    assertThat(book.families()).doesNotContain("r");
  }
}
