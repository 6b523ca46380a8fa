package dev.gatesmith.formats.blif;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.Cell;
import dev.gatesmith.circuit.netlist.KeptCell;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Lines;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.formats.nets.BuiltInCell;
import dev.gatesmith.formats.nets.InstanceDetails;
import dev.gatesmith.formats.nets.LinkOptions;
import dev.gatesmith.formats.nets.NamedNets;
import dev.gatesmith.formats.nets.NetGraph;
import dev.gatesmith.formats.nets.SmallFunctions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** One {@code .model}: its own logic, and the instances that are still to be linked. */
final class BlifModel {
  static final String NAME = ".cname";

  final String name;
  final int line;
  final NamedNets nets;
  final NetGraph graph;
  final IntList inputs = new IntList();
  final IntList outputs = new IntList();
  final IntList clocks = new IntList();
  final List<Use> uses = new ArrayList<>();

  /** The wires that a cover or latch reads. */
  final BitSet read = new BitSet();

  private final Source source;
  boolean declaresPorts;
  boolean blackBox;

  /**
   * A {@code .subckt} or {@code .gate} line: each pin with its wire.
   *
   * @param parameters from the lines that follow it, with its own name under {@link #NAME}
   */
  record Use(
      String model, List<String> pins, IntList wires, Map<String, String> parameters, int line) {}

  BlifModel(String name, int line, Source source) {
    this.name = name;
    this.line = line;
    this.source = source;
    nets = new NamedNets(source);
    graph = nets.graph();
  }

  /** The literal of the net that a word names, as the input of something. */
  int fanin(Lines lines, int word) {
    int wire = nets.wire(lines, word);
    read.set(wire);
    return Literal.of(wire);
  }

  void addInput(int wire) {
    graph.claim(wire);
    inputs.add(wire);
  }

  void addBuiltIn(Use use, BuiltInCell cell) {
    int[] fanins = fanins(use, cell.inputPins(), cell.outputPin()::equals);
    int output = use.pins().indexOf(cell.outputPin());
    if (output != use.pins().lastIndexOf(cell.outputPin())) {
      throw badPin(use, cell.outputPin(), " is connected twice");
    }
    if (output >= 0) {
      cell.addTo(graph, fanins, use.wires().get(output));
    }
  }

  /** Yosys gives the parameters in binary, and names the pin of a one-input LUT plain A. */
  void addLut(Use use, SmallFunctions functions) {
    String table = use.parameters().getOrDefault("LUT", "");
    String width = use.parameters().getOrDefault("WIDTH", "");
    if (!table.matches("[01]+") || !width.matches("0{0,64}[01]{1,16}")) {
      throw source.error(
          use.line(),
          "'$lut' needs .param lines for LUT and WIDTH, in binary, as from write_blif -param");
    }
    int inputs = Integer.parseInt(width, 2);
    source.requireWithin(inputs, source.limits().tableInputs(), "inputs", use.line());
    var bits = new BitSet();
    for (int bit = 0; bit < table.length(); bit++) {
      bits.set(bit, table.charAt(table.length() - 1 - bit) == '1');
    }
    use.pins().replaceAll(pin -> pin.equals("A") ? "A[0]" : pin);
    addBuiltIn(use, BuiltInCell.lut(inputs, bits, functions));
  }

  /** A bus is connected bit by bit, as in {@code data[3]=n7}. */
  void addKept(Use use, KeptCell cell, String instanceName) {
    List<String> outputPins = bits(cell.outputPorts());
    var others = new HashSet<>(outputPins);
    others.addAll(bits(cell.passivePorts()));
    int[] fanins =
        fanins(
            use,
            bits(cell.inputPorts()),
            pin -> others.contains(pin) || LinkOptions.isSupplyName(pin));
    int[] outputNets = new int[outputPins.size()];
    Arrays.fill(outputNets, Literal.NONE);
    for (int i = 0; i < use.pins().size(); i++) {
      int output = outputPins.indexOf(use.pins().get(i));
      if (output >= 0 && outputNets[output] != Literal.NONE) {
        throw badPin(use, use.pins().get(i), " is connected twice");
      } else if (output >= 0) {
        outputNets[output] = Literal.of(use.wires().get(i));
      }
    }
    graph.addKept(cell, new InstanceDetails(instanceName, Map.of(), Map.of()), fanins, outputNets);
  }

  /** This model as a cell, if it is a black box. */
  KeptCell asStub() {
    var ports = new ArrayList<Port>();
    nets.names(inputs).forEach(pin -> ports.add(Port.scalar(pin, false)));
    nets.names(outputs).forEach(pin -> ports.add(Port.scalar(pin, true)));
    return KeptCell.withoutBehaviour(name, ports, List.of(), Set.of(), true);
  }

  private static List<String> bits(List<Port> ports) {
    return ports.stream()
        .flatMap(port -> IntStream.range(0, port.width()).mapToObj(port::bitName))
        .toList();
  }

  void addCell(Use use, Cell cell) {
    int[] fanins =
        fanins(
            use,
            cell.inputPins(),
            pin -> cell.outputPins().contains(pin) || cell.ignoredPins().contains(pin));
    String instanceName = use.parameters().getOrDefault(NAME, cell.name());
    int firstOutput =
        graph.addCell(cell, new InstanceDetails(instanceName, Map.of(), Map.of()), fanins);
    for (int i = 0; i < use.pins().size(); i++) {
      int output = cell.outputPins().indexOf(use.pins().get(i));
      if (output >= 0) {
        graph.drive(use.wires().get(i), Literal.of(firstOutput + output));
      }
    }
  }

  /** The literal on each input pin of a cell, or {@link Literal#NONE} where it is left open. */
  private int[] fanins(Use use, List<String> inputPins, Predicate<String> isOtherPin) {
    int[] literals = new int[inputPins.size()];
    Arrays.fill(literals, Literal.NONE);
    for (int i = 0; i < use.pins().size(); i++) {
      String pin = use.pins().get(i);
      int input = inputPins.indexOf(pin);
      if (input >= 0 && literals[input] != Literal.NONE) {
        throw badPin(use, pin, " is connected twice");
      } else if (input >= 0) {
        literals[input] = Literal.of(use.wires().get(i));
        read.set(use.wires().get(i));
      } else if (!isOtherPin.test(pin)) {
        throw badPin(use, pin, " does not exist");
      }
    }
    return literals;
  }

  BadInputException badPin(Use use, String pin, String cause) {
    return source.error(
        use.line(), "pin " + Source.quote(pin) + " of " + Source.quote(use.model()) + cause);
  }

  /** Infers the ports if none were declared; a declared clock that nothing drives is an input. */
  void completePorts() {
    for (int i = 0; i < nets.wires().size() && !declaresPorts; i++) {
      int wire = nets.wires().get(i);
      if (!graph.isDriven(wire)) {
        addInput(wire);
      } else if (!read.get(wire)) {
        outputs.add(wire);
      }
    }
    for (int i = 0; i < clocks.size(); i++) {
      if (!graph.isDriven(clocks.get(i))) {
        addInput(clocks.get(i));
      }
    }
  }
}
