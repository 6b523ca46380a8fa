package dev.gatesmith.search.mapping.timed;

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
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.mapper.netlist.NetlistProof;
import dev.gatesmith.mapper.netlist.Timing;
import dev.gatesmith.mapper.timed.TimingGoal;
import dev.gatesmith.search.mapping.CellFlow;
import dev.gatesmith.search.mapping.MappingFlow;
import dev.gatesmith.search.mapping.MappingSettings;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Maps a whole design to cells: it chooses cells for the registers, has the logic between the kept
 * instances mapped, and returns the input's own cells where nothing better was found.
 */
public final class NetlistFlow {
  /**
   * A design as it was read.
   *
   * @param name for messages
   * @param cells its logic, if that is all library cells
   * @param mapsRegisters whether its latches become flip-flop cells even if it has none yet
   */
  public record Input(
      String name, Design design, Optional<GateNetlist> cells, boolean mapsRegisters) {}

  /** Maps a design's combinational logic, with fixed delays if there are no constraints. */
  @FunctionalInterface
  public interface LogicMapper {
    MappingFlow.Result map(Design design, @Nullable TimingConstraints constraints);
  }

  /** Only a netlist whose outcome is {@code PROVED} may be used. The design has its registers. */
  public record Result(
      Design design,
      MappingFlow.Result mapped,
      @Nullable DesignConstraints constraints,
      boolean keepsInputCells,
      List<String> notes) {}

  private final Input input;
  private final CellLibrary library;
  private final MappingSettings settings;
  private final Function<Design, Optional<DesignConstraints>> constrainer;
  private final List<String> notes = new ArrayList<>();
  private Design design;
  private @Nullable DesignConstraints constraints;

  private NetlistFlow(
      Input input,
      CellFlow cells,
      CellLibrary library,
      Function<Design, Optional<DesignConstraints>> constrainer) {
    this.input = input;
    this.library = library;
    this.constrainer = constrainer;
    settings = cells.settings();
    design = input.design();
  }

  /** The constrainer gives a design's timing constraints, or none for fixed delays. */
  public static Result map(
      Input input,
      CellFlow cells,
      CellLibrary library,
      Function<Design, Optional<DesignConstraints>> constrainer,
      LogicMapper mapper) {
    return new NetlistFlow(input, cells, library, constrainer).run(mapper);
  }

  private Result run(LogicMapper mapper) {
    requireMappable();
    if (input.mapsRegisters() || design.boundary().kept().has(KeptCell.Kind.REGISTER)) {
      design = RegisterMapping.of(design, library, notes::add);
    }
    constraints = constrainer.apply(design).orElse(null);
    MappingFlow.Result result =
        mapper.map(design, constraints == null ? null : required(constraints));
    Optional<Timing> given = givenCells().map(gates -> time(gates, constraints));
    boolean keepsInputCells =
        result.outcome() == NetlistProof.Outcome.PROVED
            && given.isPresent()
            && isAsGood(given.get(), result.timing());
    if (keepsInputCells) {
      notes.add("no better netlist was found, so its cells are kept");
      result =
          new MappingFlow.Result(
              givenCells().orElseThrow(), given.orElseThrow(), NetlistProof.Outcome.PROVED, false);
    } else {
      noteSpecialCells();
      result = withSizedRegisters(result);
    }
    notes.replaceAll(note -> input.name() + ": " + note);
    return new Result(design, result, constraints, keepsInputCells, List.copyOf(notes));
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
                    input.name(),
                    "its cells have several nets on pin "
                        + Source.quote(pin)
                        + ", and new cells would have no power domain; map each domain by itself");
              }
            });
    for (KeptInstance instance : design.instances()) {
      if (instance.cell().behaviour() != null && library.model(instance.cell().name()).isEmpty()) {
        throw BadInputException.in(
            input.name(),
            "its cell "
                + Source.quote(instance.cell().name())
                + " is kept, and is not in "
                + library.name());
      }
    }
  }

  private TimingConstraints required(DesignConstraints stated) {
    return settings.requiredTime().isPresent()
        ? stated.timing().withRequiredTime(settings.requiredTime().getAsDouble())
        : stated.timing();
  }

  private Timing time(GateNetlist gates, @Nullable DesignConstraints stated) {
    return stated == null
        ? Timing.ofCells(gates, library)
        : Timing.underLoad(gates, library, required(stated));
  }

  /** The input's own cells, if they would be a valid result. */
  private Optional<GateNetlist> givenCells() {
    if (design.instances().size() != input.design().instances().size()
        || settings.cover() == MappingSettings.Cover.TREE) {
      return Optional.empty();
    }
    return input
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
    if (settings.relaxation().isPresent()) {
      return given.area() <= found.area() && given.delay() <= found.delay();
    }
    if (constraints == null) {
      return !settings.isBetter(found, given);
    }
    TimingGoal goal = goal(constraints);
    return goal.cost(given) <= goal.cost(found);
  }

  private TimingGoal goal(DesignConstraints stated) {
    return TimedFlow.goal(settings, required(stated));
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
          RegisterSizing.upsize(design, input.design().instances().size(), overloaded, library);
      if (larger.isEmpty()) {
        break;
      }
      design = larger.get();
      constraints = constrainer.apply(design).orElseThrow();
      best =
          new MappingFlow.Result(
              best.gates(), time(best.gates(), constraints), best.outcome(), best.usesChoices());
    }
    return best;
  }

  private void noteSpecialCells() {
    List<String> special =
        input.cells().map(GateNetlist::gates).orElse(List.of()).stream()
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
