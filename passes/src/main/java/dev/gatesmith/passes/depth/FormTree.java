package dev.gatesmith.passes.depth;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;

/**
 * The shallowest gates for one form, given its variables' levels. Node 0 is false, the variables
 * follow, then the gates.
 */
final class FormTree {
  private static final int FIRST_GATE = TruthTables.WORD_VARIABLES + 1;
  private static final int MAX_CUBES = 1 << (TruthTables.WORD_VARIABLES - 1);
  private static final int MAX_NODES = FIRST_GATE + MAX_CUBES * TruthTables.WORD_VARIABLES;

  private final int[] fanins = new int[2 * MAX_NODES];
  private final int[] levels = new int[MAX_NODES];
  private final int[] distances = new int[MAX_NODES];
  private final int[] copies = new int[MAX_NODES];
  private final int[] factors = new int[TruthTables.WORD_VARIABLES];
  private final int[] terms = new int[MAX_CUBES];
  private int end;
  private int root;

  void setLevel(int variable, int level) {
    levels[variable + 1] = level;
  }

  /** Names the literal that {@link #build} reads for a variable. */
  void setLiteral(int variable, int literal) {
    copies[variable + 1] = literal;
  }

  void arrange(Form form) {
    end = FIRST_GATE;
    int count = 0;
    for (int[] cube : form.cubes()) {
      for (int i = 0; i < cube.length; i++) {
        factors[i] = cube[i] + Literal.of(1);
      }
      terms[count++] = Literal.not(joinEarliestFirst(factors, cube.length));
    }
    root = Literal.negateIf(joinEarliestFirst(terms, count), !form.negated());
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

  private int joinEarliestFirst(int[] operands, int count) {
    for (int left = count; left > 1; left--) {
      int a = takeEarliest(operands, left);
      int b = takeEarliest(operands, left - 1);
      fanins[2 * end] = a;
      fanins[2 * end + 1] = b;
      levels[end] = 1 + Math.max(levels[Literal.node(a)], levels[Literal.node(b)]);
      operands[left - 2] = Literal.of(end++);
    }
    return count == 0 ? Literal.TRUE : operands[0];
  }

  /** Keeps the others in order, so that cubes with common literals join them alike. */
  private int takeEarliest(int[] operands, int count) {
    int earliest = 0;
    for (int i = 1; i < count; i++) {
      if (levels[Literal.node(operands[i])] < levels[Literal.node(operands[earliest])]) {
        earliest = i;
      }
    }
    int operand = operands[earliest];
    System.arraycopy(operands, earliest + 1, operands, earliest, count - earliest - 1);
    return operand;
  }
}
