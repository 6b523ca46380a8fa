package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.netlist.UniqueNames;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.formats.nets.CellNames;
import dev.gatesmith.formats.nets.NetNames;
import dev.gatesmith.formats.nets.NetlistBody;
import dev.gatesmith.formats.nets.PortNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Writes a design without properties as one module, followed by the latch modules it uses. */
public final class VerilogWriter implements NetlistBody.GateWriter {
  private static final int NAMES_PER_LINE = 10;

  private final NetlistBody body;
  private final Design design;
  private final Sink out;
  private final String name;
  private final List<Port> ports;
  private final NetNames nets;
  private final InstanceWriter instances;

  /** Empty unless some latch needs a clock added. */
  private final String implicitClock;

  /** The nets that latches and kept instances drive: those that are not also an output. */
  private final List<String> stateNets = new ArrayList<>();

  private VerilogWriter(NetlistBody body, Sink out, Consumer<String> notes) {
    this.body = body;
    this.out = out;
    design = body.design();
    List<Cell> cells = body.cells();
    CellNames.require(cells, "Verilog", Identifiers::isEscapable, Identifiers::isEscapable);
    CellNames.require(design, "Verilog", Identifiers::isEscapable, Identifiers::isEscapable);
    name = moduleName(design, cells, notes);
    var names = new PortNames(body, Identifiers.NAME_RULES, notes);
    ports = ports(names, notes);
    boolean needsClock = design.latches().stream().anyMatch(latch -> !latch.clocked());
    implicitClock = needsClock ? names.taken().take("clock") : "";
    if (needsClock) {
      notes.accept(
          "Verilog gains an input "
              + Source.quote(implicitClock)
              + " for the latches that have no clock");
    }
    nets = new NetNames(body, names, this::spell);
    instances = new InstanceWriter(design, names, nets, out);
  }

  public static void write(NetlistBody body, Sink out, Consumer<String> notes) {
    var writer = new VerilogWriter(body, out, notes);
    writer.header();
    writer.wires();
    body.writeGates(writer);
    writer.nets.copies().forEach(writer::copy);
    Set<LatchModules.Kind> used = writer.latches();
    writer.instances.instances();
    out.put("endmodule\n");
    writer.instances.stubs();
    for (LatchModules.Kind kind : LatchModules.KINDS) {
      if (used.contains(kind)) {
        out.put("\nmodule ").put(writer.latchModule(kind)).put(kind.body()).put("endmodule\n");
      }
    }
  }

  /** A module that had the name of one of its cells would contain itself. */
  private static String moduleName(Design design, List<Cell> cells, Consumer<String> notes) {
    var taken = new UniqueNames(0);
    cells.forEach(cell -> taken.reserve(cell.name()));
    design.instances().forEach(instance -> taken.reserve(instance.cell().name()));
    String name = taken.take(Identifiers.legal(design.name()));
    if (!name.equals(design.name())) {
      notes.accept("the module is named " + Source.quote(name) + " in Verilog");
    }
    return name;
  }

  /**
   * The ports that a Verilog source declared, if no name has to change; otherwise buses grouped by
   * name.
   */
  private List<Port> ports(PortNames names, Consumer<String> notes) {
    List<String> inputs = Arrays.asList(names.inputs()).subList(0, design.portInputCount());
    List<String> outputs = Arrays.asList(names.outputs());
    List<Port> declared = design.boundary().ports();
    boolean usable =
        !declared.isEmpty()
            && inputs.equals(design.boundary().inputs().subList(0, inputs.size()))
            && outputs.equals(design.boundary().outputs().subList(0, outputs.size()))
            && declared.stream()
                .allMatch(port -> !port.bus() || names.taken().reserve(port.name()));
    return usable ? declared : Buses.group(inputs, outputs, names.taken(), notes);
  }

  /** Replaces each name by the text that refers to its net. */
  private void spell(PortNames names) {
    String[] inputs = names.inputs();
    String[] outputs = names.outputs();
    int input = 0;
    int output = 0;
    for (Port port : ports) {
      String escaped = Identifiers.escape(port.name());
      for (int bit = 0; bit < port.width(); bit++) {
        String text =
            port.bus() ? escaped + port.bitName(bit).substring(port.name().length()) : escaped;
        if (port.output()) {
          outputs[output++] = text;
        } else {
          inputs[input++] = text;
        }
      }
    }
    var shared = new HashMap<Integer, String>();
    for (int i = 0; i < outputs.length; i++) {
      if (names.isDirect(i)) {
        shared.put(Literal.node(body.output(i)) - 1, outputs[i]);
      }
    }
    for (; input < inputs.length; input++) {
      inputs[input] = shared.getOrDefault(input, Identifiers.escape(inputs[input]));
      if (!shared.containsKey(input)) {
        stateNets.add(inputs[input]);
      }
    }
  }

  private void header() {
    out.put("module ").put(Identifiers.escape(name)).put(" (");
    int count = 0;
    for (Port port : ports) {
      separate(count++).put(Identifiers.escape(port.name()));
    }
    if (!implicitClock.isEmpty()) {
      separate(count).put(implicitClock);
    }
    out.put(");\n");
    for (Port port : ports) {
      declare(out, port, design.boundary().kept().inoutPorts().contains(port.name()));
    }
    if (!implicitClock.isEmpty()) {
      out.put("  (* " + LatchModules.CLOCK_ATTRIBUTE + " *) input ").put(implicitClock).put(";\n");
    }
  }

  private Sink separate(int earlier) {
    return out.put(earlier == 0 ? "" : earlier % NAMES_PER_LINE == 0 ? ",\n    " : ", ");
  }

  static void declare(Sink out, Port port, boolean isInout) {
    out.put(isInout ? "  inout " : port.output() ? "  output " : "  input ");
    out.put(port.signed() ? "signed " : "");
    if (port.bus()) {
      out.put('[').number(port.left()).put(':').number(port.right()).put("] ");
    }
    out.put(Identifiers.escape(port.name())).put(";\n");
  }

  private void wires() {
    instances.declareSupplies();
    stateNets.forEach(net -> out.put("  wire ").put(net).put(";\n"));
    nets.latchPins().forEach(net -> out.put("  wire ").put(net).put(";\n"));
    int count = 0;
    for (int node = body.firstGate(), end = body.nodeCount(); node < end; node++) {
      if (!nets.isNamed(node)) {
        nets.put(count == 0 ? out.put("  wire ") : separate(count), node);
        count++;
      }
    }
    out.put(count == 0 ? "" : ";\n");
  }

  @Override
  public void andGate(int gate, int a, int b) {
    binaryGate(gate, a, " & ", b);
  }

  @Override
  public void xorGate(int gate, int a, int b) {
    binaryGate(gate, a, " ^ ", b);
  }

  private void binaryGate(int gate, int a, String operator, int b) {
    nets.put(out.put("  assign "), gate).put(" = ");
    literal(a).put(operator);
    literal(b).put(";\n");
  }

  @Override
  public void cell(Cell cell, int[] fanins, int node) {
    out.put("  ").put(Identifiers.escape(cell.name())).put(' ');
    nets.putNumbered(out, node).put("_cell (");
    for (int pin = 0; pin < fanins.length; pin++) {
      nets.put(pin(cell.inputPins().get(pin)), fanins[pin] + 1).put("), ");
    }
    int outputs = cell.outputPins().size();
    for (int pin = 0; pin < outputs; pin++) {
      nets.put(pin(cell.outputPins().get(pin)), node + pin).put(pin + 1 < outputs ? "), " : ")");
    }
    instances.connectCellSupplies();
    out.put(");\n");
  }

  private Sink pin(String pin) {
    return out.put('.').put(Identifiers.escape(pin)).put('(');
  }

  /** A sum of products, which more tools read than a shifted table. */
  @Override
  public void lut(long[] table, int[] fanins, int node) {
    Cover cover = Isop.cover(table, fanins.length);
    nets.put(out.put("  assign "), node).put(" = ");
    if (cover.literalCount() == 0) {
      literal(cover.cubeCount() == 0 ? Literal.FALSE : Literal.TRUE).put(";\n");
      return;
    }
    for (int cube = 0; cube < cover.cubeCount(); cube++) {
      String separator = cube == 0 ? "(" : " | (";
      for (int variable = 0; variable < fanins.length; variable++) {
        if (cover.symbol(cube, variable) != '-') {
          out.put(separator);
          literal(Literal.of(fanins[variable] + 1, cover.requires(cube, variable, false)));
          separator = " & ";
        }
      }
      out.put(')');
    }
    out.put(";\n");
  }

  private void copy(NetNames.Copy copy) {
    out.put("  assign ").put(copy.name()).put(" = ");
    literal(copy.literal()).put(";\n");
  }

  private Sink literal(int literal) {
    if (literal <= Literal.TRUE) {
      return out.put(literal == Literal.TRUE ? "1'b1" : "1'b0");
    }
    return nets.put(Literal.isNegated(literal) ? out.put('~') : out, Literal.node(literal));
  }

  /** Returns the kinds of latch that need a module. */
  private Set<LatchModules.Kind> latches() {
    var kinds = new HashSet<LatchModules.Kind>();
    int control = design.firstAsyncControl();
    int node = design.inputCount() + 1;
    int next = design.firstNextState();
    int clock = design.firstClock();
    for (Latch latch : design.latches()) {
      LatchModules.Kind kind = LatchModules.Kind.of(latch);
      kinds.add(kind);
      out.put("  ").put(latchModule(kind));
      out.put(
          switch (latch.reset()) {
            case ZERO -> " #(1'b0) ";
            case ONE -> " #(1'b1) ";
            case DONT_CARE -> " #(1'bx) ";
            case UNKNOWN -> " ";
          });
      nets.putNumbered(out, node).put("_latch (.C(");
      (latch.clocked() ? nets.putLatchPin(out, clock++) : out.put(implicitClock)).put("), .D(");
      nets.putLatchPin(out, next++).put("), .Q(");
      nets.put(out, node++);
      for (String pin : kind.controlPins()) {
        nets.putLatchPin(out.put("), .").put(pin).put('('), control++);
      }
      out.put("));\n");
    }
    return kinds;
  }

  /** Named after the design, so that several written files can be used together. */
  private String latchModule(LatchModules.Kind kind) {
    return Identifiers.escape(name + "_" + kind.suffix());
  }
}
