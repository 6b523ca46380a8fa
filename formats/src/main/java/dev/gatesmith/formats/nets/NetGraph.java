package dev.gatesmith.formats.nets;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AndGates;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.text.Source;
import java.util.ArrayList;
import java.util.List;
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
  final IntFunction<String> wireNames;
  final IntList left = new IntList();
  final IntList right = new IntList();

  /** For a wire, the line of its driver, or else of its first mention. */
  final IntList lines = new IntList();

  final List<LatchSite> latches = new ArrayList<>();
  final List<CellSite> cells = new ArrayList<>();
  final List<Instance> instances = new ArrayList<>();
  private long flatSize;
  private long flatLatches;
  private int depth;
  private int line = 1;

  record LatchSite(Latch latch, int wire, int next, int clock) {}

  record CellSite(Cell cell, IntList inputs, int firstWire) {}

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

  /** {@code wireNames} serves messages only, and gives the empty string for a wire without one. */
  public NetGraph(Source source, IntFunction<String> wireNames) {
    this.source = source;
    this.wireNames = wireNames;
    add(OUTSIDE, WIRE);
  }

  /** The line to blame for what is added from now on. */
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
      String name = Source.quote(wireNames.apply(wire));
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
    claim(wire);
    addLatches(1);
    latches.add(new LatchSite(latch, wire, next, clock));
  }

  /** Adds a cell whose inputs may be {@link Literal#NONE}; returns the wire of its first output. */
  public int addCell(Cell cell, int[] inputs) {
    var connected = new IntList();
    for (int pin = 0; pin < inputs.length; pin++) {
      if (inputs[pin] == Literal.NONE) {
        String name = Source.quote(cell.inputPins().get(pin));
        throw source.error(
            line, "pin " + name + " of " + Source.quote(cell.name()) + " is undriven");
      }
      connected.add(inputs[pin]);
    }
    int[] outputs = append(cell.function(), inputs);
    int first = addWires(outputs.length);
    for (int pin = 0; pin < outputs.length; pin++) {
      drive(first + pin, outputs[pin]);
    }
    cells.add(new CellSite(cell, connected, first));
    return first;
  }

  /** {@code module} must be complete. Nothing is copied yet, but the limits hold at once. */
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
   * Flattens this module into a design, and uses it up.
   *
   * @param boundary without latches, which come from the modules
   * @param inputs the wire of each input
   * @param outputs the wire of each output
   */
  public Netlist toNetlist(String name, Boundary boundary, IntList inputs, IntList outputs) {
    source.requirePorts(inputs.size(), "inputs", line);
    source.requirePorts(outputs.size(), "outputs", line);
    var flat = new FlatGraph(this, inputs, outputs);
    Aig logic = new Resolver(flat).resolve();
    var design = new Design(name, logic, boundary.withLatches(flat.latches));
    return new Netlist(design, CellTracer.trace(flat));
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
