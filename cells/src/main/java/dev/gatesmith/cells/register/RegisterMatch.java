package dev.gatesmith.cells.register;

import dev.gatesmith.cells.library.CellModel;
import dev.gatesmith.cells.library.TimingArc;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.LatchPins;
import dev.gatesmith.circuit.simulation.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * How to wire a cell so that it does what one kind of latch does. A match is proved on every
 * combination of the latch's pins and state.
 *
 * @param wires one for each input pin of the cell
 * @param output the output pin that gives the state
 * @param invertsOutput whether it gives the complement
 */
record RegisterMatch(CellModel model, List<Wire> wires, int output, boolean invertsOutput) {
  private static final int SIGNALS = 5;

  /** A pin of the latch. */
  enum Signal {
    NEXT,
    CLOCK,
    CLEAR,
    PRESET
  }

  /** What drives a pin of the cell. */
  record Wire(Signal signal, boolean inverted) {}

  /** Empty unless each input pin serves one signal. A control that the latch lacks is tied off. */
  static Optional<RegisterMatch> of(CellModel model, Latch latch) {
    Design behaviour = behaviour(model);
    Latch.Trigger own = behaviour.latches().get(0).trigger();
    if (latch.trigger() != own && latch.trigger() != own.opposite()) {
      return Optional.empty();
    }
    var wires = new ArrayList<Wire>();
    for (String pin : behaviour.boundary().inputs()) {
      Optional<Wire> wire = wire(behaviour, pin, latch.trigger() != own);
      if (wire.isEmpty()) {
        return Optional.empty();
      }
      wires.add(wire.get());
    }
    for (boolean inverts : new boolean[] {false, true}) {
      for (int output = 0; output < behaviour.outputCount(); output++) {
        var match = new RegisterMatch(model, List.copyOf(wires), output, inverts);
        if (match.isProvedFor(latch)) {
          return Optional.of(match);
        }
      }
    }
    return Optional.empty();
  }

  KeptCell cell() {
    return Objects.requireNonNull(model.kept());
  }

  boolean invertsClock() {
    return wires.contains(new Wire(Signal.CLOCK, true));
  }

  /** The literal on each input pin. Clear and preset are never asserted together. */
  int[] inputs(AndGates gates, LatchPins pins) {
    int[] literals = new int[wires.size()];
    for (int pin = 0; pin < literals.length; pin++) {
      int literal =
          switch (wires.get(pin).signal) {
            case NEXT -> pins.next();
            case CLOCK -> pins.clock();
            case CLEAR -> pins.clear();
            case PRESET -> gates.and(pins.preset(), Literal.not(pins.clear()));
          };
      literals[pin] = Literal.negateIf(literal, wires.get(pin).inverted);
    }
    return literals;
  }

  private static Design behaviour(CellModel model) {
    return Objects.requireNonNull(Objects.requireNonNull(model.kept()).behaviour());
  }

  /** Where preset has priority, its pin is in the clear's function too, so it is tried first. */
  private static Optional<Wire> wire(Design behaviour, String pin, boolean invertsClock) {
    LatchPins outputs = LatchPins.of(behaviour, output -> output + 1).get(0);
    for (Signal signal : List.of(Signal.CLOCK, Signal.NEXT, Signal.PRESET, Signal.CLEAR)) {
      int output =
          switch (signal) {
            case NEXT -> outputs.next();
            case CLOCK -> outputs.clock();
            case CLEAR -> outputs.clear();
            case PRESET -> outputs.preset();
          };
      TimingArc.Sense sense =
          output == 0
              ? TimingArc.Sense.NON_UNATE
              : TimingArc.Sense.of(behaviour, pin, behaviour.logicOutputNames().get(output - 1));
      if (sense != TimingArc.Sense.NON_UNATE) {
        boolean falls = sense == TimingArc.Sense.NEGATIVE_UNATE;
        return Optional.of(new Wire(signal, falls != (signal == Signal.CLOCK && invertsClock)));
      }
    }
    return Optional.empty();
  }

  private boolean isProvedFor(Latch latch) {
    var miter = new AigBuilder(SIGNALS);
    var wanted =
        new LatchPins(
            miter.input(0),
            miter.input(1),
            latch.async().hasClear() ? miter.input(2) : Literal.FALSE,
            latch.async().hasPreset() ? miter.input(3) : Literal.FALSE);
    int state = miter.input(4);
    int[] inputs = Arrays.copyOf(inputs(miter, wanted), wires.size() + 1);
    inputs[wires.size()] = state;
    Design behaviour = behaviour(model);
    int[] results = miter.append(behaviour.logic(), inputs);
    LatchPins got = LatchPins.of(behaviour, index -> results[index]).get(0);
    boolean hasOppositeTrigger = behaviour.latches().get(0).trigger() != latch.trigger();
    int[] differences = {
      miter.xor(got.next(), wanted.next()),
      miter.xor(got.clock(), Literal.negateIf(wanted.clock(), hasOppositeTrigger)),
      miter.xor(got.clear(), wanted.clear()),
      miter.and(miter.xor(got.preset(), wanted.preset()), Literal.not(wanted.clear())),
      miter.xor(results[output], Literal.negateIf(state, invertsOutput))
    };
    miter.addOutput(miter.orAll(differences, differences.length));
    Aig graph = miter.build();
    return Simulation.exhaustive(graph).word(graph.output(0), 0) == 0;
  }
}
