package dev.gatesmith.circuit.netlist;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable circuit whose latches cut it into combinational {@link #logic()}.
 *
 * <p>The logic's inputs are the primary inputs, then the latches' outputs. Its outputs are the
 * primary outputs, the properties, the latches' next states, the clock of each latch that has one,
 * and last each latch's asynchronous clear and preset, where it has them. Whatever keeps the
 * logic's function keeps the design's.
 */
public final class Design {
  private final String name;
  private final Aig logic;
  private final Boundary boundary;
  private final List<String> comments;
  private final int firstNextState;
  private final int portInputCount;
  private final int portOutputCount;

  // Made on first use. A race only makes an equal, immutable list twice.
  private @Nullable List<String> logicInputNames;
  private @Nullable List<String> logicOutputNames;

  public Design(String name, Aig logic, Boundary boundary, List<String> comments) {
    this.name = name;
    this.logic = logic;
    this.boundary = boundary;
    this.comments = List.copyOf(comments);
    firstNextState = outputCount() + boundary.propertyWidth();
    portInputCount =
        inputCount() - instances().stream().mapToInt(each -> each.outputBits().size()).sum();
    portOutputCount =
        outputCount() - instances().stream().mapToInt(each -> each.inputBits().size()).sum();
    if (logic.inputCount() != inputCount() + latches().size()
        || logic.outputCount() != firstAsyncControl() + boundary.asyncControlCount()) {
      throw new IllegalArgumentException(logic + " does not fit the ports of " + name);
    }
  }

  public Design(String name, Aig logic, Boundary boundary) {
    this(name, logic, boundary, List.of());
  }

  /** A combinational design without port names. */
  public static Design of(Aig logic) {
    return new Design("top", logic, Boundary.unnamed(logic.inputCount(), logic.outputCount()));
  }

  /** The model's or module's name; where the format has none, the file's. */
  public String name() {
    return name;
  }

  public Aig logic() {
    return logic;
  }

  public Boundary boundary() {
    return boundary;
  }

  /** The lines of an AIGER file's comment section. */
  public List<String> comments() {
    return comments;
  }

  /** The primary inputs: the ports, then the outputs of kept instances. */
  public int inputCount() {
    return boundary.inputs().size();
  }

  /** The primary outputs: the ports, then the inputs of kept instances. */
  public int outputCount() {
    return boundary.outputs().size();
  }

  public int portInputCount() {
    return portInputCount;
  }

  public int portOutputCount() {
    return portOutputCount;
  }

  /** The instances that stand outside the logic. */
  public List<KeptInstance> instances() {
    return boundary.kept().instances();
  }

  public List<Latch> latches() {
    return boundary.latches();
  }

  public List<Property> properties() {
    return boundary.properties();
  }

  /** The output of the logic that is the first latch's next state. */
  public int firstNextState() {
    return firstNextState;
  }

  /** The output of the logic that is the clock of the first latch with a clock of its own. */
  public int firstClock() {
    return firstNextState() + latches().size();
  }

  /** The output of the logic that is the first asynchronous clear or preset. */
  public int firstAsyncControl() {
    return firstClock() + boundary.clockCount();
  }

  public boolean hasAsyncControls() {
    return firstAsyncControl() < logic.outputCount();
  }

  /** Whether the file named every primary input and output. */
  public boolean hasNames() {
    return !boundary.inputs().contains("") && !boundary.outputs().contains("");
  }

  /** A distinct name for each input of the logic: the file's, else like {@code pi3, lo0}. */
  public List<String> logicInputNames() {
    List<String> names = logicInputNames;
    if (names == null) {
      names = LogicNames.ofInputs(boundary);
      logicInputNames = names;
    }
    return names;
  }

  /** A distinct name for each output of the logic, like {@code po3, bad0, q$next, q$clock}. */
  public List<String> logicOutputNames() {
    List<String> names = logicOutputNames;
    if (names == null) {
      List<String> latchNames =
          latches().isEmpty()
              ? List.of()
              : logicInputNames().subList(inputCount(), logic.inputCount());
      names = LogicNames.ofOutputs(boundary, latchNames);
      logicOutputNames = names;
    }
    return names;
  }

  /** The same design around other logic with as many inputs and outputs. */
  public Design withLogic(Aig replacement) {
    return new Design(name, replacement, boundary, comments);
  }

  /** The same design, whose file must declare all its black boxes, as it has no library. */
  public Design withStubs() {
    if (instances().isEmpty()) {
      return this;
    }
    List<KeptInstance> declared =
        instances().stream().map(each -> each.withCell(each.cell().asStub())).toList();
    return new Design(
        name, logic, boundary.withKept(boundary.kept().withInstances(declared)), comments);
  }

  /** The same logic, with each pin of a kept instance as a port. */
  public Design withoutKeptParts() {
    List<Port> ports = instances().isEmpty() ? boundary.ports() : List.of();
    var plain = new Boundary(boundary.inputs(), boundary.outputs(), latches(), properties(), ports);
    return new Design(name, logic, plain, comments);
  }

  /** Gives the latches on the implicit clock a new input as their clock, after the other ports. */
  public Design withClockPort(String port) {
    var builder = new AigBuilder(logic.inputCount() + 1, logic.gateCount());
    int[] inputs = new int[logic.inputCount()];
    Arrays.setAll(inputs, i -> builder.input(i < portInputCount ? i : i + 1));
    int[] outputs = builder.append(logic, inputs);
    builder.addOutputs(Arrays.copyOf(outputs, firstNextState));
    var clocked = new ArrayList<>(latches());
    List<LatchPins> pins = LatchPins.of(this, i -> outputs[i]);
    for (int i = 0; i < pins.size(); i++) {
      Latch old = clocked.get(i);
      if (!old.clocked()) {
        Latch.Trigger trigger =
            old.trigger() == Latch.Trigger.UNSPECIFIED ? Latch.Trigger.RISING_EDGE : old.trigger();
        clocked.set(i, new Latch(old.name(), old.reset(), trigger, true));
        int clock = builder.input(portInputCount);
        pins.set(i, new LatchPins(pins.get(i).next(), clock, Literal.FALSE, Literal.FALSE));
      }
    }
    LatchPins.inLogicOrder(clocked, pins, builder::addOutput);
    var names = new ArrayList<>(boundary.inputs());
    names.add(portInputCount, port);
    var ports = new ArrayList<>(boundary.ports());
    if (!ports.isEmpty()) {
      ports.add(Port.scalar(port, false));
    }
    var wider =
        new Boundary(names, boundary.outputs(), clocked, properties(), ports, boundary.kept());
    return new Design(name, builder.build(), wider, comments);
  }

  /** The same logic, with each property as an ordinary output. */
  public Design withPropertiesAsOutputs() {
    if (properties().isEmpty()) {
      return this;
    }
    var outputs = new ArrayList<>(boundary.outputs());
    outputs.addAll(logicOutputNames().subList(outputs.size(), firstNextState));
    return new Design(
        name, logic, Boundary.combinational(boundary.inputs(), outputs).withLatches(latches()));
  }

  /**
   * Models each asynchronous clear and preset by logic, as Yosys's {@code async2sync} does. The
   * behaviour is the same as long as each reset pulse spans a clock edge.
   *
   * @throws BadInputException if a latch's clear or preset depends on its own output
   */
  public Design withoutAsyncControls() {
    return hasAsyncControls() ? SynchronousResets.of(this) : this;
  }

  /** The design with every latch on the implicit clock, as AIGER and BENCH hold it. */
  public Design withoutClocks() {
    if (hasAsyncControls()) {
      return withoutAsyncControls().withoutClocks();
    }
    if (latches().stream().allMatch(latch -> latch.equals(onImplicitClock(latch)))) {
      return this;
    }
    var builder = new AigBuilder(logic.inputCount(), logic.gateCount());
    builder.addOutputs(Arrays.copyOf(builder.append(logic, builder.inputs()), firstClock()));
    List<Latch> plain = latches().stream().map(Design::onImplicitClock).toList();
    return new Design(name, builder.build(), boundary.withLatches(plain), comments);
  }

  private static Latch onImplicitClock(Latch latch) {
    return Latch.of(latch.name(), latch.reset());
  }
}
