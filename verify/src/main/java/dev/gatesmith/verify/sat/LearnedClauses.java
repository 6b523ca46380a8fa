package dev.gatesmith.verify.sat;

import dev.gatesmith.circuit.aig.Literal;
import java.util.Arrays;

/**
 * The clauses learned from conflicts, with two watched literals each. They follow from the gates
 * alone, so they hold in later comparisons too, and dropping or ignoring one is always safe.
 */
final class LearnedClauses {
  /**
   * A clause is its length, its glue (the decision levels it spans), its last use, its literals.
   */
  private static final int HEADER = 3;

  private static final int GLUE = 1;
  private static final int LAST_USE = 2;
  private static final int LASTING_GLUE = 3;
  private static final int[] NO_WATCHES = {1};

  private final Trail trail;
  private final ActivityHeap heap;
  private final byte[] values;

  /** By literal: where the list ends, then pairs of a clause and its blocking literal. */
  private final int[][] watches;

  private int[] arena = new int[1024];
  private int end;
  private int count;
  private int clock;

  LearnedClauses(int capacity, Trail trail, ActivityHeap heap) {
    this.trail = trail;
    this.heap = heap;
    values = trail.values;
    watches = new int[2 * capacity][];
    Arrays.fill(watches, NO_WATCHES);
  }

  int count() {
    return count;
  }

  int length(int clause) {
    return arena[clause];
  }

  /** A clause that is a reason has the literal it implied at index 0. */
  int literal(int clause, int index) {
    return arena[clause + HEADER + index];
  }

  void markUsed(int clause) {
    arena[clause + LAST_USE] = clock;
  }

  /** Stores a clause of two or more literals, watches the first two, and returns its offset. */
  int add(int[] literals, int length, int glue) {
    if (end + HEADER + length > arena.length) {
      arena = Arrays.copyOf(arena, 2 * (end + HEADER + length));
    }
    int clause = end;
    arena[clause] = length;
    arena[clause + GLUE] = glue;
    arena[clause + LAST_USE] = ++clock;
    System.arraycopy(literals, 0, arena, clause + HEADER, length);
    attachLast();
    return clause;
  }

  /** Visits the clauses that watch a literal that has become false; false on a conflict. */
  boolean propagate(int falseLiteral) {
    int[] list = watches[falseLiteral];
    int listEnd = list[0];
    if (listEnd == 1) {
      return true;
    }
    int kept = 1;
    boolean consistent = true;
    for (int i = 1; i < listEnd; i += 2) {
      int clause = list[i];
      int other = list[i + 1];
      if (consistent && values[other] <= 0) {
        int first = clause + HEADER;
        other = arena[first] ^ arena[first + 1] ^ falseLiteral;
        if (values[other] <= 0) {
          arena[first] = other;
          arena[first + 1] = falseLiteral;
          if (moveSecondWatch(clause)) {
            continue;
          }
          // Implying a node that no loaded gate touches would drag an unrelated cone into the
          // search.
          consistent =
              !heap.knows(Literal.node(other)) || trail.imply(other, Trail.LEARNED, clause);
        }
      }
      list[kept++] = clause;
      list[kept++] = other;
    }
    list[0] = kept;
    return consistent;
  }

  /** Keeps about the more useful half. No clause may be a reason above level 0. */
  void reduce() {
    int[] scores = new int[count];
    for (int clause = 0, i = 0; clause < end; clause += HEADER + length(clause)) {
      scores[i++] = staleness(clause);
    }
    Arrays.sort(scores);
    retain(scores[count / 2]);
  }

  private int staleness(int clause) {
    int age = clock - arena[clause + LAST_USE];
    return arena[clause + GLUE] <= LASTING_GLUE ? age / 16 : age;
  }

  private void retain(int stalenessLimit) {
    int oldEnd = end;
    for (int clause = 0; clause < oldEnd; clause += HEADER + length(clause)) {
      watches[literal(clause, 0)][0] = 1;
      watches[literal(clause, 1)][0] = 1;
    }
    end = 0;
    count = 0;
    int clause = 0;
    while (clause < oldEnd) {
      int size = HEADER + length(clause);
      if (staleness(clause) < stalenessLimit) {
        System.arraycopy(arena, clause, arena, end, size);
        attachLast();
      }
      clause += size;
    }
  }

  private void attachLast() {
    watch(literal(end, 0), end, literal(end, 1));
    watch(literal(end, 1), end, literal(end, 0));
    end += HEADER + length(end);
    count++;
  }

  private boolean moveSecondWatch(int clause) {
    int first = clause + HEADER;
    int last = first + arena[clause];
    for (int at = first + 2; at < last; at++) {
      int literal = arena[at];
      if (values[literal] >= 0) {
        arena[at] = arena[first + 1];
        arena[first + 1] = literal;
        watch(literal, clause, arena[first]);
        return true;
      }
    }
    return false;
  }

  private void watch(int literal, int clause, int other) {
    int[] list = watches[literal];
    int at = list[0];
    if (at == list.length) {
      list = Arrays.copyOf(list, 2 * at + 7);
      watches[literal] = list;
    }
    list[at] = clause;
    list[at + 1] = other;
    list[0] = at + 2;
  }
}
