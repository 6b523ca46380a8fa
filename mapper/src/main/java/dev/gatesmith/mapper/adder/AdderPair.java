package dev.gatesmith.mapper.adder;

import dev.gatesmith.circuit.cut.CutEnumerator;
import dev.gatesmith.circuit.cut.CutRanking;
import dev.gatesmith.mapper.graph.CutSweep;
import dev.gatesmith.mapper.graph.SubjectGraph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;

/**
 * Two nodes that are the sum and the carry of the same two or three leaves, in any phases. Truth
 * tables have eight bits, and leaf {@code i} is variable {@code i}.
 */
record AdderPair(List<Integer> leaves, int sum, int sumTable, int carry, int carryTable) {
  static final int TABLE_MASK = 0xff;

  private static final int MAX_LEAVES = 3;
  private static final int MAX_CUTS = 10;
  private static final int XOR2 = 0x66;
  private static final int XOR3 = 0x96;
  private static final int MAJORITY = 0xe8;

  private record Root(List<Integer> leaves, int node, int table) {}

  /** Full adders first, and each kind in topological order. */
  static List<AdderPair> findAll(SubjectGraph graph) {
    var cuts =
        new CutEnumerator(
            new CutEnumerator.Options(MAX_LEAVES, MAX_CUTS, true), CutRanking.FEWEST_LEAVES);
    var sweep = new CutSweep(graph, false);
    BitSet majorities = majorities();
    var sums = new HashMap<List<Integer>, Root>();
    var carries = new ArrayList<Root>();
    for (int gate = graph.firstGate(); gate < graph.nodeCount(); gate++) {
      sweep.enumerate(cuts, gate);
      for (int cut = cuts.firstCut(gate); cut < cuts.endCut(gate); cut++) {
        int table = (int) cuts.function(cut) & TABLE_MASK;
        if (isSum(table, cuts.size(cut))) {
          List<Integer> leaves = leaves(cuts, cut);
          sums.putIfAbsent(leaves, new Root(leaves, gate, table));
        } else if (cuts.size(cut) == 2 || majorities.get(table)) {
          carries.add(new Root(leaves(cuts, cut), gate, table));
        }
      }
      sweep.leave(cuts, gate);
    }
    var pairs = new ArrayList<AdderPair>();
    for (Root carry : carries) {
      Root sum = sums.get(carry.leaves);
      if (sum != null && sum.node != carry.node) {
        pairs.add(new AdderPair(sum.leaves, sum.node, sum.table, carry.node, carry.table));
      }
    }
    pairs.sort(Comparator.comparing(pair -> !pair.isFull()));
    return pairs;
  }

  /** Whether a table is the XOR or the XNOR of two or three variables. */
  static boolean isSum(int table, int variables) {
    int parity = variables == 2 ? XOR2 : XOR3;
    return variables >= 2 && (table == parity || table == (parity ^ TABLE_MASK));
  }

  boolean isFull() {
    return leaves.size() == MAX_LEAVES;
  }

  /** Whether a leaf or a root is among these nodes. */
  boolean touches(BitSet nodes) {
    return nodes.get(sum) || nodes.get(carry) || leaves.stream().anyMatch(nodes::get);
  }

  /** The majority function with each set of inputs inverted, which includes its complement. */
  private static BitSet majorities() {
    var tables = new BitSet();
    for (int inverted = 0; inverted < Byte.SIZE; inverted++) {
      int table = 0;
      for (int minterm = 0; minterm < Byte.SIZE; minterm++) {
        table |= (MAJORITY >> (minterm ^ inverted) & 1) << minterm;
      }
      tables.set(table);
    }
    return tables;
  }

  private static List<Integer> leaves(CutEnumerator cuts, int cut) {
    return cuts.size(cut) == 2
        ? List.of(cuts.leaf(cut, 0), cuts.leaf(cut, 1))
        : List.of(cuts.leaf(cut, 0), cuts.leaf(cut, 1), cuts.leaf(cut, 2));
  }
}
