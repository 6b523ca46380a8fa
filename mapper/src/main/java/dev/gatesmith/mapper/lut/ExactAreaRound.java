package dev.gatesmith.mapper.lut;

import dev.gatesmith.circuit.edit.IntList;
import java.util.SplittableRandom;

/**
 * One round of exact-area recovery: gives each gate in turn the cut whose MFFC has the least area.
 * MFFCs are followed only to a fixed depth, which keeps the round linear on long chains.
 */
final class ExactAreaRound {
  private static final int RELEASE_DEPTH = 4;
  private static final int COUNT_DEPTH = RELEASE_DEPTH + 3;

  private final LutCover cover;
  private final LutCosts costs;
  private final KeptCuts cuts;
  private final int[] references;
  private final int[] stamps;
  private final IntList released = new IntList();
  private final IntList pending = new IntList();
  private final SplittableRandom random;
  private final int noise;
  private int stamp;

  /** Adds a random amount of up to {@code noise} to each cut's area. */
  ExactAreaRound(
      LutCover cover, LutCosts costs, KeptCuts cuts, int[] references, int noise, long seed) {
    this.noise = noise;
    random = new SplittableRandom(seed);
    this.cover = cover;
    this.costs = costs;
    this.cuts = cuts;
    this.references = references;
    stamps = new int[references.length];
  }

  void run() {
    for (int gate = cover.graph.firstGate(); gate < references.length; gate++) {
      if (references[gate] > 0) {
        release(gate, RELEASE_DEPTH);
      }
      int best = bestCut(gate);
      while (!released.isEmpty()) {
        references[released.pop()]++;
      }
      if (best >= 0) {
        replace(gate, best);
      }
      costs.update(gate);
    }
  }

  /** The offset of the best cut, or -1 if all miss the required time. Area flow breaks ties. */
  private int bestCut(int gate) {
    int[] packed = cuts.packed();
    costs.focusOn(gate);
    int best = -1;
    long leastArea = LutCosts.LATE;
    long leastFlow = LutCosts.LATE;
    for (int at = cuts.start(gate); at < cuts.end(gate); at += packed[at] + 1) {
      long flow = costs.rank(packed, at + 1, packed[at]);
      if (flow < LutCosts.LATE) {
        stamp++;
        long area =
            count(packed, at + 1, packed[at], COUNT_DEPTH, leastArea) + random.nextInt(noise + 1);
        if (area < leastArea || (area == leastArea && flow < leastFlow)) {
          best = at;
          leastArea = area;
          leastFlow = flow;
        }
      }
    }
    return best;
  }

  /** The area of a LUT and of the unreferenced LUTs that it needs. Stops once past the limit. */
  private long count(int[] leaves, int from, int size, int depth, long limit) {
    long area = costs.area(size);
    for (int i = from; i < from + size && area <= limit; i++) {
      int leaf = leaves[i];
      if (references[leaf] == 0 && cover.graph.isGate(leaf) && stamps[leaf] != stamp) {
        stamps[leaf] = stamp;
        area +=
            depth == 0
                ? costs.flow(leaf)
                : count(
                    cover.leaves, cover.firstLeaf(leaf), cover.size(leaf), depth - 1, limit - area);
      }
    }
    return area;
  }

  private void release(int node, int depth) {
    for (int i = cover.firstLeaf(node), end = cover.endLeaf(node); i < end; i++) {
      int leaf = cover.leaves[i];
      released.add(leaf);
      if (--references[leaf] == 0 && depth > 0) {
        release(leaf, depth - 1);
      }
    }
  }

  /** References the new leaves before it dereferences the old, so shared cones are not visited. */
  private void replace(int gate, int cut) {
    if (references[gate] > 0) {
      addLeaves(gate, released);
    }
    cover.set(gate, cuts.packed(), cut + 1, cuts.packed()[cut]);
    if (references[gate] > 0) {
      addLeaves(gate, pending);
    }
    while (!pending.isEmpty()) {
      int node = pending.pop();
      if (references[node]++ == 0) {
        addLeaves(node, pending);
      }
    }
    while (!released.isEmpty()) {
      int node = released.pop();
      if (--references[node] == 0) {
        addLeaves(node, released);
      }
    }
  }

  private void addLeaves(int node, IntList list) {
    for (int i = cover.firstLeaf(node), end = cover.endLeaf(node); i < end; i++) {
      list.add(cover.leaves[i]);
    }
  }
}
