package dev.gatesmith.mapper.resubstitute;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;

/**
 * The LUTs around one target LUT, as AND gates over free inputs: part of its fanin cone, which
 * gives satisfiability don't-cares, and part of its fanout cone, which gives observability
 * don't-cares.
 *
 * <p>A divisor is a node that may become a fanin of the target. It is in the target's fanin cone,
 * or reads only such nodes and other divisors. So no divisor closes a cycle, or makes the target
 * depend on a further input or box.
 */
final class LutWindow {
  /** A set of divisors is the bits of a {@code long}, whose sign bit is kept free. */
  static final int MAX_DIVISORS = Long.SIZE - 1;

  private static final int CONE_DIVISORS = 32;
  private static final int CONE_LUTS = 30;
  private static final int FANOUT_LUTS = 10;
  private static final int MAX_FANOUTS_SCANNED = 30;

  private final LutNetwork network;
  private final LutStructures structures;

  // Each marks a set of nodes by holding the present stamp.
  private final int[] inFaninCone;
  private final int[] inFanoutCone;
  private final int[] isInner;
  private final int[] isBuilt;
  private final int[] isBuiltFlipped;

  private final int[] literals;
  private final int[] flippedLiterals;
  private final IntList members = new IntList();
  private final IntList fanoutCone = new IntList();
  private final IntList divisors = new IntList();
  private AigBuilder gates = new AigBuilder(0);
  private int stamp;
  private int target;
  private int inputsUsed;
  private int care;

  LutWindow(LutNetwork network, LutStructures structures) {
    this.network = network;
    this.structures = structures;
    int nodes = network.nodeCount();
    inFaninCone = new int[nodes];
    inFanoutCone = new int[nodes];
    isInner = new int[nodes];
    isBuilt = new int[nodes];
    isBuiltFlipped = new int[nodes];
    literals = new int[nodes];
    flippedLiterals = new int[nodes];
  }

  /** Builds the window of a LUT. Its fanins are the first divisors, in pin order. */
  void moveTo(int lut, NetworkTiming timing) {
    target = lut;
    stamp++;
    collectFaninCone();
    collectSideDivisors(timing);
    collectFanoutCone();
    gates = new AigBuilder(countFreeInputs(), 512);
    inputsUsed = 0;
    build(target);
    for (int i = 0; i < divisors.size(); i++) {
      build(divisors.get(i));
    }
    care = Literal.FALSE;
    for (int i = 0; i < fanoutCone.size() && care != Literal.TRUE; i++) {
      int node = fanoutCone.get(i);
      if (isObserved(node)) {
        care = gates.or(care, gates.xor(build(node), buildFlipped(node)));
      }
    }
  }

  AigBuilder gates() {
    return gates;
  }

  int divisorCount() {
    return divisors.size();
  }

  int divisor(int index) {
    return divisors.get(index);
  }

  /** The literal of the target or of a divisor. */
  int literal(int node) {
    return literals[node];
  }

  int target() {
    return target;
  }

  /** True wherever a change of the target would be seen outside the window. */
  int care() {
    return care;
  }

  /** Breadth first, so that the nearest nodes are the divisors. */
  private void collectFaninCone() {
    members.clear();
    divisors.clear();
    members.add(target);
    for (int next = 0, inner = 0; next < members.size() && inner < CONE_LUTS; next++) {
      int node = members.get(next);
      if (network.isLut(node)) {
        isInner[node] = stamp;
        inner++;
      }
      for (int fanin : network.fanins(node)) {
        if (inFaninCone[fanin] != stamp) {
          inFaninCone[fanin] = stamp;
          members.add(fanin);
        }
      }
    }
    for (int i = 1; i < members.size() && i <= CONE_DIVISORS; i++) {
      divisors.add(members.get(i));
    }
  }

  private void collectSideDivisors(NetworkTiming timing) {
    int coneSize = members.size();
    for (int next = 1; next < members.size() && divisors.size() < MAX_DIVISORS; next++) {
      IntList fanouts = network.fanouts(members.get(next));
      for (int i = 0; i < Math.min(fanouts.size(), MAX_FANOUTS_SCANNED); i++) {
        int node = fanouts.get(i);
        if (divisors.size() < MAX_DIVISORS
            && node != target
            && inFaninCone[node] != stamp
            && readsOnlyTheCone(node)) {
          inFaninCone[node] = stamp;
          isInner[node] = stamp;
          members.add(node);
          divisors.add(node);
          timing.update(node);
        }
      }
    }
    for (int i = CONE_DIVISORS + 1; i < coneSize && divisors.size() < MAX_DIVISORS; i++) {
      divisors.add(members.get(i));
    }
  }

  private boolean readsOnlyTheCone(int node) {
    for (int fanin : network.fanins(node)) {
      if (inFaninCone[fanin] != stamp) {
        return false;
      }
    }
    return true;
  }

  /** Takes all of a node's fanouts or none, since one left outside observes the node. */
  private void collectFanoutCone() {
    fanoutCone.clear();
    fanoutCone.add(target);
    inFanoutCone[target] = stamp;
    for (int next = 0; next < fanoutCone.size(); next++) {
      int node = fanoutCone.get(next);
      IntList fanouts = network.fanouts(node);
      if (network.drivesOutput(node) || fanoutCone.size() + fanouts.size() > FANOUT_LUTS) {
        continue;
      }
      for (int i = 0; i < fanouts.size(); i++) {
        int fanout = fanouts.get(i);
        if (inFanoutCone[fanout] != stamp) {
          inFanoutCone[fanout] = stamp;
          isInner[fanout] = stamp;
          fanoutCone.add(fanout);
        }
      }
    }
  }

  /** Also takes in the fanins of the fanout cone that are functions of the fanin cone. */
  private int countFreeInputs() {
    int count = 0;
    for (int i = 0; i < members.size(); i++) {
      count += isInner[members.get(i)] == stamp ? 0 : 1;
    }
    for (int i = 1; i < fanoutCone.size(); i++) {
      for (int fanin : network.fanins(fanoutCone.get(i))) {
        if (inFaninCone[fanin] == stamp || isInner[fanin] == stamp) {
          continue;
        }
        if (network.isLut(fanin) && readsOnlyTheCone(fanin)) {
          isInner[fanin] = stamp;
        } else {
          count++;
        }
      }
    }
    return count;
  }

  private boolean isObserved(int node) {
    IntList fanouts = network.fanouts(node);
    boolean observed = network.drivesOutput(node);
    for (int i = 0; i < fanouts.size() && !observed; i++) {
      observed = inFanoutCone[fanouts.get(i)] != stamp;
    }
    return observed;
  }

  /** Recurses only within the window. */
  private int build(int node) {
    if (isBuilt[node] != stamp) {
      literals[node] = isInner[node] == stamp ? buildLut(node, false) : gates.input(inputsUsed++);
      isBuilt[node] = stamp;
    }
    return literals[node];
  }

  /** A node's literal if the target were inverted. */
  private int buildFlipped(int node) {
    if (inFanoutCone[node] != stamp) {
      return build(node);
    }
    if (isBuiltFlipped[node] != stamp) {
      flippedLiterals[node] = node == target ? Literal.not(literals[node]) : buildLut(node, true);
      isBuiltFlipped[node] = stamp;
    }
    return flippedLiterals[node];
  }

  private int buildLut(int node, boolean flipped) {
    int[] pins = network.fanins(node).clone();
    for (int pin = 0; pin < pins.length; pin++) {
      pins[pin] = flipped ? buildFlipped(pins[pin]) : build(pins[pin]);
    }
    return gates.append(structures.of(network.table(node), pins.length), pins)[0];
  }
}
