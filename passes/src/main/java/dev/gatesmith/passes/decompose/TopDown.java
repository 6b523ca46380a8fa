package dev.gatesmith.passes.decompose;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Decomposes each target into two of fewer variables, so it recurses no deeper than there are
 * variables. Any gate built so far, for any output, is reused wherever it meets a target.
 */
final class TopDown implements AndGates {
  /**
   * Which splits to make.
   *
   * @param order the variables, in the order in which to take cofactors
   * @param maxShared a bi-decomposition whose sides share more variables is passed over; below 0,
   *     all are
   * @param davio whether to join cofactors by XOR when their difference reads fewer variables
   * @param dual whether a function that is unate in a variable ends in an AND, and not an OR
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Style(int[] order, int maxShared, boolean davio, boolean dual) {}

  private final Style style;
  private final int maxGates;
  private final Budget budget;
  private final AigBuilder builder;

  /** By literal. */
  private final List<Minterms> tables = new ArrayList<>();

  private boolean gaveUp;

  private TopDown(Style style, int maxGates, Budget budget) {
    this.style = style;
    this.maxGates = maxGates;
    this.budget = budget;
    int variables = style.order().length;
    builder = new AigBuilder(variables);
    Minterms any = Minterms.ofVariable(0, variables);
    addTable(any.and(any.not()));
    for (int variable = 0; variable < variables; variable++) {
      addTable(Minterms.ofVariable(variable, variables));
    }
  }

  /**
   * Builds the targets in the order {@code turns}. Empty if that takes more than {@code maxGates},
   * or the budget ends.
   */
  static Optional<Aig> build(
      List<Target> targets, int[] turns, Style style, int maxGates, Budget budget) {
    var synthesis = new TopDown(style, maxGates, budget);
    int[] outputs = new int[targets.size()];
    for (int output : turns) {
      outputs[output] = synthesis.build(targets.get(output));
    }
    synthesis.builder.addOutputs(outputs);
    return synthesis.gaveUp ? Optional.empty() : Optional.of(synthesis.builder.build());
  }

  @Override
  public int and(int a, int b) {
    int literal = builder.and(a, b);
    if (literal == tables.size()) {
      addTable(tables.get(a).and(tables.get(b)));
    }
    return literal;
  }

  private void addTable(Minterms table) {
    tables.add(table);
    tables.add(table.not());
  }

  private int build(Target given) {
    gaveUp = gaveUp || builder.nodeCount() - builder.inputCount() > maxGates || !budget.remains();
    int existing = gaveUp ? Literal.FALSE : find(given);
    if (existing != Literal.NONE) {
      return existing;
    }
    Target target = withFewestVariables(given);
    int[] support = support(target);
    BiDecomposition split = style.maxShared() < 0 ? null : BiDecomposition.best(target, support);
    return split != null && support.length - split.unshared() <= style.maxShared()
        ? join(split, target)
        : branch(support[0], target);
  }

  private int find(Target target) {
    for (int literal = 0; literal < tables.size(); literal++) {
      if (!tables.get(literal).meets(target.off())
          && !tables.get(Literal.not(literal)).meets(target.on())) {
        return literal;
      }
    }
    return Literal.NONE;
  }

  private Target withFewestVariables(Target given) {
    Target target = given;
    for (int variable : style.order()) {
      Target narrower = target.without(1 << variable);
      target = narrower.isPossible() ? narrower : target;
    }
    return target;
  }

  private int[] support(Target target) {
    return Arrays.stream(style.order())
        .filter(variable -> target.on().spread(1 << variable).meets(target.off()))
        .toArray();
  }

  private int join(BiDecomposition split, Target target) {
    int first = build(split.firstTarget(target));
    if (split.gate() == BiDecomposition.Gate.XOR) {
      return xor(first, build(target.afterXor(tables.get(first)).without(split.first())));
    }
    boolean isAnd = split.gate() == BiDecomposition.Gate.AND;
    Target rest = (isAnd ? target.not() : target).afterOr(tables.get(first));
    return Literal.negateIf(or(first, build(rest.without(split.first()))), isAnd);
  }

  private int branch(int variable, Target target) {
    int select = builder.input(variable);
    Target low = target.cofactor(1 << variable, false);
    Target high = target.cofactor(1 << variable, true);
    if (!low.on().meets(high.off())) {
      return rising(select, low, high);
    }
    if (!high.on().meets(low.off())) {
      return rising(Literal.not(select), high, low);
    }
    int whenFalse = build(low);
    if (style.davio() && !gaveUp && find(high) == Literal.NONE) {
      Target difference = withFewestVariables(high.afterXor(tables.get(whenFalse)));
      if (support(difference).length < support(withFewestVariables(high)).length) {
        return xor(whenFalse, and(select, build(difference)));
      }
    }
    return mux(select, build(high), whenFalse);
  }

  /**
   * A function that is positive unate in {@code select} needs two gates in place of a multiplexer,
   * and leaves its cofactors don't-cares.
   */
  private int rising(int select, Target low, Target high) {
    return style.dual()
        ? Literal.not(sumForm(Literal.not(select), high.not(), low.not()))
        : sumForm(select, low, high);
  }

  private int sumForm(int select, Target low, Target high) {
    int always = build(new Target(low.on(), low.off().or(high.off())));
    return or(always, and(select, build(high.afterOr(tables.get(always)))));
  }
}
