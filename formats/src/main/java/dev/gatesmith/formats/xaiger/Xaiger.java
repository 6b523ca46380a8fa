package dev.gatesmith.formats.xaiger;

import dev.gatesmith.circuit.aig.Aig;
import java.util.List;

/**
 * The content of an XAIGER file. The logic's inputs are the primary inputs, the flip-flops' outputs
 * and then the boxes' outputs. Its outputs are the boxes' inputs, the primary outputs and then the
 * flip-flops' inputs.
 *
 * @param boxes in topological order
 * @param arrivals the arrival time of each input that no box drives
 * @param clockClasses for each flip-flop; two may be merged only if these are equal
 * @param initialValues for each flip-flop 0, 1, or 2 if unknown; empty if the file gives none
 */
public record Xaiger(
    Aig logic,
    List<Box> boxes,
    List<Float> arrivals,
    List<Integer> clockClasses,
    List<Integer> initialValues) {

  /**
   * An instance of a cell that is not mapped, such as a carry cell.
   *
   * @param id the cell's number in the box file
   * @param serial the number by which Yosys finds the instance again
   */
  public record Box(int inputs, int outputs, int id, int serial) {}

  public Xaiger {
    boxes = List.copyOf(boxes);
    arrivals = List.copyOf(arrivals);
    clockClasses = List.copyOf(clockClasses);
    initialValues = List.copyOf(initialValues);
  }
}
