package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Arithmetic;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Builds the condition of each item of a case, casez or casex statement. */
final class CaseDecoder {
  /** Up to this many selector bits, the labels are checked for covering every value. */
  private static final int MAX_ENUMERATED_BITS = 16;

  private final Scope scope;
  private final Evaluator evaluator;
  private final Statement.Case statement;
  private final int[] selector;
  private final boolean signed;
  private final List<TypedExpression> labels = new ArrayList<>();

  /** Numbers the distinct literals of the selector that are not constants. */
  private final Map<Integer, Integer> variables = new HashMap<>();

  /** The values of those variables that some constant label matches. */
  private final BitSet covered = new BitSet();

  /** The selector and all labels are extended to the widest, and signed only if all are. */
  CaseDecoder(Scope scope, Evaluator evaluator, Statement.Case statement) {
    this.scope = scope;
    this.evaluator = evaluator;
    this.statement = statement;
    scope.graph.setLine(statement.line());
    TypedExpression selected = withoutUnknowns(statement.selector());
    for (Statement.CaseItem item : statement.items()) {
      scope.graph.setLine(item.line());
      item.labels().forEach(label -> labels.add(term(label)));
    }
    signed = selected.signed() && labels.stream().allMatch(TypedExpression::signed);
    selector =
        selected.bits(
            labels.stream().mapToInt(TypedExpression::width).reduce(selected.width(), Math::max),
            signed);
    for (int literal : selector) {
      if (literal > Literal.TRUE) {
        variables.putIfAbsent(literal, variables.size());
      }
    }
  }

  /**
   * One literal for each item. Where the labels cover every value and there is no default, the last
   * is true, so that a full case infers no latch.
   */
  List<Integer> conditions() {
    var arithmetic = new Arithmetic(scope.graph);
    var conditions = new ArrayList<Integer>();
    int next = 0;
    for (Statement.CaseItem item : statement.items()) {
      scope.graph.setLine(item.line());
      int[] matches = new int[item.labels().size()];
      for (int i = 0; i < matches.length; i++) {
        int[] pattern = pattern(item.labels().get(i), labels.get(next++));
        matches[i] = matches(arithmetic, pattern);
        cover(pattern);
      }
      conditions.add(arithmetic.any(matches));
    }
    if (needsCoverage() && covered.cardinality() == 1 << variables.size()) {
      conditions.set(conditions.size() - 1, Literal.TRUE);
    }
    return conditions;
  }

  private TypedExpression term(Expression label) {
    if (label instanceof Expression.Constant constant
        && (!constant.unknown() || statement.keyword().equals("casex"))) {
      return evaluator.term(constant.known());
    }
    return withoutUnknowns(label);
  }

  /** An x is read as 0 elsewhere, which here would change what matches. */
  private TypedExpression withoutUnknowns(Expression expression) {
    long before = evaluator.unknownsRead();
    TypedExpression term = evaluator.term(expression);
    if (evaluator.unknownsRead() != before) {
      throw scope.unsupported("a comparison with x");
    }
    return term;
  }

  /** A label's bits. A wildcard is the selector's own bit, which always matches. */
  private int[] pattern(Expression label, TypedExpression term) {
    evaluator.spend(selector.length);
    int[] bits = term.bits(selector.length, signed).clone();
    if (label instanceof Expression.Constant constant) {
      BigInteger wildcards = constant.xBits().or(constant.zBits());
      Arrays.setAll(
          bits, bit -> constant.covers(wildcards, bit, signed) ? selector[bit] : bits[bit]);
    }
    return bits;
  }

  /** The netlist graph does not fold {@code a ^ a}, so bits that always match are left out. */
  private int matches(Arithmetic arithmetic, int[] pattern) {
    int[] compared =
        IntStream.range(0, pattern.length).filter(bit -> pattern[bit] != selector[bit]).toArray();
    return arithmetic.equal(
        Arrays.stream(compared).map(bit -> selector[bit]).toArray(),
        Arrays.stream(compared).map(bit -> pattern[bit]).toArray());
  }

  private boolean needsCoverage() {
    return statement.otherwise().isEmpty() && variables.size() <= MAX_ENUMERATED_BITS;
  }

  /** Marks the cube of a constant label. */
  private void cover(int[] pattern) {
    if (!needsCoverage()) {
      return;
    }
    int ones = 0;
    int zeros = 0;
    for (int bit = 0; bit < pattern.length; bit++) {
      if (pattern[bit] != selector[bit]) {
        Integer variable = variables.get(selector[bit]);
        if (variable == null || pattern[bit] > Literal.TRUE) {
          return;
        }
        ones |= pattern[bit] == Literal.TRUE ? 1 << variable : 0;
        zeros |= pattern[bit] == Literal.FALSE ? 1 << variable : 0;
      }
    }
    if ((ones & zeros) == 0) {
      int free = ((1 << variables.size()) - 1) & ~(ones | zeros);
      evaluator.spend(1L << Integer.bitCount(free));
      covered.set(ones);
      // Steps through the non-empty subsets of the free bits.
      for (int subset = free; subset != 0; subset = (subset - 1) & free) {
        covered.set(ones | subset);
      }
    }
  }
}
