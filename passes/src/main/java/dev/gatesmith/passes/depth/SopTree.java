package dev.gatesmith.passes.depth;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;

/**
 * The shallowest gates for one form, given its variables' levels. Node 0 is false, the variables
 * follow, then the gates.
 */
final class SopTree {
  private static final int FIRST_GATE = TruthTables.WORD_VARIABLES + 1;
  private static final int MAX_CUBES = 1 << (TruthTables.WORD_VARIABLES - 1);
  private static final int MAX_NODES = FIRST_GATE + MAX_CUBES * TruthTables.WORD_VARIABLES;

  private final int[] fanins = new int[2 * MAX_NODES];
  private final int[] levels = new int[MAX_NODES];
  private final int[] distances = new int[MAX_NODES];
  private final int[] copies = new int[MAX_NODES];
  private final long[] weights = new long[TruthTables.WORD_VARIABLES];

  /** A stack of the operands of the sums and the product under way. */
  private final int[] operands = new int[MAX_CUBES + TruthTables.WORD_VARIABLES];

  private int top;
  private int end;
  private int root;

  void setLevel(int variable, int level) {
    levels[variable + 1] = level;
  }

  /** Names the literal that {@link #build} reads for a variable. */
  void setLiteral(int variable, int literal) {
    copies[variable + 1] = literal;
  }

  /** Builds the tree from the levels set for the first {@code size} variables. */
  void arrange(SopForm form, int size) {
    int latest = 0;
    for (int i = 0; i < size; i++) {
      latest = Math.max(latest, levels[i + 1]);
    }
    for (int i = 0; i < size; i++) {
      weights[i] = SopForm.weight(levels[i + 1], latest);
    }
    end = FIRST_GATE;
    root = Literal.negateIf(sum(form, form.allCubes(), SopForm.ALL_VARIABLES), form.isNegated());
    Arrays.fill(distances, 0, end, 0);
    for (int gate = end - 1; gate >= FIRST_GATE; gate--) {
      for (int edge = 2 * gate; edge < 2 * gate + 2; edge++) {
        int fanin = Literal.node(fanins[edge]);
        distances[fanin] = Math.max(distances[fanin], distances[gate] + 1);
      }
    }
  }

  /** The gates on the longest path from a variable to the output. */
  int distance(int variable) {
    return distances[variable + 1];
  }

  int build(AndGates gates) {
    for (int gate = FIRST_GATE; gate < end; gate++) {
      copies[gate] =
          gates.and(
              Literal.translate(fanins[2 * gate], copies),
              Literal.translate(fanins[2 * gate + 1], copies));
    }
    return Literal.translate(root, copies);
  }

  private int sum(SopForm form, int cubes, int variables) {
    int first = top;
    int rest = cubes;
    for (int factor = form.factorOf(rest, variables, weights);
        factor != SopForm.FLAT;
        factor = form.factorOf(rest, variables, weights)) {
      for (int literal = 2 * factor; literal < 2 * factor + 2; literal++) {
        int group = rest & form.cubesWith(literal);
        if (Integer.bitCount(group) > 1) {
          int quotient = sum(form, group, variables & ~(1 << factor));
          operands[top++] = Literal.not(and(literal + Literal.of(1), quotient));
          rest &= ~group;
        }
      }
    }
    for (; rest != 0; rest &= rest - 1) {
      int term = product(form, Integer.lowestOneBit(rest), variables);
      operands[top++] = Literal.not(term);
    }
    return Literal.not(joinEarliestFirst(first));
  }

  private int product(SopForm form, int cube, int variables) {
    int first = top;
    for (int literal = 0; literal < 2 * TruthTables.WORD_VARIABLES; literal++) {
      if ((variables >> Literal.node(literal) & 1) == 1 && (form.cubesWith(literal) & cube) != 0) {
        operands[top++] = literal + Literal.of(1);
      }
    }
    return joinEarliestFirst(first);
  }

  /** Pops the operands from index {@code first} up, and returns their AND. */
  private int joinEarliestFirst(int first) {
    while (top > first + 1) {
      int joined = and(takeEarliest(first), takeEarliest(first));
      operands[top++] = joined;
    }
    return top == first ? Literal.TRUE : operands[--top];
  }

  /**
   * Removes the earliest operand. The others keep their order, so that cubes with common literals
   * share gates.
   */
  private int takeEarliest(int first) {
    int earliest = first;
    for (int i = first + 1; i < top; i++) {
      if (levels[Literal.node(operands[i])] < levels[Literal.node(operands[earliest])]) {
        earliest = i;
      }
    }
    int operand = operands[earliest];
    System.arraycopy(operands, earliest + 1, operands, earliest, --top - earliest);
    return operand;
  }

  private int and(int a, int b) {
    fanins[2 * end] = a;
    fanins[2 * end + 1] = b;
    levels[end] = 1 + Math.max(levels[Literal.node(a)], levels[Literal.node(b)]);
    return Literal.of(end++);
  }
}
