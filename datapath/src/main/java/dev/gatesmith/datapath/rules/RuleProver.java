package dev.gatesmith.datapath.rules;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.Lowering;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordOperator;
import dev.gatesmith.datapath.algebra.NormalForm;
import dev.gatesmith.egraph.Pattern;
import dev.gatesmith.verify.equivalence.Equivalence;
import dev.gatesmith.verify.equivalence.Verdict;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Proves a rule for all operands up to some width: by normal form, or else by SAT at doubling
 * widths. A rule is never used on wider operands, so nothing rests on extrapolation.
 */
final class RuleProver {
  static final int NORMAL_FORM_WIDTH = 256;

  private static final int FIRST_SAT_WIDTH = 4;
  private static final int LAST_SAT_WIDTH = 64;
  private static final int SAT_CONFLICTS = 20_000;

  /** Sides with wider values than this are not turned into gates. */
  private static final int MAX_LOWERED_WIDTH = 160;

  private final WordRule rule;
  private final WordGraph graph = new WordGraph();
  private final List<String> variables;
  private final int left;
  private final int right;

  private RuleProver(WordRule rule, int width) {
    this.rule = rule;
    variables = List.copyOf(rule.sorts().keySet());
    rule.sorts().forEach((name, sort) -> graph.input(variables.indexOf(name), sort.range(width)));
    left = build(rule.left());
    right = build(rule.right());
  }

  /**
   * The width up to which the rule is proved.
   *
   * @throws IllegalArgumentException with the cause, if it is false or has no proof at any width
   */
  static int prove(WordRule rule, Budget budget) {
    int proved = 0;
    String obstacle = "the proof did not finish";
    try {
      if (new RuleProver(rule, NORMAL_FORM_WIDTH).hasOneNormalForm()) {
        return NORMAL_FORM_WIDTH;
      }
    } catch (ArithmeticException e) {
      obstacle = e.getMessage();
    }
    try {
      for (int width = FIRST_SAT_WIDTH;
          width <= LAST_SAT_WIDTH && new RuleProver(rule, width).isProvedBySat(budget);
          width *= 2) {
        proved = width;
      }
    } catch (ArithmeticException e) {
      obstacle = e.getMessage();
    }
    if (proved == 0) {
      throw new IllegalArgumentException(
          "rule " + Source.quote(rule.name()) + " has no proof: " + obstacle);
    }
    return proved;
  }

  private int build(Pattern pattern) {
    if (pattern instanceof Pattern.Variable variable) {
      // The inputs are the first nodes.
      return variables.indexOf(variable.name());
    }
    var term = (Pattern.Term) pattern;
    var symbol = (Symbol) term.operator();
    return symbol.operator() == WordOperator.CONSTANT
        ? graph.constant(symbol.value())
        : graph.apply(symbol.operator(), term.children().stream().mapToInt(this::build).toArray());
  }

  private boolean hasOneNormalForm() {
    var forms = new NormalForm(graph);
    return forms.of(left).equals(forms.of(right));
  }

  private boolean isProvedBySat(Budget budget) {
    if (IntStream.range(0, graph.size())
        .anyMatch(node -> graph.range(node).width() > MAX_LOWERED_WIDTH)) {
      return false;
    }
    Verdict verdict =
        Equivalence.check(
            gates(left), gates(right), Equivalence.Options.withConflicts(SAT_CONFLICTS), budget);
    if (verdict instanceof Verdict.Different different) {
      throw new IllegalArgumentException(
          "rule " + Source.quote(rule.name()) + " is false" + describe(different.inputs()));
    }
    return verdict instanceof Verdict.Proved;
  }

  private Aig gates(int side) {
    var ports = new ArrayList<Port>();
    var nodes = new ArrayList<Integer>();
    for (int input = 0; input < variables.size(); input++) {
      Interval range = graph.range(input);
      ports.add(
          new Port(variables.get(input), false, true, range.isSigned(), range.width() - 1, 0));
      nodes.add(input);
    }
    ports.add(
        new Port("", true, true, false, graph.range(left).hull(graph.range(right)).width() - 1, 0));
    nodes.add(side);
    return new Lowering(new WordDesign(rule.name(), ports, graph, nodes), Lowering.Style.COLUMNS)
        .logic();
  }

  private String describe(List<Boolean> inputs) {
    int[] bits = inputs.stream().mapToInt(bit -> bit ? Literal.TRUE : Literal.FALSE).toArray();
    var text = new StringBuilder();
    int low = 0;
    for (int input = 0; input < variables.size(); input++) {
      Interval range = graph.range(input);
      BigInteger value =
          Words.value(Arrays.copyOfRange(bits, low, low + range.width()), range.isSigned())
              .orElseThrow();
      text.append(input == 0 ? " for " : ", ")
          .append(variables.get(input))
          .append(" = ")
          .append(value);
      low += range.width();
    }
    return text.toString();
  }
}
