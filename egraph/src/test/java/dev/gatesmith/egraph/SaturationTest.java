package dev.gatesmith.egraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.egraph.Saturation.Limits;
import dev.gatesmith.egraph.Saturation.Stop;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaturationTest {
  private static final Rule<Optional<Long>> ASSOCIATE =
      rule("(add ?a (add ?b ?c))", "(add (add ?a ?b) ?c)");
  private static final String SUM_OF_FIVE =
      "(add input:0 (add input:1 (add input:2 (add input:3 input:4))))";

  private static final class ConstantFolding implements Analysis<Optional<Long>> {
    @Override
    public Optional<Long> make(EGraph<Optional<Long>> graph, int node) {
      if (graph.operator(node) == Op.ADD) {
        Optional<Long> right = graph.fact(graph.child(node, 1));
        return graph.fact(graph.child(node, 0)).flatMap(a -> right.map(b -> a + b));
      }
      return Optional.of(graph.payload(node)).filter(value -> graph.operator(node) == Op.CONST);
    }

    @Override
    public Optional<Long> merge(Optional<Long> a, Optional<Long> b) {
      return a.or(() -> b);
    }

    @Override
    public void modify(EGraph<Optional<Long>> graph, int eclass) {
      graph.fact(eclass).ifPresent(value -> graph.union(eclass, graph.add(Op.CONST, value)));
    }
  }

  private final EGraph<Optional<Long>> graph = new EGraph<>(new ConstantFolding());

  @Test
  void associativityFindsEverySubsetOfASum() {
    add(SUM_OF_FIVE);
    assertThat(run(new Limits(30, 10_000), List.of(ASSOCIATE)).stop()).isEqualTo(Stop.SATURATED);
    assertThat(graph.classes()).hasSize(31);
  }

  @Test
  void aRuleThatBacksOffReturnsAndStillSaturates() {
    add(SUM_OF_FIVE);
    assertThat(run(new Limits(1, 10_000, 2, 1), List.of(ASSOCIATE)).unions()).isEmpty();
    assertThat(run(new Limits(60, 10_000, 2, 1), List.of(ASSOCIATE)).stop())
        .isEqualTo(Stop.SATURATED);
    assertThat(graph.classes()).hasSize(31);
  }

  @Test
  void theNodeLimitAndTheBudgetStopARun() {
    add(SUM_OF_FIVE);
    assertThat(run(new Limits(30, 20), List.of(ASSOCIATE)).stop()).isEqualTo(Stop.NODE_LIMIT);
    assertThat(graph.size()).isBetween(20, 21);
    var late = Saturation.run(graph, List.of(ASSOCIATE), new Limits(9, 99), Budget.ofSeconds(0));
    assertThat(late.stop()).isEqualTo(Stop.BUDGET);
  }

  @Test
  void factsFollowUnionsAndConditionsSeeThem() {
    int root = add("(mul (add (shift:0 const:3) const:-2) input:0)");
    int other = add("(mul const:2 input:0)");
    var byOne =
        rule("(mul ?a ?b)", "?a").when((g, m) -> g.fact(m.eclass("b")).equals(Optional.of(1L)));
    run(new Limits(9, 99), List.of(rule("(shift:0 ?a)", "?a"), byOne));
    assertThat(graph.find(root)).isEqualTo(graph.find(add("input:0")));
    assertThat(graph.nodes(other)).hasSize(1);
  }

  @Test
  void aRepeatedVariableMatchesOnlyEqualValues() {
    int same = add("(add (shift:2 input:0) (shift:2 input:1))");
    int different = add("(add (shift:2 input:0) (shift:3 input:1))");
    var factor = rule("(add (shift:?n ?a) (shift:?n ?b))", "(shift:?n (add ?a ?b))");
    run(new Limits(9, 99), List.of(factor));
    assertThat(graph.find(same)).isEqualTo(graph.find(add("(shift:2 (add input:1 input:0))")));
    assertThat(graph.nodes(different)).hasSize(1);
  }

  @Test
  void aComputedRuleSeesAnyNumberOfChildren() {
    int root = add("(call input:0 input:1 input:2 input:3)");
    Rule<Optional<Long>> last =
        Rule.computed(
            "last", parse("(call ...)"), (g, m) -> g.child(m.node(), g.arity(m.node()) - 1));
    assertThat(run(new Limits(9, 99), List.of(last)).unions()).containsEntry("last", 1);
    assertThat(graph.find(root)).isEqualTo(graph.find(add("input:3")));
  }

  @ParameterizedTest
  @CsvSource({
    "(add ?a, ?a, ends too early",
    "(sub ?a ?b), ?a, unknown operator",
    "(shift:x ?a), ?a, no 64-bit integer",
    "(add ?a ?b)), ?a, follows a complete pattern",
    "(shift:?n ?a), ?n, lacks ?n",
    "(add ...), (mul ...), right side",
    "?a, ?a, must have an operator"
  })
  void aMalformedRuleIsRefused(String left, String right, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> rule(left, right))
        .withMessageContaining(message);
  }

  private Saturation.Result run(Limits limits, List<Rule<Optional<Long>>> rules) {
    return Saturation.run(graph, rules, limits, Budget.unlimited());
  }

  private int add(String term) {
    return parse(term).instantiate(graph, new Match(EGraph.NONE));
  }

  private static Rule<Optional<Long>> rule(String left, String right) {
    return Rule.of(left, parse(left), parse(right));
  }

  private static Pattern parse(String text) {
    return Pattern.parse(text, Arrays.asList(Op.values()));
  }
}
