package dev.gatesmith.cells.register;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptInstance;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.LatchPins;
import dev.gatesmith.circuit.netlist.PassiveNet;
import dev.gatesmith.circuit.netlist.UniqueNames;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Replaces each latch by an instance of the smallest cell that fits it. The inverters and ties that
 * a cell needs become part of the logic.
 *
 * <pre>{@code
 * Design withCells = RegisterMapping.of(design, library, System.err::println);
 * }</pre>
 */
public final class RegisterMapping {
  private final Design design;

  /** For each latch. */
  private final List<Optional<RegisterMatch>> matches;

  private final UniqueNames taken;
  private final List<String> inputNames;
  private final List<String> outputNames;
  private final List<KeptInstance> instances;

  private RegisterMapping(Design design, List<Optional<RegisterMatch>> matches, UniqueNames taken) {
    this.design = design;
    this.matches = matches;
    this.taken = taken;
    inputNames = new ArrayList<>(design.logicInputNames().subList(0, design.inputCount()));
    outputNames = new ArrayList<>(design.logicOutputNames().subList(0, design.outputCount()));
    instances = new ArrayList<>(design.instances());
  }

  /** The design itself if no cell fits any latch. The new instances follow its own. */
  public static Design of(Design source, CellLibrary library, Consumer<String> notes) {
    if (source.latches().isEmpty() || library.usableRegisters().isEmpty()) {
      return source;
    }
    var taken = new UniqueNames(source.logic().inputCount());
    source.logicInputNames().forEach(taken::reserve);
    source.logicOutputNames().subList(0, source.firstNextState()).forEach(taken::reserve);
    source.boundary().ports().forEach(port -> taken.reserve(port.name()));
    source.instances().forEach(instance -> taken.reserve(instance.name()));
    Design design = source.withPropertiesAsOutputs();
    String clock = design.latches().stream().allMatch(Latch::clocked) ? "" : taken.take("clock");
    design = clock.isEmpty() ? design : withNamedPorts(design).withClockPort(clock);
    var known = new HashMap<Latch, Optional<RegisterMatch>>();
    List<Optional<RegisterMatch>> matches =
        design.latches().stream()
            .map(latch -> known.computeIfAbsent(latch.withName(""), kind -> best(kind, library)))
            .toList();
    var mapping = new RegisterMapping(design, matches, taken);
    mapping.noteLatchesWithoutCells(notes);
    if (matches.stream().allMatch(Optional::isEmpty)) {
      return source;
    }
    if (!clock.isEmpty()) {
      notes.accept(
          "the netlist gains an input "
              + Source.quote(clock)
              + " for the latches that have no clock");
    }
    if (!source.properties().isEmpty()) {
      notes.accept("the properties become ordinary outputs");
    }
    mapping.noteInitialValues(notes);
    return mapping.build();
  }

  /** Made-up names are padded by the number of ports, which a clock must not change. */
  private static Design withNamedPorts(Design design) {
    Boundary old = design.boundary();
    List<String> inputs = design.logicInputNames().subList(0, design.inputCount());
    return new Design(
        design.name(),
        design.logic(),
        new Boundary(inputs, old.outputs(), old.latches(), List.of(), old.ports(), old.kept()));
  }

  /** A cell with the latch's own edge comes first, since an inverter would skew the clock. */
  private static Optional<RegisterMatch> best(Latch latch, CellLibrary library) {
    double inverter =
        library.usableCells().stream()
            .filter(cell -> cell.inputCount() == 1)
            .mapToDouble(LibraryCell::area)
            .min()
            .orElse(0);
    return library.usableRegisters().stream()
        .flatMap(model -> RegisterMatch.of(model, latch).stream())
        .min(
            Comparator.comparing(RegisterMatch::invertsClock)
                .thenComparingDouble(
                    match -> library.area(match.model()) + (match.invertsOutput() ? inverter : 0)));
  }

  private Design build() {
    int added = matches.stream().mapToInt(m -> m.map(RegisterMapping::outputs).orElse(1)).sum();
    var builder = new AigBuilder(design.inputCount() + added, design.logic().gateCount());
    int[] results = builder.append(design.logic(), oldInputs(builder));
    builder.addOutputs(Arrays.copyOf(results, design.outputCount()));
    List<LatchPins> pins = LatchPins.of(design, output -> results[output]);
    var left = new ArrayList<Latch>();
    var pinsLeft = new ArrayList<LatchPins>();
    for (int latch = 0; latch < pins.size(); latch++) {
      if (matches.get(latch).isPresent()) {
        builder.addOutputs(matches.get(latch).get().inputs(builder, pins.get(latch)));
        addInstance(name(latch), matches.get(latch).get());
      } else {
        left.add(design.latches().get(latch).withName(name(latch)));
        pinsLeft.add(pins.get(latch));
      }
    }
    LatchPins.inLogicOrder(left, pinsLeft, builder::addOutput);
    Boundary old = design.boundary();
    return new Design(
        design.name(),
        builder.build(),
        new Boundary(
            inputNames,
            outputNames,
            left,
            List.of(),
            old.ports(),
            old.kept().withInstances(instances)));
  }

  /** The cells' outputs come before the latches that are left. */
  private int[] oldInputs(AigBuilder builder) {
    int[] literals = Arrays.copyOf(builder.inputs(), design.logic().inputCount());
    int next = design.inputCount();
    for (int latch = 0; latch < matches.size(); latch++) {
      if (matches.get(latch).isPresent()) {
        RegisterMatch match = matches.get(latch).get();
        literals[design.inputCount() + latch] =
            Literal.negateIf(builder.input(next + match.output()), match.invertsOutput());
        next += outputs(match);
      }
    }
    for (int latch = 0; latch < matches.size(); latch++) {
      if (matches.get(latch).isEmpty()) {
        literals[design.inputCount() + latch] = builder.input(next++);
      }
    }
    return literals;
  }

  /** The instance of latch {@code q[3]} is {@code q_reg[3]}, as other synthesis tools name it. */
  private void addInstance(String latch, RegisterMatch match) {
    int index = latch.endsWith("]") ? Math.max(0, latch.lastIndexOf('[')) : latch.length();
    String name = taken.take(latch.substring(0, index) + "_reg" + latch.substring(index));
    var open = new HashSet<String>();
    for (int pin = 0; pin < outputs(match); pin++) {
      String pinName = match.cell().outputPorts().get(pin).name();
      boolean isState = pin == match.output() && !match.invertsOutput();
      inputNames.add(isState ? latch : taken.take(latch + "_" + pinName));
      if (pin != match.output()) {
        open.add(pinName);
      }
    }
    var supplies = new HashMap<String, List<PassiveNet>>();
    design
        .boundary()
        .kept()
        .cellSupplies()
        .forEach((pin, nets) -> supplies.put(pin, nets.subList(0, 1)));
    var instance = new KeptInstance(match.cell(), name, Map.of(), open, supplies);
    instance.inputBits().forEach(bit -> outputNames.add(instance.pinName(bit)));
    instances.add(instance);
  }

  private static int outputs(RegisterMatch match) {
    return match.cell().outputPorts().size();
  }

  private String name(int latch) {
    return design.logicInputNames().get(design.inputCount() + latch);
  }

  private void noteLatchesWithoutCells(Consumer<String> notes) {
    String names = names(latch -> matches.get(latch).isEmpty());
    if (!names.isEmpty()) {
      notes.accept("no cell of the library fits these latches, which stay as they are: " + names);
    }
  }

  private void noteInitialValues(Consumer<String> notes) {
    String names =
        names(
            latch -> {
              Latch.Reset reset = design.latches().get(latch).reset();
              return matches.get(latch).isPresent()
                  && (reset == Latch.Reset.ZERO || reset == Latch.Reset.ONE);
            });
    if (!names.isEmpty()) {
      notes.accept("flip-flop cells have no initial value, so these latches lose theirs: " + names);
    }
  }

  private String names(IntPredicate isListed) {
    return Source.abridge(
        IntStream.range(0, matches.size())
            .filter(isListed)
            .mapToObj(latch -> Source.quote(name(latch)))
            .toList(),
        ", ");
  }
}
