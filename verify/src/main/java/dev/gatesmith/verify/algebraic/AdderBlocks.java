package dev.gatesmith.verify.algebraic;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.cut.CutEnumerator;
import dev.gatesmith.circuit.cut.CutRanking;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Covers a graph with full adders, half adders and single gates. The outputs of an adder are
 * rewritten together, because only then do their nonlinear monomials cancel.
 */
final class AdderBlocks {
  private static final CutEnumerator.Options CUTS = new CutEnumerator.Options(3, 16, true);

  /** Truth tables over three leaves. */
  private static final Set<Integer> XOR2 = Set.of(0x66, 0x99);

  private static final Set<Integer> XOR3 = Set.of(0x96, 0x69);
  private static final Set<Integer> MAJORITY =
      Set.of(0xE8, 0xD4, 0xB2, 0x71, 0x8E, 0x4D, 0x2B, 0x17);

  /** A node as a function of up to three others, whose values index the truth table. */
  record Definition(int node, List<Integer> leaves, int table) {
    boolean isXor() {
      return XOR2.contains(table) || XOR3.contains(table);
    }
  }

  /** Nodes that are defined over the same leaves. */
  record Block(List<Integer> leaves, List<Definition> outputs) {}

  private AdderBlocks() {}

  /** The blocks that the graph's outputs need, those nearest to the outputs first. */
  static List<Block> of(Aig graph) {
    List<Definition> definitions = definitions(graph);
    boolean[] isNeeded = new boolean[graph.nodeCount()];
    IntStream.range(0, graph.outputCount())
        .forEach(output -> isNeeded[Literal.node(graph.output(output))] = true);
    var blocks = new LinkedHashMap<List<Integer>, Block>();
    for (int gate = graph.nodeCount() - 1; graph.isGate(gate); gate--) {
      if (isNeeded[gate]) {
        Definition definition = definitions.get(gate - graph.firstGate());
        definition.leaves.forEach(leaf -> isNeeded[leaf] = true);
        blocks
            .computeIfAbsent(definition.leaves, leaves -> new Block(leaves, new ArrayList<>()))
            .outputs
            .add(definition);
      }
    }
    return List.copyOf(blocks.values());
  }

  /** For each gate: as an output of a full adder, else as an XOR, else as the AND that it is. */
  private static List<Definition> definitions(Aig graph) {
    var cuts = new CutEnumerator(CUTS, CutRanking.FEWEST_LEAVES);
    var definitions = new ArrayList<Definition>();
    Map<List<Integer>, List<Definition>> adders = new LinkedHashMap<>();
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      cuts.enumerate(gate, graph.fanin0(gate), graph.fanin1(gate));
      Definition best = asAnd(graph, gate);
      for (int cut = cuts.firstCut(gate); cut < cuts.endCut(gate); cut++) {
        int table = (int) cuts.function(cut) & 0xFF;
        if (cuts.size(cut) == 2 && XOR2.contains(table)) {
          best = new Definition(gate, List.of(cuts.leaf(cut, 0), cuts.leaf(cut, 1)), table);
        } else if (cuts.size(cut) == 3 && (XOR3.contains(table) || MAJORITY.contains(table))) {
          List<Integer> leaves = List.of(cuts.leaf(cut, 0), cuts.leaf(cut, 1), cuts.leaf(cut, 2));
          adders
              .computeIfAbsent(leaves, key -> new ArrayList<>())
              .add(new Definition(gate, leaves, table));
        }
      }
      definitions.add(best);
    }
    for (List<Definition> outputs : adders.values()) {
      if (outputs.stream().map(Definition::isXor).distinct().count() == 2) {
        outputs.forEach(output -> definitions.set(output.node - graph.firstGate(), output));
      }
    }
    return definitions;
  }

  private static Definition asAnd(Aig graph, int gate) {
    int low = Math.min(graph.fanin0(gate), graph.fanin1(gate));
    int high = Math.max(graph.fanin0(gate), graph.fanin1(gate));
    int table = (Literal.isNegated(low) ? 0x55 : 0xAA) & (Literal.isNegated(high) ? 0x33 : 0xCC);
    return new Definition(gate, List.of(Literal.node(low), Literal.node(high)), table);
  }
}
