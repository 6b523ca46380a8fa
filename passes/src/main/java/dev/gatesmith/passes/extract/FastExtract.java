package dev.gatesmith.passes.extract;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.circuit.run.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.SplittableRandom;

/**
 * Fast extraction: repeatedly extracts from a network of small covers the single-cube or
 * double-cube divisor that saves the most gates. After "The testability-preserving concurrent
 * decomposition and factorization of Boolean expressions".
 *
 * <p>The cover of node {@code n} is {@code covers.get(n)}. Each cube is an ascending list of
 * literals.
 */
final class FastExtract {
  /** What extracting a divisor would save, and the nodes in which it has been seen. */
  private static final class Tally {
    final CubeDivisor divisor;
    final IntList nodes = new IntList();
    int saving;
    boolean changed;

    Tally(CubeDivisor divisor) {
      this.divisor = divisor;
      saving = -divisor.gates();
    }
  }

  private record Entry(Tally tally, int saving, int tieBreak) implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      return saving != other.saving
          ? Integer.compare(other.saving, saving)
          : Integer.compare(tieBreak, other.tieBreak);
    }
  }

  private final List<int[][]> covers;
  private final SplittableRandom random;
  private final Map<CubeDivisor, Tally> tallies = new HashMap<>();
  private final List<Tally> changed = new ArrayList<>();
  private final PriorityQueue<Entry> queue = new PriorityQueue<>();

  /** The last two cubes compared: their common literals, and up to two others of each. */
  private final IntList common = new IntList();

  private final int[] rest = new int[4];

  private FastExtract(List<int[][]> covers, SplittableRandom random) {
    this.covers = covers;
    this.random = random;
  }

  /** Changes the covers in place, and appends a node for each divisor. */
  static void extract(List<int[][]> covers, SplittableRandom random, Budget budget) {
    var divisors = new FastExtract(covers, random);
    for (int node = 0; node < covers.size() && budget.remains(); node++) {
      divisors.count(node, 1);
    }
    divisors.queueChanged();
    while (!divisors.queue.isEmpty() && budget.remains()) {
      Entry entry = divisors.queue.remove();
      if (entry.saving() == entry.tally().saving) {
        divisors.extract(entry.tally());
        divisors.queueChanged();
      }
    }
  }

  private void queueChanged() {
    for (Tally tally : changed) {
      tally.changed = false;
      if (tally.saving > 0) {
        queue.add(new Entry(tally, tally.saving, random.nextInt()));
      }
    }
    changed.clear();
  }

  private void extract(Tally tally) {
    int literal = Literal.of(covers.size());
    covers.add(tally.divisor.cubes());
    var users = new IntList();
    while (!tally.nodes.isEmpty()) {
      users.add(tally.nodes.pop());
    }
    while (!users.isEmpty()) {
      int node = users.pop();
      int[][] divided = divide(covers.get(node), tally.divisor, literal);
      if (divided != covers.get(node)) {
        count(node, -1);
        covers.set(node, divided);
        count(node, 1);
      }
    }
    count(Literal.node(literal), 1);
  }

  /**
   * Adds to each divisor of a node's cover what extracting it would save there, times {@code sign}.
   */
  private void count(int node, int sign) {
    int[][] cubes = covers.get(node);
    for (int i = 0; i < cubes.length; i++) {
      int[] cube = cubes[i];
      for (int second = 1; second < cube.length; second++) {
        for (int first = 0; first < second; first++) {
          tally(CubeDivisor.product(cube[first], cube[second]), node, sign);
        }
      }
      for (int j = 0; j < i; j++) {
        if (split(cube, cubes[j])) {
          CubeDivisor divisor = rest().canonical();
          tally(divisor, node, sign * (common.size() + divisor.gates()));
        }
      }
    }
  }

  private void tally(CubeDivisor divisor, int node, int saving) {
    Tally tally = tallies.computeIfAbsent(divisor, Tally::new);
    tally.saving += saving;
    if (saving > 0 && (tally.nodes.isEmpty() || tally.nodes.last() != node)) {
      tally.nodes.add(node);
    }
    if (!tally.changed) {
      tally.changed = true;
      changed.add(tally);
    }
  }

  /** The cover with a literal for each occurrence of a divisor; the same array if there is none. */
  private int[][] divide(int[][] cover, CubeDivisor divisor, int literal) {
    var cubes = new ArrayList<>(Arrays.asList(cover));
    boolean divided = false;
    for (int i = 0; i < cubes.size(); i++) {
      if (divisor.gates() == 1 && keepAllBut(cubes.get(i), divisor.a(), divisor.b())) {
        cubes.set(i, commonWith(literal));
        divided = true;
      }
      for (int j = i + 1; j < cubes.size(); j++) {
        if (split(cubes.get(i), cubes.get(j)) && rest().canonical().equals(divisor)) {
          cubes.set(i, commonWith(Literal.negateIf(literal, !rest().equals(divisor))));
          cubes.remove(j);
          divided = true;
          break;
        }
      }
    }
    return divided ? cubes.toArray(int[][]::new) : cover;
  }

  /** Leaves a cube's other literals in {@link #common}; false if it lacks one of the two. */
  private boolean keepAllBut(int[] cube, int a, int b) {
    common.clear();
    for (int literal : cube) {
      if (literal != a && literal != b) {
        common.add(literal);
      }
    }
    return common.size() == cube.length - 2;
  }

  /**
   * Fills {@link #common} and {@link #rest}. False unless each cube has one or two literals that
   * the other lacks.
   */
  private boolean split(int[] left, int[] right) {
    common.clear();
    Arrays.fill(rest, Literal.TRUE);
    int i = 0;
    int j = 0;
    while (i < left.length || j < right.length) {
      int x = i < left.length ? left[i] : Integer.MAX_VALUE;
      int y = j < right.length ? right[j] : Integer.MAX_VALUE;
      int at = x < y ? 0 : 2;
      if (x == y) {
        common.add(x);
      } else if (rest[at] == Literal.TRUE) {
        rest[at] = rest[at + 1];
        rest[at + 1] = Math.min(x, y);
      } else {
        return false;
      }
      i += x <= y ? 1 : 0;
      j += y <= x ? 1 : 0;
    }
    return rest[1] != Literal.TRUE && rest[3] != Literal.TRUE;
  }

  private CubeDivisor rest() {
    return CubeDivisor.sum(rest[0], rest[1], rest[2], rest[3]);
  }

  /** The common literals and one more, which sorts last because its node is the newest. */
  private int[] commonWith(int literal) {
    int[] cube = new int[common.size() + 1];
    Arrays.setAll(cube, i -> i < common.size() ? common.get(i) : literal);
    return cube;
  }
}
