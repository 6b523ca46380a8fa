package dev.gatesmith.approx.components;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.netlist.Design;
import dev.gatesmith.circuit.netlist.Port;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A design's inputs and outputs, grouped into numbers. Each number lists its positions among the
 * inputs or the outputs, lowest bit first.
 */
record OperandPorts(List<List<Integer>> operands, List<Integer> result) {
  private static final Pattern BUS_BIT = Pattern.compile("(.+?)(?:\\[(\\d{1,9})]|_?(\\d{1,9})_?)");

  /**
   * Takes Verilog's buses, or else the stems of names like {@code a[3]} and {@code a3}. Inputs that
   * form a single list are cut in two: as in the expected kind, or else in half.
   */
  static OperandPorts of(Design design, Optional<ComponentKind> expected) {
    List<List<Integer>> operands = numbers(design, false);
    int inputs = design.inputCount();
    Optional<Integer> widthA =
        expected.filter(kind -> kind.inputCount() == inputs).map(ComponentKind::widthA);
    if (operands.size() == 1 && (widthA.isPresent() || inputs % 2 == 0)) {
      int cut = widthA.orElse(inputs / 2);
      operands = List.of(operands.get(0).subList(0, cut), operands.get(0).subList(cut, inputs));
    }
    return new OperandPorts(
        operands, numbers(design, true).stream().flatMap(List::stream).toList());
  }

  /** The kinds that have these ports, unsigned before signed. */
  List<ComponentKind> fittingKinds() {
    return operations().stream().filter(kind -> kind.outputCount() == result.size()).toList();
  }

  /** The kinds that have these operands, whatever the width of their result. */
  List<ComponentKind> operations() {
    var kinds = new ArrayList<ComponentKind>();
    if (operands.size() == 2
        && operands.stream().allMatch(bits -> ComponentKind.isWidth(bits.size()))) {
      for (ComponentKind.Operation operation : ComponentKind.Operation.values()) {
        for (boolean signed : List.of(false, true)) {
          kinds.add(
              new ComponentKind(operation, operands.get(0).size(), operands.get(1).size(), signed));
        }
      }
    }
    return kinds;
  }

  /** The design's logic with its ports in a component's order. */
  Aig reorder(Aig logic) {
    var builder = new AigBuilder(logic.inputCount(), logic.gateCount());
    int[] inputs = new int[logic.inputCount()];
    int next = 0;
    for (List<Integer> operand : operands) {
      for (int position : operand) {
        inputs[position] = builder.input(next++);
      }
    }
    int[] outputs = builder.append(logic, inputs);
    result.forEach(position -> builder.addOutput(outputs[position]));
    return builder.build();
  }

  /** Like {@code operands of 8 and 8 bits and 9 outputs}. */
  String describe() {
    int inputs = operands.stream().mapToInt(List::size).sum();
    String given =
        operands.size() == 2
            ? "operands of %s and %s bits".formatted(operands.get(0).size(), operands.get(1).size())
            : "%s in %s".formatted(count(inputs, "input"), count(operands.size(), "operand"));
    return given + " and " + count(result.size(), "output");
  }

  private static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static List<List<Integer>> numbers(Design design, boolean ofOutputs) {
    List<Port> ports =
        design.boundary().ports().stream().filter(port -> port.output() == ofOutputs).toList();
    if (ports.stream().noneMatch(Port::bus)) {
      return byStem(ofOutputs ? design.boundary().outputs() : design.boundary().inputs());
    }
    var numbers = new ArrayList<List<Integer>>();
    int next = 0;
    for (Port port : ports) {
      numbers.add(positions(next, port.width()));
      next += port.width();
    }
    return numbers;
  }

  /** Names that are not all distinct bits of buses make one list, in the order of the file. */
  private static List<List<Integer>> byStem(List<String> names) {
    var buses = new LinkedHashMap<String, Map<Integer, Integer>>();
    for (int position = 0; position < names.size(); position++) {
      Matcher bit = BUS_BIT.matcher(names.get(position));
      if (!bit.matches()) {
        return List.of(positions(0, names.size()));
      }
      int index = Integer.parseInt(bit.group(bit.group(2) != null ? 2 : 3));
      if (buses.computeIfAbsent(bit.group(1), stem -> new TreeMap<>()).put(index, position)
          != null) {
        return List.of(positions(0, names.size()));
      }
    }
    return buses.values().stream().map(bits -> List.copyOf(bits.values())).toList();
  }

  private static List<Integer> positions(int first, int count) {
    return IntStream.range(first, first + count).boxed().toList();
  }
}
