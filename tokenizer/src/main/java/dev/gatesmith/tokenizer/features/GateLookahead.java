package dev.gatesmith.tokenizer.features;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.tokenizer.sequence.NodeTables;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.Slot;
import java.util.Arrays;

/** What the mask would allow under a new AND, or a new NAND, in the open slot. */
final class GateLookahead {
  /** The cost of a pair where there is none. */
  static final int NO_PAIR = Integer.MAX_VALUE;

  private final PartialCircuit circuit;
  private final SlotFit fit;
  private final UnbuiltCones cones;
  private final boolean nand;

  /** The literals that could be the gate's fanins and would not solve the slot alone. */
  private final int[] fanins;

  private final int[] pairCosts;

  /**
   * What the fanins up to {@code appliedCost} leave wrong, so that a higher cost only adds some.
   */
  private final long[] open;

  private int appliedCost;
  private int faninCount;
  private int bestPairCost;
  private int bestOwnCost;

  GateLookahead(
      PartialCircuit circuit, SlotFit fit, UnbuiltCones cones, boolean nand, int capacity) {
    this.circuit = circuit;
    this.fit = fit;
    this.cones = cones;
    this.nand = nand;
    fanins = new int[2 * capacity];
    pairCosts = new int[2 * capacity];
    open = new long[circuit.source().specification().words()];
  }

  void update() {
    forgetUnsettled();
    faninCount = 0;
    for (int literal = 2; literal < 2 * circuit.candidateCount(); literal++) {
      int asSlot = Literal.negateIf(literal, nand);
      if (fit.misses(asSlot, nand ? Slot.SOFT_OFF : Slot.SOFT_ON) == 0 && !fit.solves(asSlot)) {
        fanins[faninCount++] = literal;
      }
    }
    Arrays.fill(pairCosts, 0, 2 * circuit.candidateCount(), NO_PAIR);
    bestPairCost = NO_PAIR;
    bestOwnCost = NO_PAIR;
    for (int i = 0; i < faninCount; i++) {
      for (int j = 0; j < i; j++) {
        if (solveTogether(fanins[i], fanins[j])) {
          notePair(fanins[i], fanins[j]);
        }
      }
    }
  }

  /** The gates that the cheapest pair with this literal adds, the gate itself included. */
  int pairCost(int literal) {
    return pairCosts[literal];
  }

  int bestPairCost() {
    return bestPairCost;
  }

  /** As {@link #bestPairCost}, less the gates that later outputs need. */
  int bestOwnCost() {
    return bestOwnCost;
  }

  /** The number of the soft set on which the gate's AND must be false. */
  int falseSet() {
    return nand ? Slot.SOFT_ON : Slot.SOFT_OFF;
  }

  /** The patterns still wrong in the AND of all possible fanins that cost at most this much. */
  int unsettled(int maxCost) {
    NodeTables tables = circuit.gates().tables();
    if (maxCost < appliedCost) {
      forgetUnsettled();
    }
    for (int i = 0; i < faninCount && appliedCost < maxCost; i++) {
      int cost = cones.cost(fanins[i]);
      for (int word = 0; cost > appliedCost && cost <= maxCost && word < open.length; word++) {
        open[word] &= tables.word(fanins[i], word);
      }
    }
    appliedCost = maxCost;
    int unsettled = 0;
    for (long word : open) {
      unsettled += Long.bitCount(word);
    }
    return unsettled;
  }

  private void forgetUnsettled() {
    System.arraycopy(circuit.slot().set(falseSet()), 0, open, 0, open.length);
    appliedCost = -1;
  }

  private boolean solveTogether(int a, int b) {
    int which = falseSet();
    int missed =
        fit.misses(Literal.negateIf(a, nand), which) + fit.misses(Literal.negateIf(b, nand), which);
    return missed <= fit.size(which)
        && circuit.gates().tables().isAndFalseOn(circuit.slot().set(which), a, b);
  }

  private void notePair(int a, int b) {
    int cost = 1 + cones.jointCost(a, b);
    pairCosts[a] = Math.min(pairCosts[a], cost);
    pairCosts[b] = Math.min(pairCosts[b], cost);
    bestPairCost = Math.min(bestPairCost, cost);
    bestOwnCost = Math.min(bestOwnCost, 1 + cones.ownCost(a, b));
  }
}
