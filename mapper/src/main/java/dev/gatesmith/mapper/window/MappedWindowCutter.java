package dev.gatesmith.mapper.window;

import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.window.WindowCutter.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Cuts one window from a mapped netlist, at a random place. */
public final class MappedWindowCutter {
  /** Growth may pass the limits by this much, since reconvergence brings the counts back. */
  private static final int OVERSHOOT = 4;

  private static final int MAX_FANOUTS_SEEN = 24;
  private static final int LEAF_COST = 16;
  private static final int TIE_BREAKERS = 12;

  /** In slices: how far a partition's cuts move from one call to the next. */
  private static final double JITTER = 0.25;

  private final MappedWindow whole;
  private final WindowGates all;
  private final SplittableRandom random;

  /** Each signal's readers are {@code readers[firstReaders[signal]]} up to the next signal's. */
  private final int[] firstReaders;

  private final int[] readers;
  private final int[] innerReferences;
  private final boolean[] isInside;

  /** Zero for a gate that has not been a neighbour yet. */
  private final int[] tieBreakers;

  private final IntList neighbours = new IntList();
  private int leaves;
  private int roots;

  private MappedWindowCutter(MappedWindow whole, SplittableRandom random) {
    this.whole = whole;
    this.random = random;
    all = whole.gates;
    int signals = whole.signalCount();
    innerReferences = new int[signals];
    isInside = new boolean[signals];
    tieBreakers = new int[signals];
    firstReaders = new int[signals + 1];
    for (int[] fanins : all.fanins) {
      for (int fanin : fanins) {
        firstReaders[fanin]++;
      }
    }
    for (int signal = 0; signal < signals; signal++) {
      firstReaders[signal + 1] += firstReaders[signal];
    }
    readers = new int[firstReaders[signals]];
    for (int gate = all.inputCount; gate < signals; gate++) {
      for (int fanin : all.fanins[gate]) {
        readers[--firstReaders[fanin]] = gate;
      }
    }
  }

  /** Up to this many consecutive gates. No path leaves them and comes back. */
  public static WindowSite slice(MappedWindow whole, int maxGates, SplittableRandom random) {
    int size = Math.min(maxGates, whole.gateCount());
    // Starts beyond either end are drawn too, so that the first and last gates get their share.
    int start = random.nextInt(whole.gateCount() + 1) - size / 2;
    int first = whole.inputCount() + Math.max(0, Math.min(whole.gateCount() - size, start));
    return new WindowSite(whole, IntStream.range(first, first + size).toArray());
  }

  /** Divides all gates into this many slices, in order, of about equal sizes. */
  public static List<WindowSite> partition(MappedWindow whole, int count, SplittableRandom random) {
    var slices = new ArrayList<WindowSite>();
    int first = whole.inputCount();
    for (int slice = 1; slice <= count; slice++) {
      double place = slice < count ? slice + random.nextDouble(-JITTER, JITTER) : count;
      int end = whole.inputCount() + (int) Math.round(place / count * whole.gateCount());
      slices.add(new WindowSite(whole, IntStream.range(first, end).toArray()));
      first = end;
    }
    return slices;
  }

  /**
   * Grows a window from a random gate, each time by the neighbour that adds the fewest leaves and
   * outputs, and cuts it back to its largest size within the limits. Empty if that is too small.
   */
  public static Optional<WindowSite> grow(
      MappedWindow whole, Limits limits, SplittableRandom random) {
    int[] gates =
        whole.gateCount() == 0 ? new int[0] : new MappedWindowCutter(whole, random).grow(limits);
    return gates.length < limits.minGates()
        ? Optional.empty()
        : Optional.of(new WindowSite(whole, gates));
  }

  private int[] grow(Limits limits) {
    int rootCost = Math.min(LEAF_COST, 3 * LEAF_COST / limits.maxOutputs());
    var gates = new IntList();
    int validSize = 0;
    list(all.inputCount + random.nextInt(whole.gateCount()));
    while (gates.size() < limits.maxGates()
        && !neighbours.isEmpty()
        && leaves <= limits.maxInputs() + OVERSHOOT
        && roots <= limits.maxOutputs() + OVERSHOOT) {
      gates.add(takeCheapestNeighbour(rootCost));
      add(gates.last());
      if (leaves <= limits.maxInputs() && roots <= limits.maxOutputs()) {
        validSize = gates.size();
      }
    }
    int[] valid = Arrays.copyOf(gates.toArray(), validSize);
    Arrays.sort(valid);
    return valid;
  }

  private int takeCheapestNeighbour(int rootCost) {
    int best = 0;
    int bestCost = Integer.MAX_VALUE;
    for (int i = 0; i < neighbours.size(); i++) {
      int gate = neighbours.get(i);
      int cost = tieBreakers[gate] - (innerReferences[gate] > 0 ? LEAF_COST : 0);
      cost += isRoot(gate) ? rootCost : 0;
      for (int fanin : all.fanins[gate]) {
        if (isInside[fanin]) {
          cost -= all.references[fanin] == innerReferences[fanin] + 1 ? rootCost : 0;
        } else if (innerReferences[fanin] == 0) {
          cost += LEAF_COST;
        }
      }
      if (cost < bestCost) {
        best = i;
        bestCost = cost;
      }
    }
    int gate = neighbours.get(best);
    neighbours.set(best, neighbours.last());
    neighbours.pop();
    return gate;
  }

  private void add(int gate) {
    if (innerReferences[gate] > 0) {
      leaves--;
    } else {
      listReaders(gate);
    }
    isInside[gate] = true;
    roots += isRoot(gate) ? 1 : 0;
    for (int fanin : all.fanins[gate]) {
      innerReferences[fanin]++;
      if (isInside[fanin]) {
        roots -= isRoot(fanin) ? 0 : 1;
      } else if (innerReferences[fanin] == 1) {
        leaves++;
        list(fanin);
        listReaders(fanin);
      }
    }
  }

  private boolean isRoot(int gate) {
    return all.references[gate] > innerReferences[gate];
  }

  private void listReaders(int signal) {
    int count = firstReaders[signal + 1] - firstReaders[signal];
    int first = count > MAX_FANOUTS_SEEN ? random.nextInt(count) : 0;
    for (int i = 0; i < Math.min(count, MAX_FANOUTS_SEEN); i++) {
      list(readers[firstReaders[signal] + (first + i) % count]);
    }
  }

  private void list(int signal) {
    if (signal >= all.inputCount && tieBreakers[signal] == 0 && !all.types[signal].isFixed()) {
      tieBreakers[signal] = 1 + random.nextInt(TIE_BREAKERS);
      neighbours.add(signal);
    }
  }
}
