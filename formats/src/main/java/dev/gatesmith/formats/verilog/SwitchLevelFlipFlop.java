package dev.gatesmith.formats.verilog;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.verilog.ModuleSyntax.Declaration;
import dev.gatesmith.formats.verilog.ModuleSyntax.Instance;
import dev.gatesmith.formats.verilog.ModuleSyntax.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Recognises a module that is a dynamic master-slave flip-flop: two pass transistors on opposite
 * clock phases, each charging a {@code trireg}, with inverters between them. Some ISCAS-89 files
 * define their flip-flop so. Every other use of switches is refused.
 */
final class SwitchLevelFlipFlop {
  private final ModuleSyntax module;
  private final BitSet storageNodes = new BitSet();
  private final Map<Integer, Gate> drivers = new HashMap<>();
  private @Nullable BadInputException refusal;

  /** A primitive whose pins are plain nets, the output first. */
  private record Gate(String type, List<Integer> nets) {
    boolean isSwitch() {
      return type.equals("nmos") || type.equals("pmos");
    }
  }

  private record Signal(int net, boolean inverted) {}

  /** A storage node follows {@code data} while {@code enable} is true. */
  private record Stage(Signal data, Signal enable) {}

  SwitchLevelFlipFlop(ModuleSyntax module) {
    this.module = module;
  }

  /** The lexer is on a switch-level keyword, where a refusal will point if it is the first. */
  void found(Lexer in) {
    if (refusal == null) {
      refusal = in.unsupported(Source.quote(in.symbol()) + ", outside a master-slave flip-flop,");
    }
  }

  void addStorageNodes(IntList ids) {
    for (int i = 0; i < ids.size(); i++) {
      storageNodes.set(ids.get(i));
    }
  }

  /** If the module has switches, replaces its gates by an always block, or else refuses it. */
  void replace() {
    if (refusal != null) {
      Optional<ModuleSyntax.Always> always = hasOnlyGates() ? flipFlop() : Optional.empty();
      if (always.isEmpty()) {
        throw refusal;
      }
      module.instances.clear();
      module.alwaysBlocks.add(always.get());
    }
  }

  private Optional<ModuleSyntax.Always> flipFlop() {
    List<Integer> inputs = declared(Role.INPUT);
    List<Integer> outputs = declared(Role.OUTPUT);
    if (outputs.size() != 1 || inputs.stream().anyMatch(drivers::containsKey)) {
      return Optional.empty();
    }
    Stage slave = stageBehind(throughBuffers(outputs.get(0), false));
    Stage master = slave == null ? null : stageBehind(slave.data());
    if (slave == null
        || master == null
        || !inputs.containsAll(List.of(master.data().net(), master.enable().net()))
        || master.enable().net() != slave.enable().net()
        || master.enable().inverted() == slave.enable().inverted()) {
      return Optional.empty();
    }
    Expression data = new Expression.Name(master.data().net());
    var load =
        new Statement.Assignment(
            new Expression.Name(outputs.get(0)),
            master.data().inverted() ? new Expression.Unary("~", data) : data,
            false,
            module.line);
    Latch.Trigger edge =
        slave.enable().inverted() ? Latch.Trigger.FALLING_EDGE : Latch.Trigger.RISING_EDGE;
    var clock = new ModuleSyntax.Event(edge, new Expression.Name(slave.enable().net()));
    return Optional.of(new ModuleSyntax.Always(List.of(clock), load, module.line));
  }

  /** The stage that stores a signal. Its data includes the signal's inversion. */
  private @Nullable Stage stageBehind(Signal stored) {
    Gate gate = drivers.get(stored.net());
    if (gate == null || !gate.isSwitch() || !storageNodes.get(stored.net())) {
      return null;
    }
    return new Stage(
        throughBuffers(gate.nets().get(1), stored.inverted()),
        throughBuffers(gate.nets().get(2), gate.type().equals("pmos")));
  }

  /** Follows buffers and inverters back to their source. The count of steps ends a ring of them. */
  private Signal throughBuffers(int net, boolean inverted) {
    var signal = new Signal(net, inverted);
    for (int step = 0; step < drivers.size(); step++) {
      Gate gate = drivers.get(signal.net());
      if (gate == null || gate.isSwitch()) {
        break;
      }
      signal = new Signal(gate.nets().get(1), signal.inverted() ^ gate.type().equals("not"));
    }
    return signal;
  }

  /** Whether all nets are scalars, each driven by at most one buffer, inverter or switch. */
  private boolean hasOnlyGates() {
    return module.assignments.isEmpty()
        && module.alwaysBlocks.isEmpty()
        && module.declarations.stream()
            .allMatch(nets -> nets.type().range().isEmpty() && nets.values().isEmpty())
        && declared(Role.SUPPLY0).isEmpty()
        && declared(Role.SUPPLY1).isEmpty()
        && module.instances.stream().allMatch(this::addDriver);
  }

  private boolean addDriver(Instance instance) {
    var nets = new ArrayList<Integer>();
    for (ModuleSyntax.Argument pin : instance.connections()) {
      if (!(pin.value().orElse(null) instanceof Expression.Name name)) {
        return false;
      }
      nets.add(name.id());
    }
    var gate = new Gate(instance.type(), nets);
    return instance.primitive()
        && instance.array().isEmpty()
        && (gate.isSwitch() || gate.type().equals("not") || gate.type().equals("buf"))
        && nets.size() == (gate.isSwitch() ? 3 : 2)
        && drivers.put(nets.get(0), gate) == null;
  }

  private List<Integer> declared(Role role) {
    var ids = new ArrayList<Integer>();
    for (Declaration declaration : module.declarations) {
      for (int i = 0; declaration.role() == role && i < declaration.ids().size(); i++) {
        ids.add(declaration.ids().get(i));
      }
    }
    return ids;
  }
}
