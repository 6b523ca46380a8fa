package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptInstance;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.LatchAlias;
import dev.gatesmith.circuit.netlist.LatchPins;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Restates a netlist and its source, without changing what either does, so that {@link
 * PortMatching} can pair them. A register cell may differ from its source in its name, its
 * polarity, its clock edge and its unused controls, and a netlist may have supply and clock ports
 * that its source lacks.
 */
public record NetlistAlignment(PortMatching.Source first, PortMatching.Source second) {
  /**
   * A design as it was read.
   *
   * @param supplyPorts the inputs that may be there only to feed supply pins
   */
  public record Side(
      String file, Design design, List<LatchAlias> aliases, Set<String> supplyPorts) {
    private boolean hasRegisterCells() {
      return aliases.stream().anyMatch(alias -> alias.kind() == LatchAlias.Kind.INSTANCE);
    }
  }

  /**
   * Changes nothing in two designs without register cells or supplies.
   *
   * @throws BadInputException if a black box is of another cell in one than in the other
   */
  public static NetlistAlignment of(Side first, Side second, boolean byPosition) {
    requireSameBlackBoxes(first, second);
    Design one = withoutUnsharedSupplies(first, second.design);
    Design other = withoutUnsharedSupplies(second, first.design);
    if (first.hasRegisterCells() || second.hasRegisterCells()) {
      one = withClockPortOf(other, one);
      other = withClockPortOf(one, other);
      int[] partners = new int[other.latches().size()];
      Arrays.setAll(partners, i -> i < first.design.latches().size() ? i : -1);
      var inverted = new BitSet();
      if (!byPosition) {
        var names = new RegisterNames(one, first.aliases, other, second.aliases);
        partners = names.partners;
        inverted = names.inverted;
      }
      other = restated(other, one, partners, inverted);
      one = restated(one, one, IntStream.range(0, one.latches().size()).toArray(), new BitSet());
    }
    return new NetlistAlignment(
        new PortMatching.Source(first.file, one), new PortMatching.Source(second.file, other));
  }

  private static void requireSameBlackBoxes(Side first, Side second) {
    var boxes = new HashMap<String, KeptInstance>();
    first.design.instances().forEach(box -> boxes.put(box.name().replace('/', '.'), box));
    for (KeptInstance box : second.design.instances()) {
      KeptInstance partner = boxes.getOrDefault(box.name().replace('/', '.'), box);
      if (!partner.cell().name().equals(box.cell().name())
          || !partner.parameters().equals(box.parameters())) {
        throw new BadInputException(
            "black box %s differs in its cell or its parameters between %s and %s"
                .formatted(Source.quote(box.name()), first.file, second.file));
      }
    }
  }

  private static Design withoutUnsharedSupplies(Side side, Design other) {
    Design design = side.design;
    if (side.supplyPorts.isEmpty()
        || (design.inputCount() == other.inputCount() && !other.hasNames())) {
      return design;
    }
    var shared = new HashSet<>(other.boundary().inputs());
    int[] references = design.logic().referenceCounts();
    var names = new ArrayList<String>();
    int[] literals = new int[design.logic().inputCount()];
    int count = 0;
    for (int i = 0; i < literals.length; i++) {
      boolean isPrimary = i < design.inputCount();
      String name = isPrimary ? design.boundary().inputs().get(i) : "";
      if (references[i + 1] > 0 || !side.supplyPorts.contains(name) || shared.contains(name)) {
        literals[i] = Literal.of(++count);
        names.addAll(isPrimary ? List.of(name) : List.of());
      }
    }
    var builder = new AigBuilder(count, design.logic().gateCount());
    builder.addOutputs(builder.append(design.logic(), literals));
    Boundary ports = Boundary.combinational(names, design.boundary().outputs());
    return new Design(design.name(), builder.build(), ports.withLatches(design.latches()));
  }

  /** If the netlist has one more input, which clocks a register, that is the implicit clock. */
  private static Design withClockPortOf(Design netlist, Design design) {
    if (netlist.inputCount() != design.inputCount() + 1
        || design.latches().stream().allMatch(Latch::clocked)) {
      return design;
    }
    var own = new HashSet<>(design.boundary().inputs());
    for (int output = netlist.firstClock(); output < netlist.firstAsyncControl(); output++) {
      int input = Literal.node(netlist.logic().output(output)) - 1;
      if (input >= 0
          && input < netlist.inputCount()
          && !own.contains(netlist.boundary().inputs().get(input))) {
        return design.withClockPort(netlist.boundary().inputs().get(input));
      }
    }
    return design;
  }

  /**
   * Each latch takes its partner's name, polarity and clock edge. It loses the controls that are
   * tied off, and its preset is masked by its clear, which has priority.
   */
  private static Design restated(Design design, Design model, int[] partners, BitSet inverted) {
    var builder = new AigBuilder(design.logic().inputCount(), design.logic().gateCount());
    int[] inputs = builder.inputs();
    inverted.stream()
        .map(latch -> design.inputCount() + latch)
        .forEach(i -> inputs[i] = Literal.not(inputs[i]));
    int[] outputs = builder.append(design.logic(), inputs);
    builder.addOutputs(Arrays.copyOf(outputs, design.firstNextState()));
    List<LatchPins> pins = LatchPins.of(design, output -> outputs[output]);
    var latches = new ArrayList<Latch>();
    for (int i = 0; i < pins.size(); i++) {
      Latch old = design.latches().get(i);
      Latch partner = partners[i] < 0 ? old : model.latches().get(partners[i]);
      boolean turns =
          old.clocked()
              && partner.trigger() != old.trigger()
              && partner.trigger() == old.trigger().opposite();
      boolean inverts = inverted.get(i);
      int toZero = pins.get(i).clear();
      int toOne = builder.and(pins.get(i).preset(), Literal.not(toZero));
      var now =
          new LatchPins(
              Literal.negateIf(pins.get(i).next(), inverts),
              Literal.negateIf(pins.get(i).clock(), turns),
              inverts ? toOne : toZero,
              inverts ? toZero : toOne);
      pins.set(i, now);
      latches.add(
          new Latch(
              partners[i] < 0
                  ? old.name()
                  : model.logicInputNames().get(model.inputCount() + partners[i]),
              inverts ? complement(old.reset()) : old.reset(),
              turns ? partner.trigger() : old.trigger(),
              old.clocked(),
              Latch.AsyncControls.of(now.clear() != Literal.FALSE, now.preset() != Literal.FALSE)));
    }
    LatchPins.inLogicOrder(latches, pins, builder::addOutput);
    return new Design(design.name(), builder.build(), design.boundary().withLatches(latches));
  }

  private static Latch.Reset complement(Latch.Reset reset) {
    return switch (reset) {
      case ZERO -> Latch.Reset.ONE;
      case ONE -> Latch.Reset.ZERO;
      case DONT_CARE, UNKNOWN -> reset;
    };
  }
}
