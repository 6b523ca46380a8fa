package dev.gatesmith.approx.template;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A sum of so many products for each output, whose literals are the unknowns of a SAT problem: on
 * each pattern of the inputs, the outputs must have a value that a table allows.
 *
 * <p>A product has two parameters for each input, which put in its positive and its negative
 * literal. An output has one more, without which it is the constant 0.
 */
final class SopTemplate {
  private final int inputs;
  private final int outputs;
  private final int products;
  private final AigBuilder formula;
  private final int meetsTable;

  /** At {@code n}: no product has more than that many literals. */
  private final int[] withinLiterals;

  private final Solver solver;

  /**
   * Bit {@code v} of {@code allowed[p]} says that the outputs may be {@code v} on pattern {@code
   * p}.
   */
  SopTemplate(long[] allowed, int outputs, int products, Budget budget) {
    inputs = Integer.numberOfTrailingZeros(allowed.length);
    this.outputs = outputs;
    this.products = products;
    formula = new AigBuilder(outputs * (2 * inputs * products + 1));
    int[] meets = new int[allowed.length];
    Arrays.setAll(meets, pattern -> isAllowed(pattern, allowed[pattern]));
    meetsTable = formula.andAll(meets, meets.length);
    withinLiterals = new int[inputs + 1];
    Arrays.fill(withinLiterals, Literal.TRUE);
    for (int product = 0; product < outputs * products; product++) {
      limitLiterals(product);
    }
    solver = new CircuitSolver(formula, formula.nodeCount(), budget);
  }

  /** A cover for each output. Empty if there are none, or the conflicts ran out. */
  Optional<List<Cover>> solve(int literalsPerProduct, long conflicts) {
    int[] cube = {meetsTable, withinLiterals[literalsPerProduct]};
    if (solver.compareCubeWithFalse(cube, conflicts) != Solver.Answer.DIFFERENT) {
      return Optional.empty();
    }
    // The solver leaves free what does not matter, and false is the cheaper choice for that.
    var trueLiterals = new BitSet();
    Arrays.stream(solver.witness()).forEach(trueLiterals::set);
    var covers = new ArrayList<Cover>();
    for (int output = 0; output < outputs; output++) {
      var cover = new Cover(inputs);
      for (int index = 0; index < products && trueLiterals.get(enables(output)); index++) {
        addProduct(output * products + index, trueLiterals, cover);
      }
      covers.add(cover);
    }
    return Optional.of(covers);
  }

  long conflicts() {
    return solver.conflicts();
  }

  int gateCount() {
    return formula.nodeCount();
  }

  private void addProduct(int product, BitSet trueLiterals, Cover cover) {
    int cube = cover.addCube();
    for (int input = 0; input < inputs; input++) {
      boolean isPositive = trueLiterals.get(uses(product, input, true));
      if (isPositive || trueLiterals.get(uses(product, input, false))) {
        cover.require(cube, input, isPositive);
      }
    }
  }

  private int isAllowed(int pattern, long values) {
    int[] bits = new int[outputs];
    int result = Literal.TRUE;
    for (int value = 0; value < 1 << outputs; value++) {
      if ((values >> value & 1) == 0) {
        for (int output = 0; output < outputs; output++) {
          bits[output] = Literal.negateIf(outputAt(output, pattern), (value >> output & 1) == 0);
        }
        result = formula.and(result, Literal.not(formula.andAll(bits, outputs)));
      }
    }
    return result;
  }

  private int outputAt(int output, int pattern) {
    int any = Literal.FALSE;
    for (int product = output * products; product < (output + 1) * products; product++) {
      int holds = Literal.TRUE;
      for (int input = 0; input < inputs; input++) {
        boolean opposite = (pattern >> input & 1) == 0;
        holds = formula.and(holds, Literal.not(uses(product, input, opposite)));
      }
      any = formula.or(any, holds);
    }
    return formula.and(enables(output), any);
  }

  /** Counts a product's literals in unary, and forbids both literals of one input. */
  private void limitLiterals(int product) {
    int[] atLeast = new int[inputs + 2];
    atLeast[0] = Literal.TRUE;
    int conflicting = Literal.FALSE;
    for (int input = 0; input < inputs; input++) {
      int positive = uses(product, input, true);
      int negative = uses(product, input, false);
      conflicting = formula.or(conflicting, formula.and(positive, negative));
      for (int count = input + 1; count > 0; count--) {
        atLeast[count] =
            formula.or(
                atLeast[count], formula.and(atLeast[count - 1], formula.or(positive, negative)));
      }
    }
    for (int limit = 0; limit <= inputs; limit++) {
      withinLiterals[limit] =
          formula.and(
              withinLiterals[limit], Literal.not(formula.or(conflicting, atLeast[limit + 1])));
    }
  }

  private int enables(int output) {
    return formula.input(output);
  }

  private int uses(int product, int input, boolean positive) {
    return formula.input(outputs + 2 * (product * inputs + input) + (positive ? 1 : 0));
  }
}
