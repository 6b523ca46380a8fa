package dev.gatesmith.mapper.adder;

import static dev.gatesmith.mapper.adder.AdderPair.TABLE_MASK;

import dev.gatesmith.cells.library.CellLibrary;
import dev.gatesmith.cells.library.LibraryCell;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A library's adders, known by their functions, and the small gates that go around them. */
final class AdderLibrary {
  /**
   * One way for a cell to compute literals of the graph.
   *
   * @param inputs the literal at each input pin
   * @param outputs the literal at each output pin
   */
  record Binding(LibraryCell cell, List<Integer> inputs, List<Integer> outputs) {}

  /** A cell of two inputs that computes one literal from two others. */
  private record AndGate(LibraryCell cell, int invertedInputs, boolean invertsOutput) {}

  /** A binding whose inputs are literals of leaf numbers, and whose outputs are of 0 (sum) or 1. */
  private record Wiring(LibraryCell cell, List<Integer> inputs, List<Integer> outputs) {}

  private static final int INVERTER = 0x55;
  private static final int[][] ORDERS_OF_TWO = {{0, 1}, {1, 0}};
  private static final int[][] ORDERS_OF_THREE = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  private final List<LibraryCell> adders;
  private final Map<Integer, AndGate> andGates = new TreeMap<>();
  private final Map<Integer, List<Wiring>> wirings = new HashMap<>();
  private @Nullable LibraryCell inverter;

  AdderLibrary(CellLibrary library) {
    adders = library.multiOutputCells().stream().filter(AdderLibrary::hasSum).toList();
    if (!adders.isEmpty()) {
      library.usableCells().stream()
          .filter(cell -> cell.inputCount() == 1 || cell.inputCount() == 2)
          .sorted(Comparator.comparingDouble(LibraryCell::area))
          .forEach(this::addSmallGate);
    }
  }

  /** Whether there is an adder, and there are the gates to supply its inputs. */
  boolean isUsable() {
    return inverter != null && !andGates.isEmpty();
  }

  /** The smallest. */
  LibraryCell inverter() {
    if (inverter == null) {
      throw new IllegalStateException("the library has no inverter");
    }
    return inverter;
  }

  /** The smallest cell for each choice of phases that makes {@code product} from its factors. */
  List<Binding> andGates(int product, int factor0, int factor1) {
    var found = new ArrayList<Binding>();
    for (AndGate gate : andGates.values()) {
      found.add(
          new Binding(
              gate.cell,
              List.of(factor0 ^ (gate.invertedInputs & 1), factor1 ^ (gate.invertedInputs >> 1)),
              List.of(Literal.negateIf(product, gate.invertsOutput))));
    }
    return found;
  }

  /**
   * The smallest adder for each choice of phases, with the most critical leaf on its fastest pin.
   *
   * @param slacks by node
   */
  List<Binding> bindings(AdderPair pair, double[] slacks) {
    Comparator<Binding> order =
        Comparator.<Binding>comparingDouble(binding -> binding.cell.area())
            .thenComparingDouble(binding -> lateness(binding, slacks));
    int[] leaves = pair.leaves().stream().mapToInt(Literal::of).toArray();
    int[] roots = {Literal.of(pair.sum()), Literal.of(pair.carry())};
    var byPhases = new LinkedHashMap<Integer, Binding>();
    int functions = pair.sumTable() << Byte.SIZE | pair.carryTable();
    for (Wiring wiring : wirings.computeIfAbsent(functions, any -> wirings(pair))) {
      byPhases.merge(
          inverted(wiring.inputs) << roots.length | inverted(wiring.outputs),
          new Binding(
              wiring.cell, translate(wiring.inputs, leaves), translate(wiring.outputs, roots)),
          (one, other) -> order.compare(one, other) <= 0 ? one : other);
    }
    return List.copyOf(byPhases.values());
  }

  private List<Wiring> wirings(AdderPair pair) {
    var found = new ArrayList<Wiring>();
    int size = pair.leaves().size();
    for (LibraryCell adder : adders) {
      if (adder.inputCount() != size) {
        continue;
      }
      int[] tables = {table(adder.cell(), 0), table(adder.cell(), 1)};
      for (int[] order : pair.isFull() ? ORDERS_OF_THREE : ORDERS_OF_TWO) {
        for (int inverted = 0; inverted < 1 << size; inverted++) {
          var inputs = new ArrayList<Integer>();
          for (int leaf : order) {
            inputs.add(Literal.of(leaf, (inverted >> leaf & 1) != 0));
          }
          int first = root(overLeaves(tables[0], inputs), pair);
          int second = root(overLeaves(tables[1], inputs), pair);
          if (first != Literal.NONE
              && second != Literal.NONE
              && Literal.node(first) != Literal.node(second)) {
            found.add(new Wiring(adder, inputs, List.of(first, second)));
          }
        }
      }
    }
    return found;
  }

  private void addSmallGate(LibraryCell cell) {
    int table = table(cell.cell(), 0);
    if (cell.inputCount() == 1) {
      inverter = inverter == null && table == INVERTER ? cell : inverter;
      return;
    }
    int ones = table & 0xf;
    boolean invertsOutput = Integer.bitCount(ones) == 3;
    int odd = invertsOutput ? ones ^ 0xf : ones;
    if (Integer.bitCount(odd) == 1) {
      int invertedInputs = Integer.numberOfTrailingZeros(odd) ^ 3;
      andGates.putIfAbsent(table, new AndGate(cell, invertedInputs, invertsOutput));
    }
  }

  private static boolean hasSum(LibraryCell cell) {
    int inputs = cell.inputCount();
    return inputs <= 3
        && cell.cell().outputPins().size() == 2
        && (AdderPair.isSum(table(cell.cell(), 0), inputs)
            || AdderPair.isSum(table(cell.cell(), 1), inputs));
  }

  /** Over three variables, of which a narrower cell ignores the last. */
  private static int table(Cell cell, int output) {
    long rows = LibraryCell.table(cell.output(output))[0];
    int table = 0;
    for (int minterm = 0; minterm < Byte.SIZE; minterm++) {
      table |= (int) (rows >> (minterm % (1 << cell.inputPins().size())) & 1) << minterm;
    }
    return table;
  }

  private static int overLeaves(int table, List<Integer> inputs) {
    int result = 0;
    for (int minterm = 0; minterm < Byte.SIZE; minterm++) {
      int pins = 0;
      for (int pin = 0; pin < inputs.size(); pin++) {
        int literal = inputs.get(pin);
        pins |= (((minterm >> Literal.node(literal)) ^ literal) & 1) << pin;
      }
      result |= (table >> pins & 1) << minterm;
    }
    return result;
  }

  /** The literal of the sum (0) or the carry (1) that has this table, if any does. */
  private static int root(int table, AdderPair pair) {
    int[] tables = {pair.sumTable(), pair.carryTable()};
    for (int root = 0; root < tables.length; root++) {
      if (table == tables[root] || table == (tables[root] ^ TABLE_MASK)) {
        return Literal.of(root, table != tables[root]);
      }
    }
    return Literal.NONE;
  }

  private static int inverted(List<Integer> literals) {
    int mask = 0;
    for (int literal : literals) {
      mask |= Literal.isNegated(literal) ? 1 << Literal.node(literal) : 0;
    }
    return mask;
  }

  private static List<Integer> translate(List<Integer> literals, int[] literalOfNode) {
    var result = new ArrayList<Integer>(literals.size());
    literals.forEach(literal -> result.add(Literal.translate(literal, literalOfNode)));
    return result;
  }

  private static double lateness(Binding binding, double[] slacks) {
    double latest = Double.NEGATIVE_INFINITY;
    for (int pin = 0; pin < binding.inputs.size(); pin++) {
      double slack = slacks[Literal.node(binding.inputs.get(pin))];
      latest = Math.max(latest, binding.cell.delays().get(pin) - slack);
    }
    return latest;
  }
}
