package dev.gatesmith.data.predictor;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.netlist.GateNetlist;
import dev.gatesmith.mapper.cell.MatchedCuts;
import dev.gatesmith.mapper.netlist.MappedNetlist;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How much each cut of a graph is used by some netlists of it, whatever their cells and phases. */
final class CutUses {
  /** A root, and the nodes of its leaves. */
  private record Cut(int root, Set<Integer> leaves) {}

  private final Map<Cut, Double> weights = new HashMap<>();

  /** A cut counts once in a netlist, however many clones and phases it has there. */
  void add(MappedNetlist netlist, double weight) {
    var used = new HashSet<Cut>();
    int signal = netlist.gates().inputCount();
    for (GateNetlist.Gate gate : netlist.gates().gates()) {
      int root = Literal.node(netlist.literal(signal++));
      used.add(cut(root, Arrays.stream(gate.fanins()).map(netlist::literal)));
    }
    used.forEach(cut -> weights.merge(cut, weight, Double::sum));
  }

  double of(MatchedCuts cuts, int gate, int cut) {
    return weights.getOrDefault(
        cut(gate, Arrays.stream(cuts.literals(), cut, cut + cuts.size(cut))), 0.0);
  }

  /** A pin that is tied to a constant is no leaf. */
  private static Cut cut(int root, IntStream literals) {
    return new Cut(
        root,
        literals.map(Literal::node).filter(node -> node != 0).boxed().collect(Collectors.toSet()));
  }
}
