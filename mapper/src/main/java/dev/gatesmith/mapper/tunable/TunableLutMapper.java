package dev.gatesmith.mapper.tunable;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.netlist.TunableNetlist;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.mapper.graph.SubjectGraph;
import dev.gatesmith.mapper.lut.LutCover;
import dev.gatesmith.mapper.lut.LutMapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Maps to tunable LUTs. A node that depends on parameters alone needs no LUT and no pin, so the
 * ordinary mapper covers the graph with each such node taken for a constant. A LUT's bit for a
 * minterm is then its cone with the leaves fixed to that minterm, which is a function of the
 * parameters.
 *
 * <pre>{@code
 * TunableNetlist luts = TunableLutMapper.map(logic, List.of(16, 17), options, budget, workers);
 * }</pre>
 */
public final class TunableLutMapper {
  private static final int NONE = -1;

  private final Aig source;
  private final TunableBuilder netlist;

  /** Whether a node depends on nothing but parameters. */
  private final boolean[] isTuning;

  /** Literals of the tuning gates: for good at a tuning node, and else for the present minterm. */
  private final int[] values;

  /** For each node, the literal that its signal carries. */
  private final int[] built;

  /** For each literal of the source, its signal once that exists. */
  private final int[] signals;

  private final int[] stamps;
  private int stamp;

  private TunableLutMapper(Aig source, List<Integer> parameters) {
    this.source = source;
    netlist = new TunableBuilder(source.inputCount(), parameters);
    isTuning = new boolean[source.nodeCount()];
    values = new int[source.nodeCount()];
    built = new int[source.nodeCount()];
    signals = new int[2 * source.nodeCount()];
    stamps = new int[source.nodeCount()];
    Arrays.setAll(built, Literal::of);
    Arrays.fill(signals, NONE);
    isTuning[0] = true;
    for (int i = 0; i < parameters.size(); i++) {
      isTuning[parameters.get(i) + 1] = true;
      values[parameters.get(i) + 1] = netlist.tuning().input(i);
    }
    for (int node = 1; node < isTuning.length; node++) {
      if (!source.isGate(node)) {
        signals[Literal.of(node)] = isTuning[node] ? NONE : node - 1;
      } else if (isTuning(source.fanin0(node)) && isTuning(source.fanin1(node))) {
        isTuning[node] = true;
        evaluate(node);
      }
    }
  }

  /** The parameters are numbers of inputs. Outputs may share a signal. */
  public static TunableNetlist map(
      Aig source,
      List<Integer> parameters,
      LutMapper.Options options,
      Budget budget,
      Workers workers) {
    var mapper = new TunableLutMapper(source, parameters);
    return mapper.extract(LutMapper.cover(mapper.withoutParameters(), options, budget, workers));
  }

  /** The source's structure and numbering, with a constant wherever it reads a tuning node. */
  private SubjectGraph withoutParameters() {
    var graph = new SubjectGraph.Builder(source.inputCount());
    for (int gate = source.firstGate(); gate < source.nodeCount(); gate++) {
      graph.addChoice(orConstant(source.fanin0(gate)), orConstant(source.fanin1(gate)), false);
      graph.endGate();
    }
    int[] outputs = new int[source.outputCount()];
    Arrays.setAll(outputs, i -> orConstant(source.output(i)));
    return graph.build(outputs);
  }

  private TunableNetlist extract(LutCover cover) {
    for (int i = 0; i < source.outputCount(); i++) {
      int node = Literal.node(source.output(i));
      built[node] = source.isGate(node) ? source.output(i) : built[node];
    }
    int[] references = cover.references();
    for (int gate = source.firstGate(); gate < source.nodeCount(); gate++) {
      if (references[gate] > 0) {
        addLut(built[gate], cover.leavesOf(gate));
      }
    }
    var outputs = new ArrayList<Integer>();
    for (int i = 0; i < source.outputCount(); i++) {
      int literal = source.output(i);
      int node = Literal.node(literal);
      if (signals[literal] == NONE) {
        int[] leaves = source.isGate(node) ? cover.leavesOf(node) : new int[] {node};
        addLut(literal, isTuning[node] ? new int[0] : leaves);
      }
      outputs.add(signals[literal]);
    }
    return netlist.build(outputs);
  }

  private void addLut(int root, int[] leaves) {
    int[] cone = coneOf(Literal.node(root), leaves);
    int[] bits = new int[1 << leaves.length];
    for (int minterm = 0; minterm < bits.length; minterm++) {
      for (int pin = 0; pin < leaves.length; pin++) {
        int value = (minterm >> pin & 1) == 0 ? Literal.FALSE : Literal.TRUE;
        values[leaves[pin]] = Literal.negateIf(value, Literal.isNegated(built[leaves[pin]]));
      }
      for (int gate : cone) {
        evaluate(gate);
      }
      bits[minterm] = Literal.translate(root, values);
    }
    List<Integer> fanins = Arrays.stream(leaves).mapToObj(leaf -> signals[built[leaf]]).toList();
    signals[root] = netlist.addLut(fanins, bits);
  }

  /** The gates between a root and its leaves, apart from tuning nodes, in topological order. */
  private int[] coneOf(int root, int[] leaves) {
    stamp++;
    for (int leaf : leaves) {
      stamps[leaf] = stamp;
    }
    var cone = new IntList();
    var open = new IntList();
    for (open.add(root); !open.isEmpty(); ) {
      int node = open.pop();
      if (stamps[node] != stamp && !isTuning[node]) {
        stamps[node] = stamp;
        cone.add(node);
        open.add(Literal.node(source.fanin0(node)));
        open.add(Literal.node(source.fanin1(node)));
      }
    }
    int[] gates = cone.toArray();
    Arrays.sort(gates);
    return gates;
  }

  private void evaluate(int gate) {
    int a = Literal.translate(source.fanin0(gate), values);
    values[gate] = netlist.tuning().and(a, Literal.translate(source.fanin1(gate), values));
  }

  private int orConstant(int literal) {
    return isTuning(literal) ? Literal.TRUE : literal;
  }

  private boolean isTuning(int literal) {
    return isTuning[Literal.node(literal)];
  }
}
