package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.Arrays;
import java.util.HashSet;
import java.util.OptionalInt;

/** A design whose latches have known initial values and at most one clock, which is an input. */
final class ClockedDesign {
  final String file;
  final Design design;

  /** The primary input that is the clock; empty if the clock is implicit. */
  final OptionalInt clock;

  /** Refuses a design for which a cycle from reset means nothing definite. */
  ClockedDesign(String file, Design given) {
    this.file = file;
    if (!given.instances().isEmpty()) {
      throw BadInputException.in(
          file, "it has black boxes, through which no error can be followed");
    }
    design = given.withoutAsyncControls();
    var clocks = new HashSet<Integer>();
    int nextClock = design.firstClock();
    for (int index = 0; index < design.latches().size(); index++) {
      Latch latch = design.latches().get(index);
      requireFlipFlopWithReset(index, latch);
      int source = latch.clocked() ? design.logic().output(nextClock++) : Literal.NONE;
      boolean isFalling = latch.trigger() == Latch.Trigger.FALLING_EDGE;
      clocks.add(Literal.negateIf(source, isFalling));
      if (clocks.size() > 1) {
        throw refusal(
            index,
            "runs on another clock or edge than the latches before it; cycles need a single clock");
      }
      if (latch.clocked() && !isPrimaryInput(Literal.node(source))) {
        throw refusal(index, "has a gated or derived clock; cycles need a clock that is an input");
      }
    }
    clock =
        nextClock == design.firstClock()
            ? OptionalInt.empty()
            : OptionalInt.of(Literal.node(design.logic().output(design.firstClock())) - 1);
    if (clock.isPresent() && isData(clock.getAsInt())) {
      throw BadInputException.in(
          file, "the clock " + Source.quote(inputName(clock.getAsInt())) + " is also read as data");
    }
  }

  /** The input that is no data here, and stands where the other design has its clock. */
  OptionalInt counterpartOfClock(ClockedDesign other) {
    if (other.clock.isEmpty() || design.inputCount() != other.design.inputCount()) {
      return OptionalInt.empty();
    }
    int named = design.boundary().inputs().indexOf(other.inputName(other.clock.getAsInt()));
    int input = named >= 0 ? named : other.clock.getAsInt();
    return isData(input) ? OptionalInt.empty() : OptionalInt.of(input);
  }

  String inputName(int input) {
    return design.logicInputNames().get(input);
  }

  /** The design with each latch that starts at 1 stored negated. Its clock is an unused input. */
  TransitionSystem system() {
    Aig logic = design.logic();
    var builder = new AigBuilder(logic.inputCount(), logic.gateCount());
    int[] inputs = builder.inputs();
    int[] next = new int[design.latches().size()];
    for (int latch = 0; latch < next.length; latch++) {
      int input = design.inputCount() + latch;
      inputs[input] = Literal.negateIf(inputs[input], startsHigh(latch));
    }
    int[] outputs = builder.append(logic, inputs);
    Arrays.setAll(
        next,
        latch -> Literal.negateIf(outputs[design.firstNextState() + latch], startsHigh(latch)));
    return TransitionSystem.of(builder, next, Arrays.copyOf(outputs, design.outputCount()));
  }

  private boolean startsHigh(int latch) {
    return design.latches().get(latch).reset() == Latch.Reset.ONE;
  }

  private boolean isPrimaryInput(int node) {
    return node >= 1 && node <= design.inputCount();
  }

  private boolean isData(int input) {
    return Arrays.stream(system().usedInputs()).anyMatch(used -> used == input);
  }

  private void requireFlipFlopWithReset(int index, Latch latch) {
    if (latch.reset() != Latch.Reset.ZERO && latch.reset() != Latch.Reset.ONE) {
      throw refusal(index, "has no initial value; give each register one, as in 'reg q = 0'");
    }
    if (!latch.trigger().isEdge() && latch.trigger() != Latch.Trigger.UNSPECIFIED) {
      throw refusal(index, "is not edge-triggered; cycles need flip-flops");
    }
  }

  private BadInputException refusal(int latch, String cause) {
    String name = Source.quote(inputName(design.inputCount() + latch));
    return BadInputException.in(file, "the latch " + name + " " + cause);
  }
}
