package dev.gatesmith.circuit.netlist;

import dev.gatesmith.circuit.aig.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;

/** The literals on a latch's inputs. Those of pins that the latch lacks are ignored. */
public record LatchPins(int next, int clock, int clear, int preset) {
  /** Of each latch, given a literal for each output of the logic. A missing pin is false. */
  public static List<LatchPins> of(Design design, IntUnaryOperator outputs) {
    var pins = new ArrayList<LatchPins>();
    int next = design.firstNextState();
    int clock = design.firstClock();
    int control = design.firstAsyncControl();
    for (Latch latch : design.latches()) {
      pins.add(
          new LatchPins(
              outputs.applyAsInt(next++),
              latch.clocked() ? outputs.applyAsInt(clock++) : Literal.FALSE,
              latch.async().hasClear() ? outputs.applyAsInt(control++) : Literal.FALSE,
              latch.async().hasPreset() ? outputs.applyAsInt(control++) : Literal.FALSE));
    }
    return pins;
  }

  /** Hands over the literals in the order of the last outputs of a design's logic. */
  public static void inLogicOrder(List<Latch> latches, List<LatchPins> pins, IntConsumer outputs) {
    pins.forEach(each -> outputs.accept(each.next));
    for (int i = 0; i < pins.size(); i++) {
      if (latches.get(i).clocked()) {
        outputs.accept(pins.get(i).clock);
      }
    }
    for (int i = 0; i < pins.size(); i++) {
      if (latches.get(i).async().hasClear()) {
        outputs.accept(pins.get(i).clear);
      }
      if (latches.get(i).async().hasPreset()) {
        outputs.accept(pins.get(i).preset);
      }
    }
  }

  public LatchPins map(IntUnaryOperator change) {
    return new LatchPins(
        change.applyAsInt(next),
        change.applyAsInt(clock),
        change.applyAsInt(clear),
        change.applyAsInt(preset));
  }
}
