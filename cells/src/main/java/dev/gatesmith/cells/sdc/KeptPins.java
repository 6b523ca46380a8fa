package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.CellModel;
import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.library.TimingArc;
import dev.gatesmith.cells.library.TimingCheck;
import dev.gatesmith.cells.sdc.Registers.ClockSource;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.Endpoint;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.KeptInstance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The pins of a design's kept instances, as the starts and ends of paths. Registers, clock gates
 * and black boxes are numbered as registers, after the design's latches.
 */
final class KeptPins {
  /** What a pin is to the timer. */
  enum Role {
    DATA,
    /** Carries an ideal clock. */
    CLOCK,
    /** An input of a gate in the clock network, which is data unless a clock reaches it. */
    GATING,
    /** Only loads its net. */
    LOAD
  }

  /**
   * One bit of a pin.
   *
   * @param register -1 for a physical cell or a cell of the clock network
   * @param sources the port edges that launch or capture here, or that a clock pin carries
   */
  record Terminal(
      @Nullable CellModel model, String pin, int register, Role role, List<ClockSource> sources) {}

  private record Use(String cell, String pin, RiseFall clockSlew) {}

  /** One for each input of the logic that an instance drives. */
  final List<Terminal> starts = new ArrayList<>();

  /** One for each output of the logic that an instance reads. */
  final List<Terminal> ends = new ArrayList<>();

  private final Design design;
  private final ClockTracer tracer;
  private final List<String> names = new ArrayList<>();
  private final List<List<ClockSource>> clockSources = new ArrayList<>();
  private final Map<Use, Driver> drivers = new HashMap<>();
  private final Map<Use, Endpoint> endpoints = new HashMap<>();

  KeptPins(Design design, CellLibrary library) {
    this.design = design;
    tracer = new ClockTracer(design);
    for (KeptInstance instance : design.instances()) {
      CellModel model = library.model(instance.cell().name()).orElse(null);
      switch (instance.cell().kind()) {
        case PHYSICAL -> addEnds(instance, model, Role.LOAD, List.of());
        case CLOCK_LOGIC -> addClockLogic(instance, model);
        case REGISTER, CLOCK_GATE, BLACK_BOX -> addRegister(instance, model);
      }
    }
  }

  List<String> registerNames() {
    return names;
  }

  List<ClockSource> clockSources(int register) {
    return clockSources.get(register - design.latches().size());
  }

  /** The port edges that reach an output of the logic. */
  List<ClockSource> reaching(int output) {
    return tracer.sources(design.logic().output(output));
  }

  /** A clock's net and a pin without a model are ideal. */
  Driver driver(Terminal start, RiseFall clockSlew) {
    CellModel model = start.model;
    if (model == null || start.role == Role.CLOCK) {
      return Driver.ideal(clockSlew);
    }
    return drivers.computeIfAbsent(
        new Use(model.name(), start.pin, clockSlew),
        use -> Driver.register(model, start.pin, clockSlew));
  }

  /** A transparent latch is checked at its opening edge, where it needs no setup time. */
  Endpoint endpoint(Terminal end, RiseFall clockSlew) {
    CellModel model = end.model;
    if (model == null) {
      return new Endpoint(RiseFall.ZERO, 1, DesignRules.NONE, List.of(), clockSlew);
    }
    return endpoints.computeIfAbsent(
        new Use(model.name(), end.pin, clockSlew),
        use ->
            model
                .pin(end.pin)
                .map(
                    pin ->
                        new Endpoint(
                            pin.edgeCapacitance(),
                            pin.fanoutLoad(),
                            pin.rules(),
                            isTransparent(model.kept()) ? List.of() : checks(model, end.pin),
                            clockSlew))
                .orElse(Endpoint.port(0)));
  }

  /** Like an output delay: 0, but none on the edge that asserts an asynchronous control. */
  static RiseFall checkedEdges(Endpoint end) {
    double[] delays = {0, 0};
    for (Edge edge : Edge.BOTH) {
      if (!end.setups().isEmpty()
          && end.setups().stream()
              .allMatch(c -> c.kind() == TimingCheck.Kind.RECOVERY && c.dataEdge() != edge)) {
        delays[edge.index()] = Double.NEGATIVE_INFINITY;
      }
    }
    return new RiseFall(delays[Edge.RISE.index()], delays[Edge.FALL.index()]);
  }

  /** An enable must settle before the clock edge that takes its gate out of the idle state. */
  private void addClockLogic(KeptInstance instance, @Nullable CellModel model) {
    int node = design.portInputCount() + starts.size() + 1;
    Design behaviour = instance.cell().behaviour();
    boolean idlesHigh = behaviour != null && Literal.isNegated(behaviour.logic().output(0));
    Role role = instance.inputBits().size() == 1 ? Role.CLOCK : Role.GATING;
    addEnds(instance, model, role, tracer.sources(Literal.of(node, idlesHigh)));
    for (KeptInstance.Bit bit : instance.outputBits()) {
      starts.add(
          new Terminal(model, bit.name(), -1, Role.CLOCK, tracer.sources(Literal.of(node++))));
    }
  }

  private void addEnds(
      KeptInstance instance, @Nullable CellModel model, Role role, List<ClockSource> sources) {
    instance
        .inputBits()
        .forEach(bit -> ends.add(new Terminal(model, bit.port().name(), -1, role, sources)));
  }

  private void addRegister(KeptInstance instance, @Nullable CellModel model) {
    KeptCell cell = instance.cell();
    int register = design.latches().size() + names.size();
    var literals = new HashMap<String, Integer>();
    int output = design.portOutputCount() + ends.size();
    for (KeptInstance.Bit bit : instance.inputBits()) {
      literals.put(bit.port().name(), design.logic().output(output++));
    }
    List<ClockSource> own = trigger(cell, literals);
    names.add(instance.name());
    clockSources.add(own);
    for (KeptInstance.Bit bit : instance.inputBits()) {
      String pin = bit.port().name();
      Optional<TimingCheck> check =
          model == null || isTransparent(cell)
              ? Optional.empty()
              : checks(model, pin).stream()
                  .filter(c -> cell.clockPins().contains(c.clockPin()))
                  .findFirst();
      List<ClockSource> sources =
          check.map(c -> sources(literals, c.clockPin(), c.clockEdge())).orElse(own);
      Role role = cell.clockPins().contains(pin) ? Role.CLOCK : Role.DATA;
      ends.add(new Terminal(model, pin, register, role, sources));
    }
    for (KeptInstance.Bit bit : instance.outputBits()) {
      String pin = bit.port().name();
      int literal = Literal.of(design.portInputCount() + starts.size() + 1);
      starts.add(
          cell.kind() == KeptCell.Kind.CLOCK_GATE
              ? new Terminal(model, pin, register, Role.CLOCK, tracer.sources(literal))
              : new Terminal(
                  model, pin, register, Role.DATA, launch(model, pin, literals).orElse(own)));
    }
  }

  private Optional<List<ClockSource>> launch(
      @Nullable CellModel model, String pin, Map<String, Integer> literals) {
    for (TimingArc arc : model == null ? List.<TimingArc>of() : model.arcs()) {
      boolean rises = arc.kind() == TimingArc.Kind.RISING_CLOCK;
      if (arc.to().equals(pin) && (rises || arc.kind() == TimingArc.Kind.FALLING_CLOCK)) {
        return Optional.of(sources(literals, arc.from(), rises ? Edge.RISE : Edge.FALL));
      }
    }
    return Optional.empty();
  }

  /** The edges that clock or open a cell's latch; none for a black box. */
  private List<ClockSource> trigger(KeptCell cell, Map<String, Integer> literals) {
    Design behaviour = cell.behaviour();
    if (behaviour == null) {
      return List.of();
    }
    boolean isActiveLow = GenericRegisters.activeEdge(behaviour.latches().get(0)) == Edge.FALL;
    String clock = behaviour.logicOutputNames().get(behaviour.firstClock());
    var sources = new ArrayList<ClockSource>();
    for (String pin : new TreeSet<>(cell.clockPins())) {
      boolean inverts = TimingArc.Sense.of(behaviour, pin, clock) == TimingArc.Sense.NEGATIVE_UNATE;
      sources.addAll(sources(literals, pin, inverts == isActiveLow ? Edge.RISE : Edge.FALL));
    }
    return sources;
  }

  private List<ClockSource> sources(Map<String, Integer> literals, String pin, Edge edge) {
    int literal = literals.getOrDefault(pin, Literal.FALSE);
    return tracer.sources(Literal.negateIf(literal, edge == Edge.FALL));
  }

  private static boolean isTransparent(@Nullable KeptCell cell) {
    Design behaviour =
        cell == null || cell.kind() != KeptCell.Kind.REGISTER ? null : cell.behaviour();
    return behaviour != null && !behaviour.latches().get(0).trigger().isEdge();
  }

  private static List<TimingCheck> checks(CellModel model, String pin) {
    return model.checks().stream()
        .filter(check -> check.pin().equals(pin))
        .filter(
            check ->
                check.kind() == TimingCheck.Kind.SETUP || check.kind() == TimingCheck.Kind.RECOVERY)
        .toList();
  }
}
