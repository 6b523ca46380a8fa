package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.DesignRules;
import dev.gatesmith.cells.library.Edge;
import dev.gatesmith.cells.library.LibertyUnits;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.library.WireLoadModel;
import dev.gatesmith.cells.sdc.PathGrouping.Point;
import dev.gatesmith.cells.sdc.SdcObject.Kind;
import dev.gatesmith.cells.tcl.Interpreter;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.Endpoint;
import dev.gatesmith.cells.timing.PathGroup;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.cells.timing.TimingConstraints;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The constraints of one design: a constraint file, if there is one, resolved against the design's
 * ports and registers. What a file leaves open is as in OpenSTA: inputs are ideal and change at
 * time 0, outputs have no load, and the library's default wire load applies. Without a file, the
 * ports get the library's {@linkplain PortConditions#typical typical conditions}. Immutable.
 *
 * <pre>{@code
 * var registers = new GenericRegisters(design, PortConditions.typical(library));
 * SdcFile file = SdcFile.read(Path.of("alu.sdc"));
 * TimingConstraints constraints =
 *     new DesignConstraints(design, registers, library, file, Overrides.NONE).timing();
 * }</pre>
 */
public final class DesignConstraints {
  private final Design design;
  private final String fileName;
  private final StatedConstraints stated = new StatedConstraints();
  private final List<String> notes = new ArrayList<>();
  private final KeptPins kept;
  private final RegisterClocks clocking;
  private final KeptPoints keptPoints;
  private final TimingConstraints timing;

  public DesignConstraints(
      Design design,
      Registers registers,
      CellLibrary library,
      @Nullable SdcFile file,
      Overrides overrides) {
    this.design = design;
    fileName = file == null ? "" : file.name();
    kept = new KeptPins(design, library);
    if (file != null) {
      run(file, registers, library);
    }
    Overrides fixed = file == null ? Overrides.of(overrides.orTypical(library)) : overrides;
    clocking = new RegisterClocks(design, registers, kept, stated);
    keptPoints = new KeptPoints(design, kept, clocking, !stated.clocks.isEmpty());
    var grouping = new PathGrouping(fileName, stated, starts(), ends());
    List<PathGroup> constrained = file == null ? List.of() : grouping.constrained();
    WireLoadModel unlessOverridden =
        Objects.requireNonNullElse(
            stated.wireLoad, library.defaultWireLoad().orElse(WireLoadModel.NONE));
    timing =
        new TimingConstraints(
            drivers(registers, fixed),
            endpoints(registers, fixed),
            constrained.isEmpty() ? grouping.unconstrained() : constrained,
            fixed.wireLoad().orElse(unlessOverridden),
            designRules(),
            !constrained.isEmpty());
    noteWhatIsNotTimed(registers);
  }

  public TimingConstraints timing() {
    return timing;
  }

  /** Empty without a file. */
  public String fileName() {
    return fileName;
  }

  /** The period of each clock, in the order of their definitions. */
  public Map<String, Double> clockPeriods() {
    var periods = new LinkedHashMap<String, Double>();
    stated.clocks.forEach(clock -> periods.put(clock.name, clock.period));
    return Collections.unmodifiableMap(periods);
  }

  /** What was ignored or assumed. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }

  private void run(SdcFile file, Registers registers, CellLibrary library) {
    Interpreter tcl = file.interpreter(design.logic().inputCount() + design.outputCount());
    var objects = new ObjectQueries(tcl, design, registers, kept, stated);
    var units = new Units(tcl, library.units().orElse(LibertyUnits.DEFAULT));
    objects.defineCommands();
    units.defineCommands();
    new ClockCommands(tcl, objects, units, stated).defineCommands();
    new PortCommands(tcl, objects, units, stated, library).defineCommands();
    new ExceptionCommands(tcl, objects, units, stated).defineCommands();
    tcl.run(file.script());
    notes.addAll(tcl.notes());
  }

  private List<Driver> drivers(Registers registers, Overrides fixed) {
    var drivers = new ArrayList<Driver>();
    for (int i = 0; i < design.portInputCount(); i++) {
      var input = new SdcObject(Kind.INPUT, i);
      StatedConstraints.Port port = stated.port(input);
      Driver driver = fixed.driver().orElseGet(port::driver);
      if (!port.load().equals(RiseFall.ZERO) || stated.rules.containsKey(input)) {
        driver = driver.withRules(driver.rules().and(stated.rules(input))).alsoDriving(port.load());
      }
      drivers.add(driver);
    }
    drivers.addAll(keptPoints.drivers());
    for (int latch = 0; latch < design.latches().size(); latch++) {
      drivers.add(registers.output(latch, clocking.slew(latch, true)));
    }
    return drivers;
  }

  /** Properties count as outputs that no constraint can name. */
  private List<Endpoint> endpoints(Registers registers, Overrides fixed) {
    var endpoints = new ArrayList<Endpoint>();
    for (int i = 0; i < portAndPropertyCount(); i++) {
      var output = new SdcObject(Kind.OUTPUT, i);
      RiseFall load =
          fixed.outputLoad().isPresent()
              ? RiseFall.both(fixed.outputLoad().getAsDouble())
              : stated.port(output).load();
      endpoints.add(new Endpoint(load, 1, stated.rules(output), List.of(), RiseFall.ZERO));
    }
    endpoints.addAll(keptPoints.endpoints);
    for (int latch = 0; latch < design.latches().size(); latch++) {
      endpoints.add(registers.data(latch, clocking.slew(latch, false)));
    }
    endpoints.addAll(Collections.nCopies(clockPinCount(), Endpoint.CLOCK_PIN));
    return endpoints;
  }

  /** A limit on a clock's data paths is applied to the whole design. */
  private DesignRules designRules() {
    DesignRules rules = stated.rules(SdcObject.DESIGN);
    for (Clock clock : stated.clocks) {
      rules = rules.and(stated.rules(new SdcObject(Kind.CLOCK, clock.index)));
    }
    return rules;
  }

  private List<Point> starts() {
    var starts = new ArrayList<Point>();
    BitSet dataNodes = stated.clocks.isEmpty() ? new BitSet() : nodesThatReachData();
    for (int i = 0; i < design.portInputCount(); i++) {
      var input = new SdcObject(Kind.INPUT, i);
      List<Clock> clocks = stated.clocksAt(i);
      var launches = new ArrayList<>(stated.port(input).delays);
      if (clocks.isEmpty() && launches.isEmpty()) {
        launches.add(ExternalDelay.none(null));
      }
      for (Clock clock : dataNodes.get(i + 1) ? clocks : List.<Clock>of()) {
        Edge.BOTH.forEach(edge -> launches.add(ExternalDelay.ofClockAsData(clock.edge(edge))));
      }
      starts.add(new Point(input, launches));
    }
    starts.addAll(keptPoints.starts(dataNodes));
    starts.addAll(registerPoints());
    return starts;
  }

  private List<Point> ends() {
    var ends = new ArrayList<Point>();
    for (int i = 0; i < portAndPropertyCount(); i++) {
      var output = new SdcObject(Kind.OUTPUT, i);
      List<ExternalDelay> delays =
          stated.port(output).delays.stream()
              .filter(delay -> !delay.delay().equals(ExternalDelay.UNSET))
              .toList();
      ends.add(new Point(output, delays.isEmpty() ? List.of(ExternalDelay.none(null)) : delays));
    }
    ends.addAll(keptPoints.ends);
    ends.addAll(registerPoints());
    ends.addAll(Collections.nCopies(clockPinCount(), new Point(null, List.of())));
    return ends;
  }

  private List<Point> registerPoints() {
    var points = new ArrayList<Point>();
    for (int latch = 0; latch < design.latches().size(); latch++) {
      List<ExternalDelay> delays = clocking.edges(latch).stream().map(ExternalDelay::none).toList();
      points.add(
          new Point(
              new SdcObject(Kind.REGISTER, latch),
              delays.isEmpty() ? List.of(ExternalDelay.none(null)) : delays));
    }
    return points;
  }

  /** A design with kept instances has no properties. */
  private int portAndPropertyCount() {
    return design.firstNextState() - kept.ends.size();
  }

  private int clockPinCount() {
    return design.logic().outputCount() - design.firstClock();
  }

  /** A clock that reaches only clock pins launches no path, and so needs no group. */
  private BitSet nodesThatReachData() {
    Aig logic = design.logic();
    var nodes = new BitSet();
    for (int output = 0; output < design.firstClock(); output++) {
      if (keptPoints.isData(output)) {
        nodes.set(Literal.node(logic.output(output)));
      }
    }
    for (int gate = logic.nodeCount() - 1; gate >= logic.firstGate(); gate--) {
      if (nodes.get(gate)) {
        nodes.set(Literal.node(logic.fanin0(gate)));
        nodes.set(Literal.node(logic.fanin1(gate)));
      }
    }
    return nodes;
  }

  private void noteWhatIsNotTimed(Registers registers) {
    if (!timing.hasRequiredTimes()) {
      if (!stated.clocks.isEmpty()) {
        notes.add(fileName + ": no path has a required time, so the longest is reported");
      }
      return;
    }
    registers.notes().forEach(note -> notes.add(fileName + ": " + note));
    var unchecked = new ArrayList<String>();
    for (int i = 0; i < design.firstClock(); i++) {
      int output = i;
      if (keptPoints.isData(output)
          && timing.groups().stream()
              .allMatch(group -> group.requiredTimes().get(output).equals(PathGroup.UNCHECKED))) {
        int latch = i - design.firstNextState();
        unchecked.add(
            Source.quote(latch < 0 ? design.logicOutputNames().get(i) : registers.name(latch)));
      }
    }
    if (!unchecked.isEmpty()) {
      notes.add(fileName + ": no path is timed to " + Source.abridge(unchecked, ", "));
    }
    if (stated.clocks.size() > 1 && design.latches().stream().anyMatch(latch -> !latch.clocked())) {
      notes.add(
          fileName
              + ": the latches without a clock of their own run on "
              + Source.quote(clocking.implicitClocks().get(0).name));
    }
  }
}
