package dev.gatesmith.approx.accelerator.binding;

import dev.gatesmith.circuit.word.WordLayout;
import java.util.Arrays;
import java.util.List;

/**
 * An adder, subtractor, multiplier or negation of a design.
 *
 * @param name the net that it drives; {@code sum#2} is the second in that net's expression
 * @param node its node in the word-level graph
 * @param operands the nodes of A and, if it has one, of B
 * @param isLocked whether it must stay exact
 */
public record Operator(
    String name, int node, List<Integer> operands, Signature signature, boolean isLocked) {

  /** The literals of a component's inputs, given those of the nodes before this one. */
  int[] inputs(WordLayout layout, int[][] bits) {
    int widthA = signature.a().width();
    int[] inputs =
        Arrays.copyOf(layout.resized(bits, operands.get(0), widthA), signature.inputCount());
    if (operands.size() > 1) {
      int widthB = signature.b().width();
      System.arraycopy(layout.resized(bits, operands.get(1), widthB), 0, inputs, widthA, widthB);
    }
    return inputs;
  }
}
