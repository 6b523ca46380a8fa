package dev.gatesmith.api;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LeftOut;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.cells.register.RegisterMapping;
import dev.gatesmith.cells.register.RegisterSizing;
import dev.gatesmith.cells.sdc.DesignConstraints;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.KeptInstance;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.mapper.cell.CellMapper;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.timed.TimingGoal;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import dev.gatesmith.search.mapping.ResynthesisFlow;
import dev.gatesmith.search.mapping.TimedFlow;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One mapping to cells. It maps the logic between the circuit's kept instances, and returns the
 * circuit's own cells where it finds nothing better.
 */
final class CellMappingCall {
  private final Circuit circuit;
  private final MapOptions options;
  private final CellLibrary library;
  private final MappingSettings settings;
  private final CellFlow cells;
  private final List<String> notes = new ArrayList<>();
  private Design design;
  private @Nullable DesignConstraints constraints;
  private @Nullable MapSavings savings;

  CellMappingCall(Circuit circuit, MapOptions options, CellLibrary library) {
    this.circuit = circuit;
    this.options = options;
    this.library = library;
    settings = Mapping.settings(options);
    cells = new CellFlow(settings, options.plainOperators);
    design = circuit.structure();
    requireMappable();
    if (options.mapsRegisters || design.boundary().kept().has(KeptCell.Kind.REGISTER)) {
      design = RegisterMapping.of(design, library, notes::add);
    }
    if (library.timesUnderLoad() && !options.fixesDelays) {
      constraints = options.timing.constraints(design, library);
    }
  }

  MapResult run(RunOptions run) {
    MappingFlow.Result result = Mapping.proved(circuit, map(run.startBudget(), run));
    Optional<Timing> given = givenCells().map(gates -> time(gates, constraints));
    if (given.isPresent() && isAsGood(given.get(), result.timing())) {
      notes.add("no better netlist was found, so its cells are kept");
      savings = null;
      result =
          new MappingFlow.Result(
              givenCells().orElseThrow(), given.get(), NetlistProof.Outcome.PROVED, false);
    } else {
      noteSpecialCells();
      result = withSizedRegisters(result);
    }
    notes.replaceAll(note -> circuit.source() + ": " + note);
    return new MapResult(circuit, design, result, options, constraints, notes, savings);
  }

  private MappingFlow.Result map(Budget budget, RunOptions run) {
    if (options.resynthesizes()) {
      return resynthesize(Resynthesizing.flow(options, run, budget));
    }
    // Also with evolved operators, since it refuses a library that cannot express every function.
    var mapper = new CellMapper(library);
    try (var evolved =
        options.evolvedOperators == null
            ? null
            : options.evolvedOperators.open(library, settings.repeats())) {
      return constraints == null
          ? cells
              .of(design, library, evolved == null ? mapper : evolved)
              .map(design.logic(), budget)
          : new TimedFlow(cells, library, evolved)
              .map(design, required(constraints), budget, run.workers());
    }
  }

  private MappingFlow.Result resynthesize(ResynthesisFlow flow) {
    ResynthesisFlow.Result found =
        constraints == null
            ? flow.mapToCells(design, cells, library)
            : flow.mapUnderLoad(design, new TimedFlow(cells, library, null), required(constraints));
    savings = Resynthesizing.of(found);
    return found.mapped();
  }

  private void requireMappable() {
    design
        .boundary()
        .kept()
        .cellSupplies()
        .forEach(
            (pin, nets) -> {
              if (nets.size() > 1) {
                throw BadInputException.in(
                    circuit.source(),
                    "its cells have several nets on pin "
                        + Source.quote(pin)
                        + ", and new cells would have no power domain; map each domain by itself");
              }
            });
    for (KeptInstance instance : design.instances()) {
      if (instance.cell().behaviour() != null && library.model(instance.cell().name()).isEmpty()) {
        throw BadInputException.in(
            circuit.source(),
            "its cell "
                + Source.quote(instance.cell().name())
                + " is kept, and is not in "
                + library.name());
      }
    }
  }

  private TimingConstraints required(DesignConstraints stated) {
    return options.required.isPresent()
        ? stated.timing().withRequiredTime(options.required.getAsDouble())
        : stated.timing();
  }

  private Timing time(GateNetlist gates, @Nullable DesignConstraints stated) {
    return stated == null
        ? Timing.ofCells(gates, library)
        : Timing.underLoad(gates, library, required(stated));
  }

  /** The circuit's own cells, if they would be a valid result. */
  private Optional<GateNetlist> givenCells() {
    if (design.instances().size() != circuit.structure().instances().size()
        || options.cover == MapOptions.Cover.TREE) {
      return Optional.empty();
    }
    return circuit
        .cells()
        .filter(gates -> gates.gates().stream().allMatch(this::isAllowed))
        .filter(this::buffersItsOutputs);
  }

  private boolean isAllowed(GateNetlist.Gate gate) {
    if (!(gate instanceof GateNetlist.Instance instance)) {
      return true;
    }
    Cell cell = instance.cell();
    return !library.isDontUse(cell.name())
        && library
            .find(cell.name())
            .map(LibraryCell::cell)
            .filter(same -> same.inputPins().equals(cell.inputPins()))
            .filter(same -> same.outputPins().equals(cell.outputPins()))
            .filter(same -> same.function().equals(cell.function()))
            .isPresent();
  }

  private boolean buffersItsOutputs(GateNetlist gates) {
    var used = new BitSet();
    used.set(0, gates.inputCount());
    for (int output : settings.bufferedOutputs(design).stream().toArray()) {
      int signal = gates.outputs().get(output);
      if (used.get(signal)) {
        return false;
      }
      used.set(signal);
    }
    return true;
  }

  /** A relaxation has no cost of its own, so there the given netlist must win on both counts. */
  private boolean isAsGood(Timing given, Timing found) {
    if (options.relaxation.isPresent()) {
      return given.area() <= found.area() && given.delay() <= found.delay();
    }
    if (constraints == null) {
      return !settings.isBetter(found, given);
    }
    TimingGoal goal = goal(constraints);
    return goal.cost(given) <= goal.cost(found);
  }

  private TimingGoal goal(DesignConstraints stated) {
    return new TimedFlow(cells, library, null).goal(required(stated));
  }

  /** Upsizes the new registers whose nets break a limit, for as long as that helps. */
  private MappingFlow.Result withSizedRegisters(MappingFlow.Result mapped) {
    MappingFlow.Result best = mapped;
    while (constraints != null) {
      var overloaded = new BitSet();
      best.timing()
          .staticTiming()
          .orElseThrow()
          .violations()
          .forEach(v -> overloaded.set(v.signal()));
      Optional<Design> larger =
          RegisterSizing.upsize(
              design, circuit.structure().instances().size(), overloaded, library);
      if (larger.isEmpty()) {
        break;
      }
      design = larger.get();
      constraints = options.timing.constraints(design, library);
      best =
          new MappingFlow.Result(
              best.gates(), time(best.gates(), constraints), best.outcome(), best.usesChoices());
    }
    return best;
  }

  private void noteSpecialCells() {
    List<String> special =
        circuit.cells().map(GateNetlist::gates).orElse(List.of()).stream()
            .flatMap(
                gate ->
                    gate instanceof GateNetlist.Instance instance
                        ? library.model(instance.cell().name()).stream()
                        : Stream.empty())
            .filter(model -> model.leftOut() == LeftOut.SPECIAL_PURPOSE)
            .map(model -> Source.quote(model.name()))
            .distinct()
            .toList();
    if (!special.isEmpty()) {
      notes.add(
          "level shifters, isolation cells and their kin are mapped as plain logic, and are gone: "
              + Source.abridge(special, ", "));
    }
  }
}
