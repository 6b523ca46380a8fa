package dev.gatesmith.passes.dependency;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A copy of all that bears on replacing one gate, the root: part of its fanout cone, everything
 * that feeds that part, and every other gate over the same inputs. The divisors are those of its
 * nodes that neither depend on the root nor would go with it.
 */
final class ConeWindow {
  /** A function of some divisors, which are given by their numbers. */
  record Replacement(Aig function, List<Integer> divisors) {}

  /** A fanout cone is taken whole if it has at most this many gates for each of the MFFC. */
  private static final int FANOUTS_PER_GATE = 16;

  /** The gates that are taken of a larger fanout cone. */
  private static final int NEAR_FANOUTS = 12;

  /** Of more divisors than this, those far inside another cone are left out. */
  private static final int MANY_DIVISORS = 1500;

  private static final int MAX_GATES_AROUND = 12;

  private static final long WORK_PER_SCANNED_NODE = 8;
  private static final long WORK_PER_COPIED_NODE = 40;

  private final Aig graph;
  private final int root;

  /** The root and its whole fanout cone. */
  private final boolean[] dependsOnRoot;

  /** The first gates of that cone in topological order, so no path leaves them and comes back. */
  private final int[] fanouts;

  private final AigBuilder gates;
  private final int[] copies;

  /** As nodes of the graph. */
  private final int[] divisors;

  private final int onSet;
  private final int offSet;

  ConeWindow(LargeCones cones, int root, IntPredicate isInTime) {
    graph = cones.graph();
    this.root = root;
    dependsOnRoot = new boolean[graph.nodeCount()];
    fanouts = collectFanouts(FANOUTS_PER_GATE * cones.size(root));
    boolean[] isCopied = nodesOverSameInputs();
    copies = new int[graph.nodeCount()];
    int inputs = 0;
    for (int input = 1; input <= graph.inputCount(); input++) {
      copies[input] = isCopied[input] ? Literal.of(++inputs) : Literal.FALSE;
    }
    gates = new AigBuilder(inputs, graph.gateCount() / 8);
    for (int gate = graph.firstGate(); gate < copies.length; gate++) {
      if (isCopied[gate] || gate == root) {
        copies[gate] = copy(gate, gates, copies);
      }
    }
    divisors = chooseDivisors(cones, isCopied, isInTime);
    int care = observability();
    onSet = gates.and(care, copies[root]);
    offSet = gates.and(care, Literal.not(copies[root]));
  }

  /** The copy. Callers may add gates. */
  AigBuilder gates() {
    return gates;
  }

  /** For each divisor, its node in the copy. */
  int[] divisorNodes() {
    return Arrays.stream(divisors).map(divisor -> Literal.node(copies[divisor])).toArray();
  }

  /** The literal that is true where the root must be true. */
  int onSet() {
    return onSet;
  }

  int offSet() {
    return offSet;
  }

  long work() {
    return WORK_PER_SCANNED_NODE * graph.nodeCount() + WORK_PER_COPIED_NODE * gates.nodeCount();
  }

  /** The whole graph with the replacement. The fanout cone moves behind all other gates. */
  Aig replaceRoot(Replacement replacement) {
    var builder = new AigBuilder(graph.inputCount(), graph.gateCount());
    int[] literals = new int[graph.nodeCount()];
    for (int node = 1; node < literals.length; node++) {
      if (!dependsOnRoot[node]) {
        literals[node] = graph.isGate(node) ? copy(node, builder, literals) : Literal.of(node);
      }
    }
    int[] leaves =
        replacement.divisors().stream().mapToInt(divisor -> literals[divisors[divisor]]).toArray();
    literals[root] = builder.append(replacement.function(), leaves)[0];
    for (int gate = root + 1; gate < literals.length; gate++) {
      if (dependsOnRoot[gate]) {
        literals[gate] = copy(gate, builder, literals);
      }
    }
    for (int output = 0; output < graph.outputCount(); output++) {
      builder.addOutput(Literal.translate(graph.output(output), literals));
    }
    return builder.build();
  }

  private int[] collectFanouts(int maxGates) {
    var cone = new IntList();
    for (int gate = root; gate < dependsOnRoot.length; gate++) {
      if (gate == root || dependsOnRoot[fanin0(gate)] || dependsOnRoot[fanin1(gate)]) {
        dependsOnRoot[gate] = true;
        cone.add(gate);
      }
    }
    return Arrays.copyOf(cone.toArray(), cone.size() <= maxGates ? cone.size() : NEAR_FANOUTS);
  }

  /** Leaves out the fanout cone. */
  private boolean[] nodesOverSameInputs() {
    boolean[] isMarked = new boolean[graph.nodeCount()];
    for (int gate : fanouts) {
      isMarked[gate] = true;
    }
    for (int gate = fanouts[fanouts.length - 1]; graph.isGate(gate); gate--) {
      isMarked[fanin0(gate)] |= isMarked[gate];
      isMarked[fanin1(gate)] |= isMarked[gate];
    }
    for (int gate = graph.firstGate(); gate < isMarked.length; gate++) {
      isMarked[gate] = !dependsOnRoot[gate] && isMarked[fanin0(gate)] && isMarked[fanin1(gate)];
    }
    return isMarked;
  }

  private BitSet mffc(LargeCones cones) {
    var members = new BitSet();
    members.set(root);
    for (int gate = root - 1, left = cones.size(root) - 1; left > 0; gate--) {
      if (members.get(cones.dominator(gate))) {
        members.set(gate);
        left--;
      }
    }
    return members;
  }

  private int[] chooseDivisors(LargeCones cones, boolean[] isCopied, IntPredicate isInTime) {
    BitSet mffc = mffc(cones);
    var all = new IntList();
    var shallow = new IntList();
    for (int node = 1; node < isCopied.length; node++) {
      if (isCopied[node] && !mffc.get(node) && isInTime.test(node)) {
        all.add(node);
        if (!graph.isGate(node) || cones.gatesAround(node) <= MAX_GATES_AROUND) {
          shallow.add(node);
        }
      }
    }
    return (all.size() > MANY_DIVISORS ? shallow : all).toArray();
  }

  /** True where the root's value is seen at an output, or at a gate outside the window. */
  private int observability() {
    int[] whenFalse = cofactors(Literal.FALSE);
    int[] whenTrue = cofactors(Literal.TRUE);
    var exits = new BitSet();
    for (int output = 0; output < graph.outputCount(); output++) {
      exits.set(Literal.node(graph.output(output)));
    }
    for (int gate = fanouts[fanouts.length - 1] + 1; gate < dependsOnRoot.length; gate++) {
      if (dependsOnRoot[gate]) {
        exits.set(fanin0(gate));
        exits.set(fanin1(gate));
      }
    }
    int observed = Literal.FALSE;
    for (int i = fanouts.length - 1; i >= 0; i--) {
      if (exits.get(fanouts[i])) {
        observed = gates.or(observed, gates.xor(whenFalse[i], whenTrue[i]));
      }
    }
    return observed;
  }

  /** The literal of each of {@link #fanouts} if the root has a constant value. */
  private int[] cofactors(int value) {
    int[] literals = copies.clone();
    literals[root] = value;
    for (int i = 1; i < fanouts.length; i++) {
      literals[fanouts[i]] = copy(fanouts[i], gates, literals);
    }
    return Arrays.stream(fanouts).map(gate -> literals[gate]).toArray();
  }

  private int copy(int gate, AigBuilder into, int[] literals) {
    return into.and(
        Literal.translate(graph.fanin0(gate), literals),
        Literal.translate(graph.fanin1(gate), literals));
  }

  private int fanin0(int gate) {
    return Literal.node(graph.fanin0(gate));
  }

  private int fanin1(int gate) {
    return Literal.node(graph.fanin1(gate));
  }
}
