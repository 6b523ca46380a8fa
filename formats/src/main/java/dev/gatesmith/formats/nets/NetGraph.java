package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.LatchPins;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * One module as its file describes it: wires, which may be read before they are driven, AND gates,
 * latches and instances of other modules. Literals are as in an AIG, and node 0 is false.
 */
public final class NetGraph implements AndGates {
  /** In {@link #left}: nothing drives this wire. */
  static final int UNDRIVEN = -1;

  /** In {@link #left}: a port, latch or instance drives this wire. */
  static final int OUTSIDE = -2;

  /** In {@link #right}: this node is a wire, and its left is its driver. */
  static final int WIRE = -1;

  /** What an instance costs in memory, counted in nodes. */
  private static final int INSTANCE_WEIGHT = 4;

  final Source source;
  private final IntFunction<String> wireNames;
  final IntList left = new IntList();
  final IntList right = new IntList();

  /** For a wire, the line of its driver, or else of its first mention. */
  final IntList lines = new IntList();

  final List<LatchSite> latches = new ArrayList<>();
  final List<CellSite> cells = new ArrayList<>();
  final List<KeptSite> kept = new ArrayList<>();
  final List<Instance> instances = new ArrayList<>();

  /** The names of the wires that stand for unconnected input pins. */
  private final Map<Integer, String> openPins = new HashMap<>();

  private long flatSize;
  private long flatLatches;
  private int depth;
  private int line = 1;

  record LatchSite(Latch latch, int wire, LatchPins pins) {}

  record CellSite(Cell cell, InstanceDetails details, IntList inputs, int firstWire) {}

  /** A use of another module, whose ports are still to be connected. */
  public final class Instance {
    final NetGraph module;
    final String name;

    /** Pairs of a wire inside and the literal that drives it. */
    final IntList inputs = new IntList();

    /** Pairs of a wire inside and the wire that it drives. */
    final IntList outputs = new IntList();

    private Instance(NetGraph module, String name) {
      this.module = module;
      this.name = name;
    }

    /** An input that is left open is given {@link Literal#NONE}. */
    public void connectInput(int innerWire, int literal) {
      grow(1);
      inputs.add(innerWire);
      inputs.add(literal);
    }

    public void connectOutput(int innerWire, int wire) {
      claim(wire);
      outputs.add(innerWire);
      outputs.add(wire);
    }
  }

  /** {@code wireNames} gives the empty string for a wire without one. */
  public NetGraph(Source source, IntFunction<String> wireNames) {
    this.source = source;
    this.wireNames = wireNames;
    add(OUTSIDE, WIRE);
  }

  /** The line that errors name for whatever is added from now on. */
  public void setLine(int current) {
    line = current;
  }

  public int line() {
    return line;
  }

  /** Adds undriven wires and returns the first. */
  public int addWires(int count) {
    grow(count);
    for (int i = 0; i < count; i++) {
      add(UNDRIVEN, WIRE);
    }
    return left.size() - count;
  }

  /** Empty for a wire without a name. */
  public String wireName(int wire) {
    String pin = openPins.get(wire);
    return pin == null ? wireNames.apply(wire) : pin;
  }

  public boolean isWire(int literal) {
    return literal > Literal.TRUE
        && !Literal.isNegated(literal)
        && right.get(Literal.node(literal)) == WIRE;
  }

  public boolean isDriven(int wire) {
    return left.get(wire) != UNDRIVEN;
  }

  public void drive(int wire, int literal) {
    if (isDriven(wire)) {
      String name = Source.quote(wireName(wire));
      int other = lines.get(wire);
      throw source.error(
          Math.max(line, other),
          "net "
              + name
              + " has two drivers; the other is at "
              + source.place(Math.min(line, other)));
    }
    left.set(wire, literal);
    lines.set(wire, line);
  }

  /** Lets a port that is an expression drive a wire that was declared an input. */
  public void release(int wire) {
    if (left.get(wire) == OUTSIDE) {
      left.set(wire, UNDRIVEN);
    }
  }

  /** Makes a wire an input of the module. */
  public void claim(int wire) {
    drive(wire, OUTSIDE);
  }

  @Override
  public int and(int a, int b) {
    if (a == Literal.FALSE || b == Literal.FALSE) {
      return Literal.FALSE;
    }
    if (a == Literal.TRUE || a == b) {
      return b;
    }
    if (b == Literal.TRUE) {
      return a;
    }
    grow(1);
    return Literal.of(add(a, b));
  }

  /** The latch drives {@code wire}; {@code clock} counts only if the latch is clocked. */
  public void addLatch(Latch latch, int wire, int next, int clock) {
    addLatch(latch, wire, new LatchPins(next, clock, Literal.FALSE, Literal.FALSE));
  }

  public void addLatch(Latch latch, int wire, LatchPins pins) {
    claim(wire);
    addLatches(1);
    latches.add(new LatchSite(latch, wire, pins));
  }

  /** Sets the initial value of each latch whose wire is a key. */
  public void setInitialValues(Map<Integer, Latch.Reset> values) {
    latches.replaceAll(
        site -> {
          Latch old = site.latch();
          Latch.Reset reset = values.getOrDefault(site.wire(), old.reset());
          var latch = new Latch(old.name(), reset, old.trigger(), old.clocked(), old.async());
          return new LatchSite(latch, site.wire(), site.pins());
        });
  }

  /** The wire that drives this one directly, or else this one. */
  public int aliasOf(int wire) {
    return isWire(left.get(wire)) ? Literal.node(left.get(wire)) : wire;
  }

  /** A cell's inputs, with a new undriven wire in place of each {@link Literal#NONE}. */
  int[] withOpenPins(String cell, List<String> pins, int[] inputs) {
    int[] literals = inputs.clone();
    for (int pin = 0; pin < literals.length; pin++) {
      if (literals[pin] == Literal.NONE) {
        int wire = addWires(1);
        openPins.put(wire, cell + "." + pins.get(pin));
        literals[pin] = Literal.of(wire);
      }
    }
    return literals;
  }

  /** Adds a cell whose inputs may be {@link Literal#NONE}; returns the wire of its first output. */
  public int addCell(Cell cell, InstanceDetails details, int[] inputs) {
    int[] fanins = withOpenPins(cell.name(), cell.inputPins(), inputs);
    var connected = new IntList();
    for (int fanin : fanins) {
      connected.add(fanin);
    }
    int[] outputs = append(cell.function(), fanins);
    int first = addWires(outputs.length);
    for (int pin = 0; pin < outputs.length; pin++) {
      drive(first + pin, outputs[pin]);
    }
    cells.add(new CellSite(cell, details, connected, first));
    return first;
  }

  /**
   * Adds a register, physical cell or black box. Each array has a literal for each bit of its pins,
   * or {@link Literal#NONE}; those of the outputs are wires, which it drives.
   */
  public void addKept(KeptCell cell, InstanceDetails details, int[] inputs, int[] outputNets) {
    grow(INSTANCE_WEIGHT + (long) inputs.length);
    kept.add(KeptSite.add(this, cell, details, inputs, outputNets));
  }

  /**
   * {@code module} must be complete. Nothing is copied yet, but its size counts towards the limits
   * at once.
   */
  public Instance instantiate(NetGraph module, String name) {
    depth = Math.max(depth, module.depth + 1);
    source.requireWithin(depth, source.limits().moduleDepth(), "levels of modules", line);
    grow(module.flatSize + INSTANCE_WEIGHT);
    addLatches(module.flatLatches);
    var instance = new Instance(module, name);
    instances.add(instance);
    return instance;
  }

  /**
   * Flattens this module into a design, after which the graph must not be used again.
   *
   * @param boundary without latches, which come from the modules
   * @param inputs the wire of each input
   * @param outputs the wire of each output
   */
  public Netlist toNetlist(
      String name, Boundary boundary, IntList inputs, IntList outputs, Undriven undriven) {
    source.requirePorts(inputs.size(), "inputs", line);
    source.requirePorts(outputs.size(), "outputs", line);
    var flat = new FlatGraph(this, inputs, outputs);
    Boundary ports =
        undriven == Undriven.REFUSE ? boundary : new UndrivenWires(flat).accept(undriven, boundary);
    return new NetlistViews(flat, name, ports).read();
  }

  int add(int leftValue, int rightValue) {
    left.add(leftValue);
    right.add(rightValue);
    lines.add(line);
    return left.size() - 1;
  }

  private void grow(long nodes) {
    flatSize += nodes;
    source.requireNodes(flatSize, line);
  }

  private void addLatches(long count) {
    flatLatches += count;
    source.requirePorts(flatLatches, "latches", line);
  }
}
