package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.LatchPins;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.BuiltInCell;
import dev.gatesmith.formats.nets.NetGraph;
import dev.gatesmith.formats.verilog.ModuleSyntax.Argument;
import dev.gatesmith.formats.verilog.ModuleSyntax.Instance;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Connects the gate primitives, modules, latches and library cells within one module. */
final class Instantiator {

  private final Scope scope;
  private final NetGraph graph;
  private final Evaluator evaluator;
  private final Hierarchy hierarchy;
  private final Connections wiring;
  private final CellInstantiator cells;
  private final int implicitClock;

  /** {@code implicitClock} is the literal of the input that stands for it, if there is one. */
  Instantiator(Scope scope, Evaluator evaluator, Hierarchy hierarchy, int implicitClock) {
    this.scope = scope;
    this.evaluator = evaluator;
    this.hierarchy = hierarchy;
    this.implicitClock = implicitClock;
    graph = scope.graph;
    wiring = new Connections(scope, evaluator);
    cells = new CellInstantiator(wiring, hierarchy);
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
    } else if (module.isStub() && hierarchy.linking.builtInCell(module.name).isPresent()) {
      addUndefined(instance, copies);
    } else if (module.isStub()) {
      cells.addFromStub(instance, module, copies);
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
    Arrays.setAll(inputs, i -> wiring.input(pins.get(outputs + i).value(), 1, copies));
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
      cells.addFromLibrary(instance, copies);
    }
  }

  private void addLut(Instance instance, int copies) {
    List<Optional<Expression>> parameters =
        wiring.match(instance, instance.parameters(), List.of("WIDTH", "LUT"), "parameter");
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
    wiring.requireNamedPins(instance);
    var ports = new ArrayList<>(inputPorts);
    ports.add(cell.outputPin());
    List<Optional<Expression>> connections = wiring.ofPorts(instance, ports);
    int[][] inputs = new int[inputPorts.size()][];
    Arrays.setAll(inputs, port -> wiring.input(connections.get(port), width, copies));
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

  /** The latch takes the name of the net that it drives. */
  private void addLatch(Instance instance, LatchModules.Kind kind, int copies) {
    List<Optional<Expression>> pins = wiring.ofPorts(instance, kind.pins());
    int[] state = pins.get(2).map(evaluator::target).orElse(new int[0]);
    if (pins.contains(Optional.<Expression>empty()) || state.length != copies) {
      throw scope.error("a latch needs one bit on each of " + String.join(", ", kind.pins()));
    }
    Latch.Reset reset =
        wiring
            .match(instance, instance.parameters(), List.of("INIT"), "parameter")
            .get(0)
            .map(this::reset)
            .orElse(Latch.Reset.UNKNOWN);
    int[] clocks = wiring.input(pins.get(0), 1, copies);
    int[] next = wiring.input(pins.get(1), 1, copies);
    int[] clears = kind.async().hasClear() ? wiring.input(pins.get(3), 1, copies) : new int[copies];
    int[] presets =
        kind.async().hasPreset()
            ? wiring.input(pins.get(pins.size() - 1), 1, copies)
            : new int[copies];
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
          latch, wire, new LatchPins(next[copy], clocks[copy], clears[copy], presets[copy]));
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
        hierarchy.elaborate(module, wiring.overrides(instance, module), instance.line());
    List<Optional<Expression>> connections = wiring.ofPorts(instance, inner.portNames());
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
        wiring.output(connections.get(i), bits, port.signed, copies);
      } else {
        int[] bits = wiring.input(connections.get(i), width, copies);
        for (int bit = 0; bit < bits.length; bit++) {
          made.get(bit / width).connectInput(port.firstWire + bit % width, bits[bit]);
        }
      }
    }
  }
}
