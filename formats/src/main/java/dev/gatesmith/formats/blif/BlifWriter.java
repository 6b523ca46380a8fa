package dev.gatesmith.formats.blif;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.KeptInstance;
import dev.gatesmith.circuit.netlist.Latch;
import dev.gatesmith.circuit.text.Sink;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.Isop;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.formats.nets.CellNames;
import dev.gatesmith.formats.nets.NameRules;
import dev.gatesmith.formats.nets.NetNames;
import dev.gatesmith.formats.nets.NetlistBody;
import dev.gatesmith.formats.nets.PortNames;
import dev.gatesmith.formats.nets.YosysFlipFlop;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Writes a design without properties as one BLIF model. */
public final class BlifWriter implements NetlistBody.GateWriter {
  private static final int NAMES_PER_LINE = 10;

  private final Design design;
  private final Sink out;
  private final NetNames nets;

  private BlifWriter(NetlistBody body, PortNames ports, Sink out) {
    this.out = out;
    design = body.design();
    nets = new NetNames(body, ports);
  }

  public static void write(NetlistBody body, Sink out, Consumer<String> notes) {
    BlifWriter writer = begin(body, out, notes);
    body.writeGates(writer);
    writer.end();
  }

  /** Writes what comes before the gates. */
  static BlifWriter begin(NetlistBody body, Sink out, Consumer<String> notes) {
    Predicate<String> isCellName = cell -> NameRules.word(cell, "").equals(cell);
    Predicate<String> isPinName = pin -> NameRules.word(pin, "=").equals(pin);
    CellNames.require(body.cells(), "BLIF", isCellName, isPinName);
    Design design = body.design();
    CellNames.require(design, "BLIF", isCellName, isPinName);
    boolean hasPins = design.hasAsyncControls() || !design.instances().isEmpty();
    String punctuation = body.mapping().isPresent() || hasPins ? "=" : "";
    boolean clocked = design.firstClock() < design.logic().outputCount();
    UnaryOperator<String> legal =
        name ->
            clocked && name.equals(LatchSyntax.NO_CLOCK)
                ? name + "_"
                : NameRules.word(name, punctuation);
    var ports = new PortNames(body, new NameRules("BLIF", legal, true), notes);
    var writer = new BlifWriter(body, ports, out);
    out.put(".model ").put(NameRules.word(design.name(), "")).put('\n');
    writer.ports(".inputs", ports.inputs(), design.portInputCount());
    writer.ports(".outputs", ports.outputs(), design.portOutputCount());
    writer.latches(notes);
    writer.instances(ports.instances());
    return writer;
  }

  NetNames nets() {
    return nets;
  }

  /** Writes what comes after the gates. */
  void end() {
    nets.copies().forEach(this::copy);
    out.put(".end\n");
    CellNames.stubs(design).forEach(this::stub);
  }

  /** Yosys's {@code .cname} holds an instance's name. */
  private void instances(List<String> names) {
    int node = design.portInputCount() + 1;
    int output = design.portOutputCount();
    for (int i = 0; i < names.size(); i++) {
      KeptInstance instance = design.instances().get(i);
      out.put(".subckt ").put(instance.cell().name());
      for (KeptInstance.Bit bit : instance.inputBits()) {
        nets.putLatchPin(out.put(' ').put(bit.name()).put('='), output++);
      }
      for (KeptInstance.Bit bit : instance.outputBits()) {
        if (!instance.openPins().contains(bit.port().name())) {
          nets.put(out.put(' ').put(bit.name()).put('='), node);
        }
        node++;
      }
      out.put("\n.cname ").put(names.get(i)).put('\n');
    }
  }

  private void stub(KeptCell cell) {
    out.put("\n.model ").put(cell.name()).put('\n');
    for (boolean isOutput : new boolean[] {false, true}) {
      String[] bits =
          (isOutput ? cell.outputPorts() : cell.inputPorts())
              .stream()
                  .flatMap(port -> IntStream.range(0, port.width()).mapToObj(port::bitName))
                  .toArray(String[]::new);
      ports(isOutput ? ".outputs" : ".inputs", bits, bits.length);
    }
    out.put(".blackbox\n.end\n");
  }

  private void ports(String command, String[] names, int count) {
    out.put(command);
    for (int i = 0; i < count; i++) {
      out.put(i > 0 && i % NAMES_PER_LINE == 0 ? " \\\n " : " ").put(names[i]);
    }
    out.put('\n');
  }

  private void latches(Consumer<String> notes) {
    int node = design.inputCount() + 1;
    int next = design.firstNextState();
    int clock = design.firstClock();
    int control = design.firstAsyncControl();
    for (Latch latch : design.latches()) {
      if (latch.async() != Latch.AsyncControls.NONE) {
        flipFlopCell(latch, node++, next++, clock++, control, notes);
        control += latch.async().count();
        continue;
      }
      nets.putLatchPin(out.put(".latch "), next++);
      nets.put(out.put(' '), node++).put(' ');
      if (latch.clocked()) {
        nets.putLatchPin(out.put(LatchSyntax.of(latch.trigger())).put(' '), clock++).put(' ');
      } else if (latch.trigger() != Latch.Trigger.UNSPECIFIED) {
        out.put(LatchSyntax.of(latch.trigger())).put(' ').put(LatchSyntax.NO_CLOCK).put(' ');
      }
      out.put(LatchSyntax.of(latch.reset())).put('\n');
    }
  }

  /** A {@code .latch} line has no asynchronous pins, so these are written as Yosys writes them. */
  private void flipFlopCell(
      Latch latch, int node, int next, int clock, int control, Consumer<String> notes) {
    out.put(".subckt ").put(YosysFlipFlop.nameOf(latch));
    nets.putLatchPin(out.put(" C="), clock);
    nets.putLatchPin(out.put(" D="), next);
    nets.putLatchPin(out.put(" R="), control);
    if (latch.async() == Latch.AsyncControls.CLEAR_AND_PRESET) {
      nets.putLatchPin(out.put(" S="), control + 1);
    }
    nets.put(out.put(" Q="), node).put('\n');
    notes.accept(
        "flip-flops with asynchronous resets are written as Yosys's cells, which ABC does not read");
    if (latch.reset() == Latch.Reset.ZERO || latch.reset() == Latch.Reset.ONE) {
      notes.accept("BLIF loses the initial values of flip-flops with asynchronous resets");
    }
  }

  @Override
  public void andGate(int gate, int a, int b) {
    nets.put(out.put(".names "), Literal.node(a)).put(' ');
    nets.put(out, Literal.node(b)).put(' ');
    nets.put(out, gate).put('\n').put(symbol(a)).put(symbol(b)).put(" 1\n");
  }

  @Override
  public void cell(Cell cell, int[] fanins, int node) {
    out.put(".gate ").put(cell.name());
    for (int pin = 0; pin < fanins.length; pin++) {
      nets.put(out.put(' ').put(cell.inputPins().get(pin)).put('='), fanins[pin] + 1);
    }
    for (int pin = 0; pin < cell.outputPins().size(); pin++) {
      nets.put(out.put(' ').put(cell.outputPins().get(pin)).put('='), node + pin);
    }
    out.put('\n');
  }

  @Override
  public void lut(long[] table, int[] fanins, int node) {
    Cover on = Isop.cover(table, fanins.length);
    if (on.literalCount() == 0) {
      nets.put(out.put(".names "), node).put(on.cubeCount() == 0 ? "\n" : "\n1\n");
      return;
    }
    Cover off = Isop.cover(TruthTables.complement(table), fanins.length);
    boolean negated = off.cubeCount() < on.cubeCount();
    Cover cover = negated ? off : on;
    out.put(".names ");
    for (int fanin : fanins) {
      nets.put(out, fanin + 1).put(' ');
    }
    nets.put(out, node).put('\n');
    for (int cube = 0; cube < cover.cubeCount(); cube++) {
      for (int variable = 0; variable < fanins.length; variable++) {
        out.put(cover.symbol(cube, variable));
      }
      out.put(negated ? " 0\n" : " 1\n");
    }
  }

  private void copy(NetNames.Copy copy) {
    out.put(".names ");
    if (copy.literal() <= Literal.TRUE) {
      out.put(copy.name()).put(copy.literal() == Literal.TRUE ? "\n1\n" : "\n");
    } else {
      nets.put(out, Literal.node(copy.literal())).put(' ').put(copy.name()).put('\n');
      out.put(symbol(copy.literal())).put(" 1\n");
    }
  }

  private static char symbol(int literal) {
    return Literal.isNegated(literal) ? '0' : '1';
  }
}
