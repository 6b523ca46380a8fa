package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.KeptInstance;
import dev.gatesmith.circuit.netlist.KeptParts;
import dev.gatesmith.circuit.netlist.LatchAlias;
import dev.gatesmith.circuit.netlist.PassiveNet;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Makes the two designs of a {@link Netlist} from a flat graph. */
final class NetlistViews {
  private final FlatGraph flat;
  private final String name;
  private final Boundary ports;
  private final Map<Integer, String> portOfWire = new HashMap<>();

  /** {@code ports} has no latches and no instances. */
  NetlistViews(FlatGraph flat, String name, Boundary ports) {
    this.flat = flat;
    this.name = name;
    this.ports = ports;
  }

  Netlist read() {
    CutPoints atState = flat.atState();
    var converter = new AigConverter(flat, atState);
    Aig logic = converter.resolve();
    Design function = design(logic, atState, Map.of(), false, Map.of());
    List<LatchAlias> aliases = aliases(converter, function);
    Map<String, List<PassiveNet>> supplies = cellSupplies();
    if (flat.kept.isEmpty() && supplies.isEmpty()) {
      return new Netlist(function, function, CellTracer.trace(flat, atState), aliases);
    }
    noteBlackBoxes(function);
    CutPoints atInstances = atInstances();
    Design structure =
        design(
            new AigConverter(flat, atInstances).resolveOutputs(),
            atInstances,
            netNames(atInstances),
            true,
            supplies);
    return new Netlist(function, structure, CellTracer.trace(flat, atInstances), aliases);
  }

  private void noteBlackBoxes(Design function) {
    List<String> cells =
        function.instances().stream()
            .map(box -> Source.quote(box.cell().name()))
            .distinct()
            .toList();
    if (!cells.isEmpty()) {
      flat.graph.source.note(
          "read as black boxes, through which no path is followed: " + Source.abridge(cells, ", "));
    }
  }

  /** Cut at every kept instance, the clock network's cells among them, and at the other latches. */
  private CutPoints atInstances() {
    var instances = new ArrayList<KeptSite>();
    var stateWires = new BitSet();
    for (KeptSite site : flat.kept) {
      instances.add(isOnUndrivenNet(site) ? site.withOpenInputs() : site);
      stateWires.set(site.stateWire());
    }
    var clockCells = new IdentityHashMap<Cell, KeptCell>();
    for (NetGraph.CellSite site : ClockNetwork.of(flat)) {
      KeptCell cell = clockCells.computeIfAbsent(site.cell(), KeptCell::inClockNetwork);
      instances.add(
          new KeptSite(cell, site.details(), Set.of(), site.inputs(), site.firstWire(), 0));
    }
    return CutPoints.of(
        flat,
        instances,
        flat.latches.stream().filter(site -> !stateWires.get(site.wire())).toList());
  }

  /** Only a physical cell can be, since nothing depends on its inputs. */
  private boolean isOnUndrivenNet(KeptSite site) {
    return site.cell().kind() == KeptCell.Kind.PHYSICAL
        && Arrays.stream(site.inputs().toArray())
            .allMatch(bit -> bit == Literal.NONE || !flat.graph.isDriven(flat.driver(bit)));
  }

  /** The net on each output wire of an instance: an output port's, if it drives one. */
  private Map<Integer, String> netNames(CutPoints cuts) {
    var outputs = new BitSet();
    cuts.instances()
        .forEach(site -> outputs.set(site.firstWire(), site.firstWire() + site.outputCount()));
    var names = new HashMap<Integer, String>();
    for (int i = 0; i < flat.portOutputs.size(); i++) {
      names.putIfAbsent(flat.driver(flat.portOutputs.get(i)), ports.outputs().get(i));
    }
    for (int wire = 1; wire < flat.graph.left.size(); wire++) {
      int driver = flat.graph.aliasOf(wire);
      if (flat.graph.isWire(Literal.of(wire))
          && outputs.get(driver)
          && !flat.name(wire).isEmpty()) {
        names.putIfAbsent(driver, flat.name(wire));
      }
    }
    return names;
  }

  /**
   * @param nets names some wires; the other cut points are named after their pins
   * @param isStructure whether a pin's name keeps the slashes of its path, which two files that are
   *     compared need not share
   */
  private Design design(
      Aig logic,
      CutPoints cuts,
      Map<Integer, String> nets,
      boolean isStructure,
      Map<String, List<PassiveNet>> supplies) {
    var inputs = new ArrayList<>(ports.inputs());
    var outputs = new ArrayList<>(ports.outputs());
    var instances = new ArrayList<KeptInstance>();
    for (KeptSite site : cuts.instances()) {
      KeptInstance instance = instance(site, nets, isStructure);
      instances.add(instance);
      String path = (isStructure ? instance.name() : instance.name().replace('/', '.')) + "/";
      int wire = site.firstWire();
      for (KeptInstance.Bit bit : instance.outputBits()) {
        inputs.add(nets.getOrDefault(wire++, path + bit.name()));
      }
      instance.inputBits().forEach(bit -> outputs.add(path + bit.name()));
    }
    var kept = new KeptParts(instances, ports.kept().inoutPorts(), supplies);
    return new Design(
        name, logic, new Boundary(inputs, outputs, cuts.latches(), List.of(), ports.ports(), kept));
  }

  private KeptInstance instance(KeptSite site, Map<Integer, String> nets, boolean isStructure) {
    var open = new HashSet<>(site.openPins());
    int wire = site.firstWire();
    for (Port port : site.cell().outputPorts()) {
      if (isStructure && !nets.containsKey(wire)) {
        open.add(port.name());
      }
      wire += port.width();
    }
    var passive = new HashMap<String, List<PassiveNet>>();
    site.details()
        .passive()
        .forEach((pin, bits) -> passive.put(pin, bits.stream().map(this::passiveNet).toList()));
    return new KeptInstance(
        site.cell(), site.details().name(), site.details().parameters(), open, passive);
  }

  /** Of the logic cells that have their supplies connected. */
  private Map<String, List<PassiveNet>> cellSupplies() {
    Map<String, Set<PassiveNet>> common = null;
    for (NetGraph.CellSite site : flat.cells) {
      Map<String, List<Integer>> pins = site.details().passive();
      if (!pins.isEmpty()) {
        if (common == null) {
          common = new TreeMap<>();
          for (String pin : pins.keySet()) {
            common.put(pin, new LinkedHashSet<>());
          }
        }
        common.keySet().retainAll(pins.keySet());
        common.forEach(
            (pin, nets) -> nets.add(passiveNet(pins.getOrDefault(pin, List.of(0)).get(0))));
      }
    }
    var supplies = new HashMap<String, List<PassiveNet>>();
    if (common != null) {
      common.forEach((pin, nets) -> supplies.put(pin, List.copyOf(nets)));
    }
    return supplies;
  }

  private PassiveNet passiveNet(int literal) {
    for (int i = portOfWire.size(); i < flat.portInputs.size(); i++) {
      portOfWire.put(flat.portInputs.get(i), ports.inputs().get(i));
    }
    int wire = flat.driver(literal);
    String port = portOfWire.get(wire);
    int value = wire == 0 ? literal : flat.graph.left.get(wire);
    if (port != null) {
      return new PassiveNet(port, PassiveNet.Kind.PORT);
    } else if (value == NetGraph.UNDRIVEN) {
      return new PassiveNet(flat.name(wire), PassiveNet.Kind.UNDRIVEN);
    } else if (value == Literal.TRUE || value == Literal.FALSE) {
      PassiveNet.Kind kind = value == Literal.TRUE ? PassiveNet.Kind.ONE : PassiveNet.Kind.ZERO;
      return new PassiveNet(wire == 0 ? "" : flat.name(wire), kind);
    }
    throw flat.graph.source.error(
        flat.graph.lines.get(Literal.node(literal)),
        "net "
            + Source.quote(flat.name(Literal.node(literal)))
            + " is driven by logic, but is on a supply or inout pin");
  }

  private List<LatchAlias> aliases(AigConverter converter, Design function) {
    var aliases = new ArrayList<LatchAlias>();
    int firstLatchNode = function.inputCount() + 1;
    for (KeptSite site : flat.kept) {
      if (site.stateWire() != 0) {
        int latch = Literal.node(converter.literal(site.stateWire())) - firstLatchNode;
        aliases.add(new LatchAlias(latch, site.details().name(), LatchAlias.Kind.INSTANCE));
      }
    }
    for (int wire = 1; wire < flat.graph.left.size() && !flat.latches.isEmpty(); wire++) {
      int literal = converter.literal(wire);
      int latch = Literal.node(literal) - firstLatchNode;
      if (literal > 0
          && latch >= 0
          && latch < flat.latches.size()
          && flat.graph.left.get(wire) > 0) {
        LatchAlias.Kind kind =
            Literal.isNegated(literal) ? LatchAlias.Kind.INVERTED_NET : LatchAlias.Kind.NET;
        String net = flat.name(wire);
        if (!net.isEmpty()) {
          aliases.add(new LatchAlias(latch, net, kind));
        }
      }
    }
    return aliases;
  }
}
