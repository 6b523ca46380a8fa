package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.arithmetic.Words;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.BuiltInCell;
import dev.gatesmith.formats.nets.NetGraph;
import dev.gatesmith.formats.verilog.ModuleSyntax.Argument;
import dev.gatesmith.formats.verilog.ModuleSyntax.Instance;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Connects the gate primitives, modules, latches and library cells within one module. */
final class Instantiator {

  private final Scope scope;
  private final NetGraph graph;
  private final Evaluator evaluator;
  private final Hierarchy hierarchy;
  private final int implicitClock;

  /** {@code implicitClock} is the literal of the input that stands for it, if there is one. */
  Instantiator(Scope scope, Evaluator evaluator, Hierarchy hierarchy, int implicitClock) {
    this.scope = scope;
    this.evaluator = evaluator;
    this.hierarchy = hierarchy;
    this.implicitClock = implicitClock;
    graph = scope.graph;
  }

  void add(Instance instance) {
    graph.setLine(instance.line());
    int copies = instance.array().map(this::count).orElse(1);
    ModuleSyntax module = hierarchy.modules.get(instance.type());
    if (instance.primitive()) {
      addPrimitive(instance, copies);
    } else if (module == null) {
      addUndefined(instance, copies);
    } else if (module.latchKind.isPresent()) {
      addLatch(instance, module.latchKind.get(), copies);
    } else {
      addModule(instance, module, copies);
    }
  }

  private int count(ModuleSyntax.Range range) {
    int span = evaluator.integer(range.left()) - evaluator.integer(range.right());
    return evaluator.requireWidth(Math.abs(span) + 1L);
  }

  private void addPrimitive(Instance instance, int copies) {
    List<Argument> pins = instance.connections();
    if (pins.size() < 2
        || pins.stream().anyMatch(p -> !p.name().isEmpty() || p.value().isEmpty())) {
      throw scope.error(
          "'" + instance.type() + "' takes its output and then its inputs, by position");
    }
    String type = instance.type();
    int outputs = type.equals("buf") || type.equals("not") ? pins.size() - 1 : 1;
    int[][] inputs = new int[pins.size() - outputs][];
    Arrays.setAll(inputs, i -> input(pins.get(outputs + i).value(), 1, copies));
    int[] results = new int[copies];
    int[] fanins = new int[inputs.length];
    for (int copy = 0; copy < copies; copy++) {
      for (int i = 0; i < fanins.length; i++) {
        fanins[i] = inputs[i][copy];
      }
      int literal =
          switch (type) {
            case "or", "nor" -> graph.orAll(fanins, fanins.length);
            case "xor", "xnor" -> graph.xorAll(fanins, fanins.length);
            default -> graph.andAll(fanins, fanins.length);
          };
      results[copy] = Literal.negateIf(literal, type.startsWith("n") || type.equals("xnor"));
    }
    for (Argument pin : pins.subList(0, outputs)) {
      int[] wires = evaluator.target(pin.value().orElseThrow());
      if (wires.length != copies) {
        throw scope.error(
            "'" + type + "' drives one bit; for a bus, use assign or one gate for each bit");
      }
      scope.drive(wires, results);
    }
  }

  /** An instance of something that no file defines must be a built-in cell or a library's. */
  private void addUndefined(Instance instance, int copies) {
    Optional<BuiltInCell> builtIn = hierarchy.linking.builtInCell(instance.type());
    if (instance.type().equals(BuiltInCell.LUT)) {
      addLut(instance, copies);
    } else if (builtIn.isPresent()) {
      addBuiltIn(instance, builtIn.get(), builtIn.get().inputPins(), 1, copies);
    } else {
      addCell(instance, copies);
    }
  }

  private void addLut(Instance instance, int copies) {
    List<Optional<Expression>> parameters =
        match(instance, instance.parameters(), List.of("WIDTH", "LUT"), "parameter");
    int width = parameters.get(0).map(evaluator::integer).orElse(0);
    if (width < 1 || parameters.get(1).isEmpty()) {
      throw scope.error("'$lut' needs the parameters WIDTH, of at least 1, and LUT");
    }
    Source source = scope.source();
    source.requireWithin(width, source.limits().tableInputs(), "inputs", instance.line());
    int[] entries = evaluator.assigned(parameters.get(1).get(), 1 << width);
    BigInteger value = evaluator.constant(TypedExpression.of(entries, false));
    var table = new BitSet();
    IntStream.range(0, entries.length).filter(value::testBit).forEach(table::set);
    addBuiltIn(
        instance, BuiltInCell.lut(width, table, hierarchy.functions), List.of("A"), width, copies);
  }

  /** Each of {@code inputPorts} carries {@code width} of the cell's input pins, in order. */
  private void addBuiltIn(
      Instance instance, BuiltInCell cell, List<String> inputPorts, int width, int copies) {
    requireNamedPins(instance);
    var ports = new ArrayList<>(inputPorts);
    ports.add(cell.outputPin());
    List<Optional<Expression>> connections = match(instance, instance.connections(), ports, "port");
    int[][] inputs = new int[inputPorts.size()][];
    Arrays.setAll(inputs, port -> input(connections.get(port), width, copies));
    int[] outputs = connections.get(inputs.length).map(evaluator::target).orElse(new int[0]);
    if (outputs.length != copies && outputs.length > 0) {
      throw scope.error(Source.quote(instance.type()) + " drives one bit");
    }
    int[] fanins = new int[inputs.length * width];
    for (int copy = 0; copy < outputs.length; copy++) {
      for (int port = 0; port < inputs.length; port++) {
        System.arraycopy(inputs[port], copy * width, fanins, port * width, width);
      }
      cell.addTo(graph, fanins, Literal.node(outputs[copy]));
    }
  }

  private void requireNamedPins(Instance instance) {
    if (instance.connections().stream().anyMatch(pin -> pin.name().isEmpty())) {
      throw scope.error(
          "the pins of library cell "
              + Source.quote(instance.type())
              + " must be connected by name");
    }
  }

  private void addCell(Instance instance, int copies) {
    Cell cell = hierarchy.linking.cell(instance.type(), scope.source(), instance.line());
    requireNamedPins(instance);
    var pins = new ArrayList<>(cell.inputPins());
    pins.addAll(cell.outputPins());
    pins.addAll(cell.ignoredPins());
    List<Optional<Expression>> connections = match(instance, instance.connections(), pins, "port");
    int[][] inputs = new int[cell.inputPins().size()][];
    Arrays.setAll(inputs, pin -> input(connections.get(pin), 1, copies));
    int[][] outputs = new int[cell.outputPins().size()][copies];
    int[] fanins = new int[inputs.length];
    for (int copy = 0; copy < copies; copy++) {
      for (int pin = 0; pin < fanins.length; pin++) {
        fanins[pin] = inputs[pin][copy];
      }
      int first = graph.addCell(cell, fanins);
      for (int pin = 0; pin < outputs.length; pin++) {
        outputs[pin][copy] = Literal.of(first + pin);
      }
    }
    for (int pin = 0; pin < outputs.length; pin++) {
      output(connections.get(inputs.length + pin), outputs[pin], false, copies);
    }
  }

  /** The latch takes the name of the net that it drives. */
  private void addLatch(Instance instance, LatchModules.Kind kind, int copies) {
    List<Optional<Expression>> pins = match(instance, instance.connections(), kind.pins(), "port");
    int[] state = pins.get(2).map(evaluator::target).orElse(new int[0]);
    if (pins.contains(Optional.<Expression>empty()) || state.length != copies) {
      throw scope.error("a latch needs one bit on each of " + String.join(", ", kind.pins()));
    }
    Latch.Reset reset =
        match(instance, instance.parameters(), List.of("INIT"), "parameter")
            .get(0)
            .map(this::reset)
            .orElse(Latch.Reset.UNKNOWN);
    int[] clocks = input(pins.get(0), 1, copies);
    int[] next = input(pins.get(1), 1, copies);
    int[] clears = kind.async().hasClear() ? input(pins.get(3), 1, copies) : new int[copies];
    int[] presets =
        kind.async().hasPreset() ? input(pins.get(pins.size() - 1), 1, copies) : new int[copies];
    for (int copy = 0; copy < copies; copy++) {
      boolean clocked = clocks[copy] != implicitClock || kind.async() != Latch.AsyncControls.NONE;
      boolean plain = !clocked && kind.trigger() == Latch.Trigger.RISING_EDGE;
      int wire = Literal.node(state[copy]);
      var latch =
          new Latch(
              scope.wireName(wire),
              reset,
              plain ? Latch.Trigger.UNSPECIFIED : kind.trigger(),
              clocked,
              kind.async());
      graph.addLatch(
          latch,
          wire,
          new NetGraph.LatchPins(next[copy], clocks[copy], clears[copy], presets[copy]));
    }
  }

  private Latch.Reset reset(Expression value) {
    if (value instanceof Expression.Constant constant && constant.unknown()) {
      return Latch.Reset.DONT_CARE;
    }
    return evaluator.constant(evaluator.term(value)).testBit(0)
        ? Latch.Reset.ONE
        : Latch.Reset.ZERO;
  }

  private void addModule(Instance instance, ModuleSyntax module, int copies) {
    ElaboratedModule inner =
        hierarchy.elaborate(module, overrides(instance, module), instance.line());
    List<Optional<Expression>> connections =
        match(instance, instance.connections(), inner.portNames(), "port");
    var made = new ArrayList<NetGraph.Instance>();
    String name = instance.name().isEmpty() ? instance.type() : instance.name();
    for (int copy = 0; copy < copies; copy++) {
      made.add(graph.instantiate(inner.scope().graph, copies == 1 ? name : name + "_" + copy));
    }
    for (int i = 0; i < connections.size(); i++) {
      Net port = inner.ports().get(i);
      int width = port.width();
      if (port.isOutput()) {
        int first = graph.addWires(evaluator.requireWidth((long) width * copies));
        int[] bits = new int[width * copies];
        for (int bit = 0; bit < bits.length; bit++) {
          made.get(bit / width).connectOutput(port.firstWire + bit % width, first + bit);
          bits[bit] = Literal.of(first + bit);
        }
        output(connections.get(i), bits, port.signed, copies);
      } else {
        int[] bits = input(connections.get(i), width, copies);
        for (int bit = 0; bit < bits.length; bit++) {
          made.get(bit / width).connectInput(port.firstWire + bit % width, bits[bit]);
        }
      }
    }
  }

  private Map<Integer, ParameterValue> overrides(Instance instance, ModuleSyntax module) {
    if (instance.parameters().isEmpty()) {
      return Map.of();
    }
    module.requireReadable();
    List<Integer> ids =
        module.parameters.stream().filter(p -> !p.local()).map(ModuleSyntax.Parameter::id).toList();
    List<String> names = ids.stream().map(module.names::name).toList();
    List<Optional<Expression>> values = match(instance, instance.parameters(), names, "parameter");
    var overrides = new HashMap<Integer, ParameterValue>();
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i).isPresent()) {
        long unknownsBefore = evaluator.unknownsRead();
        TypedExpression term = evaluator.term(values.get(i).get());
        overrides.put(
            ids.get(i),
            new ParameterValue(
                evaluator.constant(term),
                term.width(),
                term.signed(),
                evaluator.unknownsRead() != unknownsBefore));
      }
    }
    return overrides;
  }

  /** The argument for each of the formal names, which may be missing. */
  private List<Optional<Expression>> match(
      Instance instance, List<Argument> arguments, List<String> formals, String what) {
    evaluator.spend(formals.size());
    var matched =
        new ArrayList<Optional<Expression>>(Collections.nCopies(formals.size(), Optional.empty()));
    Map<String, Integer> positions = null;
    var seen = new BitSet();
    for (int i = 0; i < arguments.size(); i++) {
      String name = arguments.get(i).name();
      int position = i;
      if (name.isEmpty() != arguments.get(0).name().isEmpty()) {
        throw scope.error("each " + what + " must go by name, or each by position");
      } else if (name.isEmpty() && i >= formals.size()) {
        throw scope.error(
            Source.quote(instance.type()) + " has only " + formals.size() + " " + what + "s");
      } else if (!name.isEmpty() && (i >= formals.size() || !formals.get(i).equals(name))) {
        positions = positions == null ? positions(formals) : positions;
        position = positions.getOrDefault(name, -1);
      }
      if (position < 0 || seen.get(position)) {
        String cause = position < 0 ? " does not exist" : " is given twice";
        throw scope.error(
            what + " " + Source.quote(name) + " of " + Source.quote(instance.type()) + cause);
      }
      seen.set(position);
      matched.set(position, arguments.get(i).value());
    }
    return matched;
  }

  private static Map<String, Integer> positions(List<String> names) {
    var positions = new HashMap<String, Integer>();
    for (int i = 0; i < names.size(); i++) {
      positions.put(names.get(i), i);
    }
    return positions;
  }

  /**
   * The bits on an input port, copy after copy. In an array of instances, a connection as wide as
   * the port goes to every copy, and a wider one is split among them.
   */
  private int[] input(Optional<Expression> connection, int width, int copies) {
    int total = evaluator.requireWidth((long) width * copies);
    if (connection.isEmpty()) {
      int[] open = new int[total];
      Arrays.fill(open, Literal.NONE);
      return open;
    }
    if (copies == 1) {
      return evaluator.assigned(connection.get(), width);
    }
    int[] given = evaluator.term(connection.get()).bits();
    if (given.length != width && given.length != total) {
      throw badArrayWidth(given.length, total);
    }
    return IntStream.range(0, total).map(bit -> given[bit % given.length]).toArray();
  }

  private void output(Optional<Expression> connection, int[] bits, boolean signed, int copies) {
    if (connection.isPresent()) {
      int[] wires = evaluator.target(connection.get());
      if (copies > 1 && wires.length != bits.length) {
        throw badArrayWidth(wires.length, bits.length);
      }
      scope.drive(wires, Words.resize(bits, wires.length, signed));
    }
  }

  private BadInputException badArrayWidth(int given, int needed) {
    return scope.error(
        "a connection has " + given + " bits, but the array of instances has " + needed);
  }
}
