package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The timing around the logic that is mapped: when its inputs arrive, and the boxes, such as carry
 * cells and memories, that lead from some of its outputs back to some of its inputs. Immutable.
 *
 * <p>The logic's inputs are the primary inputs and then the outputs of each box. Its outputs are
 * the inputs of each box and then the primary outputs. The boxes are in topological order: a box's
 * inputs depend only on the boxes before it.
 */
public final class PortTiming {
  /** No boxes, and every input arrives at time 0. */
  public static final PortTiming NONE = new PortTiming(new int[0], List.of());

  /** The delay between two pins of a box that no combinational path joins. */
  public static final int NO_ARC = -1;

  /** A cell that is not mapped. It has a row of delays for each output, with one for each input. */
  public record Box(int inputs, List<List<Integer>> delays) {}

  private static final int[] NO_ARCS = {};

  private final int[] primaryArrivals;

  /** For each box output, its arcs as pairs of an output of the logic and a delay. */
  private final int[][] arcs;

  private final int[] boxOfInput;
  private final int[] boxOfOutput;

  public PortTiming(int[] primaryArrivals, List<Box> boxes) {
    this.primaryArrivals = primaryArrivals.clone();
    arcs = new int[boxes.stream().mapToInt(box -> box.delays().size()).sum()][];
    boxOfInput = new int[arcs.length];
    boxOfOutput = new int[boxes.stream().mapToInt(Box::inputs).sum()];
    int row = 0;
    int firstPin = 0;
    for (int index = 0; index < boxes.size(); index++) {
      Box box = boxes.get(index);
      for (List<Integer> delays : box.delays()) {
        boxOfInput[row] = index;
        arcs[row++] = arcsOf(delays, firstPin);
      }
      Arrays.fill(boxOfOutput, firstPin, firstPin + box.inputs(), index);
      firstPin += box.inputs();
    }
  }

  private static int[] arcsOf(List<Integer> delays, int firstPin) {
    var pairs = new IntList();
    for (int pin = 0; pin < delays.size(); pin++) {
      if (delays.get(pin) != NO_ARC) {
        pairs.add(firstPin + pin);
        pairs.add(delays.get(pin));
      }
    }
    return pairs.toArray();
  }

  boolean hasBoxes() {
    return arcs.length > 0;
  }

  /** The box that drives an input of the logic, or -1 for a primary input. */
  int boxOfInput(int input) {
    int row = input - primaryArrivals.length;
    return row >= 0 && row < boxOfInput.length ? boxOfInput[row] : -1;
  }

  /** The box that reads an output of the logic; for a primary output, a number after all boxes. */
  int boxOfOutput(int output) {
    return output < boxOfOutput.length ? boxOfOutput[output] : Integer.MAX_VALUE;
  }

  /** The timing arcs that end at an input of the logic. */
  public int arcCount(int input) {
    return arcsTo(input).length / 2;
  }

  /** The output of the logic at which an arc starts. */
  public int arcSource(int input, int arc) {
    return arcsTo(input)[2 * arc];
  }

  public int arcDelay(int input, int arc) {
    return arcsTo(input)[2 * arc + 1];
  }

  /** When an input arrives, given when each output of the logic does. */
  public int arrival(int input, IntUnaryOperator arrivalOfOutput) {
    int arrival = input < primaryArrivals.length ? primaryArrivals[input] : 0;
    for (int arc = 0; arc < arcCount(input); arc++) {
      arrival =
          Math.max(
              arrival, arrivalOfOutput.applyAsInt(arcSource(input, arc)) + arcDelay(input, arc));
    }
    return Math.min(arrival, LutLibrary.LATEST);
  }

  private int[] arcsTo(int input) {
    return boxOfInput(input) < 0 ? NO_ARCS : arcs[input - primaryArrivals.length];
  }
}
