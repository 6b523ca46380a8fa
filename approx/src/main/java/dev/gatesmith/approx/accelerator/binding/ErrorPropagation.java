package dev.gatesmith.approx.accelerator.binding;

import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordLayout;
import dev.gatesmith.circuit.word.WordOperator;
import dev.gatesmith.verify.error.Word;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Proves a binding's worst case by interval arithmetic: each component's error times its gain, as
 * long as no word can overflow. Where one can, or an error reaches a comparison or a bitwise
 * operation, the error is only known to be within the word.
 */
public final class ErrorPropagation {
  private static final Interval NONE = RowSum.NONE;

  private final Catalogue catalogue;
  private final OperatorGraph operators;
  private final WordGraph graph;
  private final List<Word> words;

  /** The node of each word, or -1 where a word is not one whole port. */
  private final int[] wordNodes;

  /** Intervals for each node: the approximate value less the exact one, and that value itself. */
  private final class State {
    final Interval[] errors = new Interval[graph.size()];
    final Interval[] values = new Interval[graph.size()];

    /** Says no more than that the node's bits hold some value. */
    void giveUp(int node) {
      values[node] = bitsOf(graph.range(node));
      errors[node] = values[node].plus(graph.range(node).negated());
    }
  }

  public ErrorPropagation(Catalogue catalogue, List<Word> words) {
    this.catalogue = catalogue;
    this.words = words;
    operators = catalogue.graph();
    graph = operators.design.graph();
    wordNodes = words.stream().mapToInt(this::nodeOf).toArray();
  }

  /** Whether small errors of the components give a small limit, as they do in a linear filter. */
  public boolean isTight() {
    var inexact = new BitSet();
    for (int node = 0; node < graph.size(); node++) {
      int[] operands = graph.operands(node);
      boolean isFed = Arrays.stream(operands).anyMatch(inexact::get);
      boolean isLive = operators.layout.kind(node) != WordLayout.Kind.UNUSED;
      if (isLive && isFed && !passesErrors(node, inexact.get(operands[0]))) {
        return false;
      }
      int index = operators.indexOf(node);
      inexact.set(node, isFed || (index >= 0 && !operators.operator(index).isLocked()));
    }
    return IntStream.range(0, words.size())
        .allMatch(
            i -> wordNodes[i] >= 0 && rangeOf(words.get(i)).contains(graph.range(wordNodes[i])));
  }

  /** A distance that no word exceeds on any input. */
  public BigInteger worstCase(int[] binding) {
    var state = new State();
    for (int node = 0; node < graph.size(); node++) {
      state.errors[node] = NONE;
      state.values[node] = graph.range(node);
      if (operators.layout.kind(node) != WordLayout.Kind.UNUSED) {
        propagate(node, binding, state);
      }
    }
    BigInteger worst = BigInteger.ZERO;
    for (int i = 0; i < words.size(); i++) {
      int node = wordNodes[i];
      Interval range = rangeOf(words.get(i));
      boolean fits =
          node >= 0 && range.contains(graph.range(node)) && range.contains(state.values[node]);
      worst =
          worst.max(
              fits
                  ? state.errors[node].max().max(state.errors[node].min().negate())
                  : words.get(i).greatestDistance());
    }
    return worst;
  }

  private void propagate(int node, int[] binding, State state) {
    int[] operands = graph.operands(node);
    int index = operators.indexOf(node);
    boolean isFed = Arrays.stream(operands).anyMatch(each -> !state.errors[each].equals(NONE));
    if (!isFed && (index < 0 || binding[index] == 0)) {
      return;
    }
    Form form = index < 0 ? null : catalogue.choice(index, binding[index]).form();
    if (!passesErrors(node, !state.errors[operands[0]].equals(NONE))
        || (form != null && form.error().isEmpty())) {
      state.giveUp(node);
      return;
    }
    Interval own = form == null ? NONE : form.error().orElseThrow();
    Interval[] given =
        Arrays.stream(operands).mapToObj(each -> state.values[each]).toArray(Interval[]::new);
    state.errors[node] = inherited(node, state).plus(own);
    Interval values =
        graph
            .range(node)
            .plus(state.errors[node])
            .intersection(Interval.of(graph.operator(node), given).plus(own));
    if (form != null && form.values().isPresent() && hasWholeOperands(operators.operator(index))) {
      values = values.intersection(form.values().get());
    }
    state.values[node] = values;
    if (operators.isWhole(node) && !bitsOf(graph.range(node)).contains(values)) {
      state.giveUp(node);
    }
  }

  /** Whether a node's error follows from those of its operands. */
  private boolean passesErrors(int node, boolean isFirstInexact) {
    return switch (graph.operator(node)) {
      case ADD, SUBTRACT, MULTIPLY, NEGATE, NOT -> true;
      case SHIFT_LEFT, SHIFT_RIGHT -> graph.isConstant(graph.operand(node, 1));
      case MUX -> !isFirstInexact;
      default -> false;
    };
  }

  private Interval inherited(int node, State state) {
    WordOperator operator = graph.operator(node);
    int a = graph.operand(node, 0);
    int b = graph.operand(node, Math.min(1, operator.arity() - 1));
    Interval ofA = state.errors[a];
    Interval ofB = state.errors[b];
    return switch (operator) {
      case NEGATE, NOT -> ofA.negated();
      case MULTIPLY -> ofA.times(state.values[b]).plus(graph.range(a).times(ofB));
      case SHIFT_LEFT -> Interval.of(operator, ofA, graph.range(b));
      case SHIFT_RIGHT -> {
        // The lower end rounds down, and the upper end up.
        Interval down = Interval.of(operator, ofA, graph.range(b));
        yield down.hull(Interval.of(operator, ofA.negated(), graph.range(b)).negated());
      }
      case MUX -> ofB.hull(state.errors[graph.operand(node, 2)]);
      default -> Interval.of(operator, ofA, ofB);
    };
  }

  /** Whether the component sees its operands' values, and not only their low bits. */
  private boolean hasWholeOperands(Operator operator) {
    return operator.operands().stream()
        .allMatch(
            node ->
                operators.isWhole(node)
                    && operators.layout.width(node) <= operator.signature().width());
  }

  private static Interval bitsOf(Interval range) {
    return Interval.ofWidth(range.width(), range.isSigned());
  }

  private static Interval rangeOf(Word word) {
    return Interval.ofWidth(word.width(), word.signed());
  }

  private int nodeOf(Word word) {
    int first = 0;
    for (int port : operators.design.outputs()) {
      int end = first + operators.design.ports().get(port).width();
      if (word.outputs().equals(IntStream.range(first, end).boxed().toList())) {
        return operators.design.nodes().get(port);
      }
      first = end;
    }
    return -1;
  }
}
