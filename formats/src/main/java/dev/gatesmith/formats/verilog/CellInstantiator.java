package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.InstanceDetails;
import dev.gatesmith.formats.nets.LinkOptions;
import dev.gatesmith.formats.verilog.ModuleSyntax.Argument;
import dev.gatesmith.formats.verilog.ModuleSyntax.Instance;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Connects the library cells and black boxes within one module. */
final class CellInstantiator {
  private final Scope scope;
  private final Connections connections;
  private final Hierarchy hierarchy;

  CellInstantiator(Connections connections, Hierarchy hierarchy) {
    this.connections = connections;
    this.hierarchy = hierarchy;
    scope = connections.scope();
  }

  /** An instance of something that no file defines. */
  void addFromLibrary(Instance instance, int copies) {
    LinkOptions linking = hierarchy.linking;
    List<String> pins = instance.connections().stream().map(Argument::name).toList();
    Optional<KeptCell> kept = linking.keptCell(instance.type(), pins, scope.source());
    if (kept.isPresent()) {
      connections.requireNamedPins(instance);
      addKept(instance, kept.get(), Map.of(), copies);
    } else {
      Cell cell = linking.cell(instance.type(), scope.source(), instance.line());
      connections.requireNamedPins(instance);
      addLogic(instance, cell, copies);
    }
  }

  /** An empty module declares a cell of the library, or else is a black box. */
  void addFromStub(Instance instance, ModuleSyntax stub, int copies) {
    Map<Integer, ParameterValue> overrides = connections.overrides(instance, stub);
    ElaboratedModule declared = hierarchy.elaborate(stub, overrides, instance.line());
    Instance named = withNamedPins(instance, declared.portNames());
    if (hierarchy.linking.hasCell(stub.name)) {
      addFromLibrary(named, copies);
      return;
    }
    var ports = new ArrayList<Port>();
    var passive = new ArrayList<Port>();
    for (int i = 0; i < declared.ports().size(); i++) {
      Net net = declared.ports().get(i);
      Port port = net.asPort(declared.portNames().get(i));
      boolean isSupply = !port.output() && LinkOptions.isSupplyName(port.name());
      (net.role == ModuleSyntax.Role.INOUT || isSupply ? passive : ports).add(port);
    }
    var parameters = new HashMap<String, String>();
    overrides.forEach((id, value) -> parameters.put(stub.names.name(id), number(value)));
    addKept(
        named,
        KeptCell.withoutBehaviour(stub.name, ports, passive, Set.of(), true),
        parameters,
        copies);
  }

  private static String number(ParameterValue value) {
    BigInteger bits = value.number().mod(BigInteger.ONE.shiftLeft(value.width()));
    return value.width() + (value.signed() ? "'sh" : "'h") + bits.toString(16);
  }

  private Instance withNamedPins(Instance instance, List<String> ports) {
    if (instance.connections().stream().noneMatch(pin -> pin.name().isEmpty())) {
      return instance;
    }
    List<Optional<Expression>> values = connections.ofPorts(instance, ports);
    var named = new ArrayList<Argument>();
    for (int i = 0; i < ports.size(); i++) {
      named.add(new Argument(ports.get(i), values.get(i)));
    }
    return new Instance(
        instance.type(),
        false,
        instance.name(),
        instance.array(),
        List.of(),
        named,
        instance.line());
  }

  private void addLogic(Instance instance, Cell cell, int copies) {
    var pins = new ArrayList<>(cell.inputPins());
    pins.addAll(cell.outputPins());
    var passive = new ArrayList<Port>();
    for (Argument pin : instance.connections()) {
      if (cell.ignoredPins().contains(pin.name())) {
        passive.add(Port.scalar(pin.name(), false));
      }
    }
    addUndeclaredSupplies(instance, pins, passive);
    List<Optional<Expression>> values = connections.ofPorts(instance, names(pins, passive));
    int[][] inputs = new int[cell.inputPins().size()][];
    Arrays.setAll(inputs, pin -> connections.input(values.get(pin), 1, copies));
    int[][] outputs = new int[cell.outputPins().size()][copies];
    int[] fanins = new int[inputs.length];
    for (int copy = 0; copy < copies; copy++) {
      for (int pin = 0; pin < fanins.length; pin++) {
        fanins[pin] = inputs[pin][copy];
      }
      var details =
          new InstanceDetails(
              name(instance, copy, copies), Map.of(), passiveNets(passive, values, copy, copies));
      int first = scope.graph.addCell(cell, details, fanins);
      for (int pin = 0; pin < outputs.length; pin++) {
        outputs[pin][copy] = Literal.of(first + pin);
      }
    }
    for (int pin = 0; pin < outputs.length; pin++) {
      connections.output(values.get(inputs.length + pin), outputs[pin], false, copies);
    }
  }

  private void addKept(
      Instance instance, KeptCell cell, Map<String, String> parameters, int copies) {
    List<String> pins = cell.ports().stream().map(Port::name).toList();
    var passive = new ArrayList<>(cell.passivePorts());
    addUndeclaredSupplies(instance, pins, passive);
    List<Optional<Expression>> values = connections.ofPorts(instance, names(pins, passive));
    int[][] bits = new int[pins.size()][];
    for (int pin = 0; pin < bits.length; pin++) {
      Port port = cell.ports().get(pin);
      bits[pin] =
          port.output()
              ? targets(values.get(pin), port, copies)
              : connections.input(values.get(pin), port.width(), copies);
    }
    for (int copy = 0; copy < copies; copy++) {
      var inputs = new IntList();
      var outputs = new IntList();
      for (int pin = 0; pin < bits.length; pin++) {
        Port port = cell.ports().get(pin);
        Arrays.stream(bits[pin], copy * port.width(), (copy + 1) * port.width())
            .forEach((port.output() ? outputs : inputs)::add);
      }
      var details =
          new InstanceDetails(
              name(instance, copy, copies), parameters, passiveNets(passive, values, copy, copies));
      scope.graph.addKept(cell, details, inputs.toArray(), outputs.toArray());
    }
  }

  /** The wires that an output pin drives, copy after copy. Its upper bits may be left open. */
  private int[] targets(Optional<Expression> value, Port port, int copies) {
    int[] wires = value.map(connections.evaluator()::target).orElse(new int[0]);
    int total = connections.evaluator().requireWidth((long) port.width() * copies);
    if (wires.length > total || (copies > 1 && wires.length > 0 && wires.length < total)) {
      throw scope.error(
          "pin %s drives %s bits, but its connection has %s"
              .formatted(Source.quote(port.name()), total, wires.length));
    }
    int[] padded = Arrays.copyOf(wires, total);
    Arrays.fill(padded, wires.length, total, Literal.NONE);
    return padded;
  }

  /** Many Liberty files leave out the supply pins, or those of the wells. */
  private static void addUndeclaredSupplies(
      Instance instance, List<String> signalPins, List<Port> passive) {
    for (Argument pin : instance.connections()) {
      if (!signalPins.contains(pin.name())
          && LinkOptions.isSupplyName(pin.name())
          && passive.stream().noneMatch(port -> port.name().equals(pin.name()))) {
        passive.add(Port.scalar(pin.name(), false));
      }
    }
  }

  private static List<String> names(List<String> signalPins, List<Port> passive) {
    var names = new ArrayList<>(signalPins);
    passive.forEach(port -> names.add(port.name()));
    return names;
  }

  /** The passive pins have the last of the values. */
  private Map<String, List<Integer>> passiveNets(
      List<Port> passive, List<Optional<Expression>> values, int copy, int copies) {
    var nets = new HashMap<String, List<Integer>>();
    for (int pin = 0; pin < passive.size(); pin++) {
      Optional<Expression> value = values.get(values.size() - passive.size() + pin);
      int width = passive.get(pin).width();
      if (value.isPresent()) {
        int[] given = connections.evaluator().term(value.get()).bits();
        int from = given.length == (long) width * copies ? copy * width : 0;
        int to = Math.min(given.length, from + width);
        nets.put(passive.get(pin).name(), Arrays.stream(given, from, to).boxed().toList());
      }
    }
    return Map.copyOf(nets);
  }

  private static String name(Instance instance, int copy, int copies) {
    String name = instance.name().isEmpty() ? instance.type() : instance.name();
    return copies == 1 ? name : name + "_" + copy;
  }
}
