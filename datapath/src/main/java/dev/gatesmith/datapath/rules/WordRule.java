package dev.gatesmith.datapath.rules;

import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.egraph.Pattern;
import dev.gatesmith.egraph.Rule;
import java.util.Map;

/**
 * A claim that two terms are equal as exact integers.
 *
 * @param sorts of every variable, in the order of their first use
 */
record WordRule(String name, Pattern left, Pattern right, Map<String, Sort> sorts) {
  /** The values that a variable stands for. */
  enum Sort {
    SIGNED,
    UNSIGNED,
    BIT,
    /** A shift amount, which is less than the width. */
    AMOUNT;

    /** The values in a proof at this width, which is a power of two. */
    Interval range(int width) {
      return switch (this) {
        case SIGNED, UNSIGNED -> Interval.ofWidth(width, this == SIGNED);
        case BIT -> Interval.BIT;
        case AMOUNT -> Interval.ofWidth(Integer.numberOfTrailingZeros(width), false);
      };
    }
  }

  /** Rules are chosen by family: the name up to its first dot. */
  String family() {
    return name.split("\\.", 2)[0];
  }

  /** The rule for an e-graph, where it applies only to operands within the width of its proof. */
  Rule<Interval> provedAt(int width) {
    return Rule.<Interval>of(name, left, right)
        .when(
            (graph, match) ->
                sorts.entrySet().stream()
                    .allMatch(
                        sort ->
                            sort.getValue()
                                .range(width)
                                .contains(graph.fact(match.eclass(sort.getKey())))));
  }
}
