package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.KeptInstance;
import dev.gatesmith.circuit.netlist.PassiveNet;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.formats.nets.CellNames;
import dev.gatesmith.formats.nets.NetNames;
import dev.gatesmith.formats.nets.PortNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;

/** Writes a design's kept instances, its supplies, and the stubs that declare its black boxes. */
final class InstanceWriter {
  private final Design design;
  private final PortNames names;
  private final NetNames nets;
  private final Sink out;
  private final Map<String, Integer> inputOfName = new HashMap<>();

  /** Whether a pin of the current instance has been written. */
  private boolean hasPin;

  InstanceWriter(Design design, PortNames names, NetNames nets, Sink out) {
    this.design = design;
    this.names = names;
    this.nets = nets;
    this.out = out;
    for (int i = 0; i < design.portInputCount() && !names.passiveNets().isEmpty(); i++) {
      inputOfName.putIfAbsent(design.boundary().inputs().get(i), i);
    }
  }

  void declareSupplies() {
    names
        .passiveNets()
        .forEach(
            (net, name) -> {
              if (net.kind() != PassiveNet.Kind.PORT && !net.name().isEmpty()) {
                out.put(
                    switch (net.kind()) {
                      case ONE -> "  supply1 ";
                      case ZERO -> "  supply0 ";
                      case UNDRIVEN, PORT -> "  wire ";
                    });
                out.put(Identifiers.escape(name)).put(";\n");
              }
            });
  }

  /** Continues the connections of a logic cell. */
  void connectCellSupplies() {
    hasPin = true;
    design
        .boundary()
        .kept()
        .cellSupplies()
        .forEach((pin, choices) -> pin(pin, 1, bit -> passive(choices.get(0))));
  }

  void instances() {
    int input = design.portInputCount();
    int output = design.portOutputCount();
    for (int i = 0; i < design.instances().size(); i++) {
      KeptInstance instance = design.instances().get(i);
      out.put("  ").put(Identifiers.escape(instance.cell().name())).put(' ');
      if (!instance.parameters().isEmpty()) {
        out.put("#(");
        hasPin = false;
        instance.parameters().forEach((name, value) -> pin(name, 1, bit -> out.put(value)));
        out.put(") ");
      }
      out.put(Identifiers.escape(names.instances().get(i))).put(" (");
      hasPin = false;
      for (Port port : instance.cell().ports()) {
        int firstNode = input + 1;
        int firstOutput = output;
        boolean isOpen = instance.openPins().contains(port.name());
        if (!isOpen && port.output()) {
          pin(port.name(), port.width(), bit -> nets.put(out, firstNode + bit));
        } else if (!isOpen) {
          pin(port.name(), port.width(), bit -> nets.putLatchPin(out, firstOutput + bit));
        }
        input += port.output() ? port.width() : 0;
        output += port.output() || isOpen ? 0 : port.width();
      }
      instance
          .passiveNets()
          .forEach((pin, bits) -> pin(pin, bits.size(), bit -> passive(bits.get(bit))));
      out.put(");\n");
    }
  }

  /** A stub has the widths that its instances' parameters gave it. */
  void stubs() {
    for (KeptCell cell : CellNames.stubs(design)) {
      var ports = new ArrayList<>(cell.ports());
      ports.addAll(cell.passivePorts());
      out.put("\n(* blackbox *)\nmodule ").put(Identifiers.escape(cell.name())).put(" (");
      List<String> pins = ports.stream().map(port -> Identifiers.escape(port.name())).toList();
      out.put(String.join(", ", pins)).put(");\n");
      var parameters = new LinkedHashSet<String>();
      design.instances().stream()
          .filter(instance -> instance.cell().name().equals(cell.name()))
          .forEach(instance -> parameters.addAll(instance.parameters().keySet()));
      parameters.forEach(
          name -> out.put("  parameter ").put(Identifiers.escape(name)).put(" = 0;\n"));
      for (int i = 0; i < ports.size(); i++) {
        VerilogWriter.declare(out, ports.get(i), i >= cell.ports().size());
      }
      out.put("endmodule\n");
    }
  }

  private void pin(String name, int width, IntConsumer bits) {
    out.put(hasPin ? ", ." : ".").put(Identifiers.escape(name)).put(width > 1 ? "({" : "(");
    hasPin = true;
    for (int bit = width - 1; bit >= 0; bit--) {
      bits.accept(bit);
      out.put(bit > 0 ? ", " : "");
    }
    out.put(width > 1 ? "})" : ")");
  }

  private void passive(PassiveNet net) {
    if (net.kind() == PassiveNet.Kind.PORT) {
      nets.put(out, Objects.requireNonNull(inputOfName.get(net.name())) + 1);
    } else if (net.name().isEmpty() && net.kind() != PassiveNet.Kind.UNDRIVEN) {
      out.put(net.kind() == PassiveNet.Kind.ONE ? "1'b1" : "1'b0");
    } else {
      out.put(Identifiers.escape(Objects.requireNonNull(names.passiveNets().get(net))));
    }
  }
}
