package dev.gatesmith.cli.abc;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.formats.xaiger.Xaiger;
import dev.gatesmith.mapper.lut.PortTiming;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Adds the wire delay to the nets that enter boxes, since they are routed like those that enter
 * LUTs. Without it, paths that hop from one carry chain to the next look much faster than they are.
 *
 * <p>A carry has its own wire. In XAIGER it runs from the last of a box's several outputs straight
 * to the last input of another box.
 */
final class BoxWires {
  private BoxWires() {}

  /** Takes the timing of each of the source's boxes, in order. */
  static List<PortTiming.Box> add(int wire, List<PortTiming.Box> boxes, Xaiger source) {
    Aig logic = source.logic();
    var wired = new ArrayList<PortTiming.Box>();
    var carryLiterals = new BitSet();
    int inputsSoFar = source.arrivals().size();
    int outputsSoFar = 0;
    for (PortTiming.Box box : boxes) {
      outputsSoFar += box.inputs();
      boolean hasCarryIn = box.inputs() > 0 && carryLiterals.get(logic.output(outputsSoFar - 1));
      int routedPins = box.inputs() - (hasCarryIn ? 1 : 0);
      wired.add(
          new PortTiming.Box(
              box.inputs(),
              box.delays().stream().map(row -> slowed(row, routedPins, wire)).toList()));
      inputsSoFar += box.delays().size();
      if (box.delays().size() > 1) {
        carryLiterals.set(logic.input(inputsSoFar - 1));
      }
    }
    return wired;
  }

  private static List<Integer> slowed(List<Integer> delays, int routedPins, int wire) {
    var slowed = new ArrayList<>(delays);
    slowed.subList(0, routedPins).replaceAll(d -> d == PortTiming.NO_ARC ? d : d + wire);
    return slowed;
  }
}
