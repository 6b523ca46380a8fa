package dev.gatesmith.approx.accelerator.binding;

import dev.gatesmith.approx.accelerator.binding.Signature.Operand;
import dev.gatesmith.approx.accelerator.binding.Signature.Operation;
import dev.gatesmith.approx.accelerator.quality.BlockSimulator;
import dev.gatesmith.circuit.netlist.Port;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.text.Source;
import dev.gatesmith.circuit.word.Interval;
import dev.gatesmith.circuit.word.NamedWords;
import dev.gatesmith.circuit.word.WordDesign;
import dev.gatesmith.circuit.word.WordGraph;
import dev.gatesmith.circuit.word.WordLayout;
import dev.gatesmith.circuit.word.WordOperator;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedAcyclicGraph;

/**
 * The operators of a design, and which feeds which. An edge passes through whatever lies between
 * two operators, such as shifts and multiplexers. An operator is known by its index, which comes
 * after those of the operators that feed it.
 */
public final class OperatorGraph {
  private static final int MAX_OPERATORS = 2000;

  final WordDesign design;
  final WordLayout layout;
  private final WordGraph words;
  private final List<Operator> operators = new ArrayList<>();
  private final DirectedAcyclicGraph<Integer, DefaultEdge> dataFlow =
      new DirectedAcyclicGraph<>(DefaultEdge.class);

  /** By node, the index of its operator. */
  private final int[] indexes;

  /**
   * Finds the operators.
   *
   * @param file what messages call the design
   * @param exactNames nets and instances whose operators are locked
   * @param exactOutputs positions among the output bits; whatever feeds their ports is locked
   */
  public OperatorGraph(String file, NamedWords named, List<String> exactNames, int[] exactOutputs) {
    design = named.design();
    words = design.graph();
    layout = new WordLayout(design, false);
    int[] nodes =
        IntStream.range(0, words.size())
            .filter(node -> layout.kind(node) == WordLayout.Kind.SUM)
            .toArray();
    if (nodes.length > MAX_OPERATORS) {
      throw BadInputException.in(
          file, "it has %s operators, past the limit of %s".formatted(nodes.length, MAX_OPERATORS));
    }
    indexes = new int[words.size()];
    Arrays.fill(indexes, -1);
    List<String> names = namesOf(nodes, named.names());
    exactNames.forEach(exact -> requireOperator(file, exact, names));
    BitSet exactCone = coneOf(exactOutputs);
    for (int node : nodes) {
      String name = names.get(operators.size());
      boolean isLocked =
          exactCone.get(node)
              || layout.width(node) > BlockSimulator.MAX_WORD_WIDTH
              || exactNames.stream().anyMatch(exact -> covers(exact, name));
      indexes[node] = operators.size();
      operators.add(operatorAt(node, name, isLocked));
    }
    connect();
  }

  /**
   * The design for inputs within some ranges. An input keeps only the bits that its range needs,
   * and one with a single value becomes a constant.
   */
  public static NamedWords narrowed(NamedWords named, Map<String, Interval> rangesByPort) {
    WordDesign design = named.design();
    var narrow = new WordGraph();
    int[] copies =
        design.copyNodesTo(
            narrow,
            node -> {
              int port = design.graph().value(node).intValue();
              Interval seen = rangesByPort.get(design.ports().get(port).name());
              if (seen == null) {
                return narrow.input(port, design.graph().range(node));
              }
              return seen.isConstant()
                  ? narrow.constant(seen.min())
                  : narrow.input(port, Interval.ofWidth(seen.width(), seen.isSigned()));
            });
    var names = new HashMap<Integer, String>();
    design.liveNodes().stream()
        .forEach(node -> names.putIfAbsent(copies[node], named.names().getOrDefault(node, "")));
    return new NamedWords(design.with(narrow, node -> copies[node]), names);
  }

  public List<Operator> operators() {
    return List.copyOf(operators);
  }

  public int size() {
    return operators.size();
  }

  public Operator operator(int index) {
    return operators.get(index);
  }

  /** The operators that feed this one directly, and those that it feeds. */
  public List<Integer> neighbours(int index) {
    return Graphs.neighborListOf(dataFlow, index);
  }

  /** The index of a node's operator, or -1. */
  int indexOf(int node) {
    return indexes[node];
  }

  /** Whether all the bits of a node's range are built, and not only some low ones. */
  boolean isWhole(int node) {
    return layout.width(node) == words.range(node).width();
  }

  private static List<String> namesOf(int[] nodes, Map<Integer, String> nets) {
    var seen = new HashMap<String, Integer>();
    var names = new ArrayList<String>();
    for (int node : nodes) {
      String net = nets.getOrDefault(node, "");
      int number = seen.merge(net, 1, Integer::sum);
      names.add(number == 1 ? net : net + "#" + number);
    }
    return names;
  }

  /** A net's name covers all of its expression, and an instance's name all within it. */
  private static boolean covers(String given, String name) {
    return name.equals(given) || name.startsWith(given + "#") || name.startsWith(given + ".");
  }

  private static void requireOperator(String file, String given, List<String> names) {
    if (names.stream().noneMatch(name -> covers(given, name))) {
      throw BadInputException.in(
          file,
          "no operator drives "
              + Source.quote(given)
              + (names.isEmpty() ? "" : "; the operators are " + Source.abridge(names, ", ")));
    }
  }

  private BitSet coneOf(int[] outputs) {
    var positions = new BitSet();
    Arrays.stream(outputs).forEach(positions::set);
    var cone = new BitSet();
    int first = 0;
    for (int index : design.outputs()) {
      Port port = design.ports().get(index);
      if (!positions.get(first, first + port.width()).isEmpty()) {
        cone.set(design.nodes().get(index));
      }
      first += port.width();
    }
    for (int node = cone.length() - 1; node >= 0; node = cone.previousSetBit(node - 1)) {
      Arrays.stream(words.operands(node)).forEach(cone::set);
    }
    return cone;
  }

  private Operator operatorAt(int node, String name, boolean isLocked) {
    WordOperator operator = words.operator(node);
    List<Integer> operands = Arrays.stream(words.operands(node)).boxed().toList();
    BigInteger factor = operator == WordOperator.NEGATE ? BigInteger.valueOf(-1) : BigInteger.ONE;
    for (int side = 0; operator == WordOperator.MULTIPLY && side < operands.size(); side++) {
      if (words.isConstant(operands.get(side))) {
        factor = words.value(operands.get(side));
        operands = List.of(operands.get(1 - side));
        break;
      }
    }
    Operation operation =
        switch (operator) {
          case ADD -> Operation.ADD;
          case SUBTRACT -> Operation.SUBTRACT;
          default -> operands.size() == 1 ? Operation.SCALE : Operation.MULTIPLY;
        };
    int width = layout.width(node);
    Operand b = operands.size() == 1 ? Operand.NONE : operand(operands.get(1), width);
    var signature = new Signature(operation, operand(operands.get(0), width), b, width, factor);
    return new Operator(name, node, operands, signature, isLocked);
  }

  /** The low bits of a result need only as many of each operand. */
  private Operand operand(int node, int resultWidth) {
    return layout.width(node) > resultWidth
        ? new Operand(resultWidth, false)
        : new Operand(layout.width(node), layout.isSigned(node));
  }

  private void connect() {
    var feeders = new BitSet[words.size()];
    for (int node = 0; node < feeders.length; node++) {
      feeders[node] = new BitSet();
      for (int operand : words.operands(node)) {
        feeders[node].or(feeders[operand]);
      }
      int index = indexes[node];
      if (index >= 0) {
        dataFlow.addVertex(index);
        feeders[node].stream().forEach(feeder -> dataFlow.addEdge(feeder, index));
        feeders[node].clear();
        feeders[node].set(index);
      }
    }
  }
}
