package dev.gatesmith.tokenizer.sequence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The tokens that rewrite a source as a given circuit.
 *
 * <p>Many sequences would, so this picks the one that is easiest to predict: a tree of ANDs becomes
 * a chain whose leaves come in a fixed order, pointers before new gates, the pointer that settles
 * the most patterns first, and the smaller cone first. A mapper depends on the shape of such a
 * tree, so for a source with a {@link MappedContext} the tree stays as it is.
 */
public final class TargetSequence {
  private final Aig target;
  private final NodeTables targetTables;
  private final int[] references;
  private final Aig source;
  private final boolean pointers;
  private final boolean flattensTrees;
  private final PartialCircuit circuit;
  private final IntStream.Builder tokens = IntStream.builder();
  private boolean overran;

  private TargetSequence(SourceCircuit source, Aig given) {
    target = NodeTables.mergeEqualNodes(given);
    targetTables = NodeTables.of(target);
    references = target.referenceCounts();
    this.source = source.graph();
    pointers = source.config().pointerTokens();
    flattensTrees = source.context() == null;
    circuit = new PartialCircuit(source);
  }

  /** Empty if the tokens would pass the length limit. The mask must accept the target. */
  public static Optional<int[]> of(SourceCircuit source, Aig target) {
    var sequence = new TargetSequence(source, target);
    for (int output = 0; output < target.outputCount(); output++) {
      sequence.write(sequence.target.output(output));
    }
    return sequence.overran ? Optional.empty() : Optional.of(sequence.tokens.build().toArray());
  }

  /** Recursion is safe: each level writes a token, and the length is limited. */
  private void write(int literal) {
    if (circuit.isComplete()) {
      overran = true;
      return;
    }
    int pointer = pointerTo(literal);
    if (pointer != Literal.NONE) {
      put(Token.of(pointer));
      return;
    }
    put(Token.gate(Literal.isNegated(literal)));
    List<Integer> leaves = leavesOf(Literal.node(literal));
    while (!leaves.isEmpty()) {
      Integer next = leaves.stream().min(Comparator.comparingLong(this::rank)).orElseThrow();
      leaves.remove(next);
      write(next);
      if (leaves.size() > 1) {
        put(Token.AND);
      }
    }
  }

  private void put(int token) {
    overran |= circuit.isComplete();
    if (!overran) {
      circuit.write(token);
      tokens.add(token);
    }
  }

  private List<Integer> leavesOf(int node) {
    if (!target.isGate(node)) {
      // Without pointer tokens there is no constant but x & !x.
      overran |= target.inputCount() == 0;
      return new ArrayList<>(
          overran ? List.of() : List.of(target.input(0), Literal.not(target.input(0))));
    }
    var leaves = new ArrayList<Integer>();
    for (int fanin : new int[] {target.fanin0(node), target.fanin1(node)}) {
      int inner = Literal.node(fanin);
      if (flattensTrees
          && !Literal.isNegated(fanin)
          && references[inner] == 1
          && pointerTo(fanin) == Literal.NONE) {
        leaves.addAll(leavesOf(inner));
      } else {
        leaves.add(fanin);
      }
    }
    return leaves;
  }

  private long rank(int leaf) {
    if (pointerTo(leaf) == Literal.NONE) {
      return Integer.MAX_VALUE + (long) newGates(leaf, new boolean[target.nodeCount()]);
    }
    long[] offSet = circuit.slot().set(Slot.SOFT_OFF);
    long unsettled = 0;
    for (int word = 0; word < offSet.length; word++) {
      unsettled += Long.bitCount(offSet[word] & targetTables.word(leaf, word));
    }
    return unsettled;
  }

  private int newGates(int literal, boolean[] counted) {
    int node = Literal.node(literal);
    if (counted[node] || !target.isGate(node) || pointerTo(literal) != Literal.NONE) {
      return 0;
    }
    counted[node] = true;
    return 1 + newGates(target.fanin0(node), counted) + newGates(target.fanin1(node), counted);
  }

  /** The literal that one token can name for a target's literal at no extra cost, or none. */
  private int pointerTo(int literal) {
    int node = Literal.node(literal);
    if (!pointers) {
      return node == 0 || target.isGate(node) ? Literal.NONE : literal;
    }
    int twin = circuit.gates().tables().find(targetTables, node, circuit.candidateCount());
    return twin != Literal.NONE && targetHasCone(twin, new boolean[source.nodeCount()])
        ? Literal.negateIf(twin, Literal.isNegated(literal))
        : Literal.NONE;
  }

  /** Whether the target needs every gate that pointing at a literal would bring along. */
  private boolean targetHasCone(int literal, boolean[] checked) {
    int node = Literal.node(literal);
    if (circuit.gates().isBuilt(node) || checked[node]) {
      return true;
    }
    checked[node] = true;
    return targetTables.find(circuit.gates().tables(), node, target.nodeCount()) != Literal.NONE
        && targetHasCone(source.fanin0(node), checked)
        && targetHasCone(source.fanin1(node), checked);
  }
}
