package dev.gatesmith.cells.sdc;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.CellModel;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.cells.library.LibraryOptions;
import dev.gatesmith.cells.library.Pin;
import dev.gatesmith.cells.library.RiseFall;
import dev.gatesmith.cells.library.TimingCheck;
import dev.gatesmith.cells.timing.Driver;
import dev.gatesmith.cells.timing.Endpoint;
import dev.gatesmith.cells.timing.PortConditions;
import dev.gatesmith.cells.timing.StaticTiming;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.netlist.Boundary;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.circuit.netlist.Latch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A netlist of the example library's cells and flip-flops, built net by net. */
final class TestNetlist {
  static final Path LIBERTY = Path.of(System.getProperty("gatesmith.root"), "examples/cells.lib");
  static final CellLibrary CELLS = CellLibrary.read(List.of(LIBERTY), LibraryOptions.DEFAULT);

  private final List<String> inputs;
  private final List<String> registers;
  private final List<String> nets = new ArrayList<>();
  private final List<GateNetlist.Gate> gates = new ArrayList<>();
  private final List<String> outputs = new ArrayList<>();
  private final List<String> dataNets = new ArrayList<>();
  private final List<String> clockNets = new ArrayList<>();

  /** Register {@code r} drives the net {@code r_q}. */
  TestNetlist(List<String> inputs, List<String> registers) {
    this.inputs = inputs;
    this.registers = registers;
    nets.addAll(inputs);
    registers.forEach(register -> nets.add(register + "_q"));
  }

  /**
   * Inputs {@code in[0]} to {@code in[5]}, outputs {@code out[0]} to {@code out[3]}, and registers
   * {@code r0} and {@code r1} on {@code clk}, {@code r2} on its inverse and {@code r3} on {@code
   * clk2}. The output {@code gated} is the AND of {@code clk2} and {@code in[0]}.
   */
  static TestNetlist random(long seed) {
    var inputs = new ArrayList<>(List.of("clk", "clk2"));
    for (int bit = 0; bit < 6; bit++) {
      inputs.add("in[" + bit + "]");
    }
    var netlist = new TestNetlist(inputs, List.of("r0", "r1", "r2", "r3"));
    List<LibraryCell> cells =
        CELLS.usableCells().stream().filter(cell -> cell.inputCount() > 0).toList();
    var random = new Random(seed);
    for (int gate = 0; gate < 44; gate++) {
      LibraryCell cell = cells.get(random.nextInt(cells.size()));
      String[] fanins = new String[cell.inputCount()];
      Arrays.setAll(fanins, pin -> netlist.nets.get(2 + random.nextInt(netlist.nets.size() - 2)));
      netlist.gate(gate < 40 ? "n" + gate : "out[" + (gate - 40) + "]", cell.name(), fanins);
    }
    return netlist
        .gate("clk_n", "INV", "clk")
        .gate("gated", "AND2", "clk2", "in[0]")
        .outputs("out[0]", "out[1]", "out[2]", "out[3]", "gated")
        .register("n36", "clk")
        .register("n37", "clk")
        .register("n38", "clk_n")
        .register("n39", "clk2");
  }

  TestNetlist gate(String net, String cell, String... fanins) {
    int[] signals = Arrays.stream(fanins).mapToInt(nets::indexOf).toArray();
    gates.add(new GateNetlist.Instance(CELLS.find(cell).orElseThrow().cell(), signals));
    nets.add(net);
    return this;
  }

  TestNetlist outputs(String... names) {
    outputs.addAll(List.of(names));
    return this;
  }

  /** Connects the next register. */
  TestNetlist register(String data, String clock) {
    dataNets.add(data);
    clockNets.add(clock);
    return this;
  }

  /** The outputs, then each register's data pin. */
  List<String> endpoints() {
    var names = new ArrayList<>(outputs);
    registers.forEach(register -> names.add(register + "/D"));
    return names;
  }

  /** The signal of a net; gate {@code gN} drives signal N. */
  int signal(String net) {
    return nets.indexOf(net);
  }

  DesignConstraints constrain(Path folder, String sdc, Overrides overrides) {
    try {
      SdcFile file = SdcFile.read(Files.writeString(folder.resolve("top.sdc"), sdc));
      Design design = design();
      return new DesignConstraints(design, flipFlops(design), CELLS, file, overrides);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  StaticTiming time(DesignConstraints constraints) {
    return StaticTiming.of(gateNetlist(), CELLS, constraints.timing());
  }

  Design design() {
    GateNetlist netlist = gateNetlist();
    var logic = new AigBuilder(netlist.inputCount());
    int[] literals = Arrays.copyOf(logic.inputs(), nets.size());
    for (int i = 0; i < gates.size(); i++) {
      int[] fanins = Arrays.stream(gates.get(i).fanins()).map(signal -> literals[signal]).toArray();
      literals[netlist.inputCount() + i] = logic.append(cell(i).function(), fanins)[0];
    }
    netlist.outputs().forEach(signal -> logic.addOutput(literals[signal]));
    List<Latch> latches =
        registers.stream()
            .map(name -> new Latch(name, Latch.Reset.UNKNOWN, Latch.Trigger.RISING_EDGE, true))
            .toList();
    return new Design(
        "top", logic.build(), Boundary.combinational(inputs, outputs).withLatches(latches));
  }

  /** The instances, to go between a module's declarations and its end. */
  String verilogInstances() {
    var text = new StringBuilder();
    for (int i = 0; i < gates.size(); i++) {
      int signal = nets.size() - gates.size() + i;
      text.append("%s g%s (".formatted(cell(i).name(), signal));
      for (int pin = 0; pin < cell(i).inputPins().size(); pin++) {
        String fanin = nets.get(gates.get(i).fanins()[pin]);
        text.append(".%s(%s), ".formatted(cell(i).inputPins().get(pin), fanin));
      }
      text.append(".Y(%s));%n".formatted(nets.get(signal)));
    }
    for (int i = 0; i < registers.size(); i++) {
      text.append(
          "DFF %1$s (.CK(%2$s), .D(%3$s), .Q(%1$s_q));%n"
              .formatted(registers.get(i), clockNets.get(i), dataNets.get(i)));
    }
    return text.toString();
  }

  private Cell cell(int gate) {
    return ((GateNetlist.Instance) gates.get(gate)).cell();
  }

  private GateNetlist gateNetlist() {
    var ends = new ArrayList<>(outputs);
    ends.addAll(dataNets);
    ends.addAll(clockNets);
    return new GateNetlist(
        inputs.size() + registers.size(), gates, ends.stream().map(nets::indexOf).toList());
  }

  private static Registers flipFlops(Design design) {
    var generic = new GenericRegisters(design, PortConditions.typical(CELLS));
    CellModel cell = CELLS.model("DFF").orElseThrow();
    Pin data = cell.pin("D").orElseThrow();
    List<TimingCheck> setups =
        cell.checks().stream().filter(check -> check.kind() == TimingCheck.Kind.SETUP).toList();
    return new Registers() {
      @Override
      public String name(int latch) {
        return generic.name(latch);
      }

      @Override
      public List<ClockSource> clockSources(int latch) {
        return generic.clockSources(latch);
      }

      @Override
      public Driver output(int latch, RiseFall clockSlew) {
        return Driver.register(cell, "Q", clockSlew);
      }

      @Override
      public Endpoint data(int latch, RiseFall clockSlew) {
        return new Endpoint(data.edgeCapacitance(), 1, data.rules(), setups, clockSlew);
      }
    };
  }
}
