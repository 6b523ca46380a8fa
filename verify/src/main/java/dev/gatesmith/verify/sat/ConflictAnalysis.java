package dev.gatesmith.verify.sat;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import java.util.Arrays;

/** Derives the first-UIP clause of a conflict, and minimizes it recursively. */
final class ConflictAnalysis {
  private static final byte IMPLIED = 1;
  private static final byte NOT_IMPLIED = 2;
  private static final int MAX_MINIMIZATION_DEPTH = 30;

  private final Trail trail;
  private final LearnedClauses clauses;
  private final ActivityHeap heap;

  /** By node: whether the clause's literals are known to imply its value. */
  private final byte[] marks;

  private final int[] marked;
  private final int[] clause;
  private int[] levelStamps;
  private int markedCount;
  private int length;
  private int unresolved;
  private int stamp;
  private int glue;

  ConflictAnalysis(int capacity, Trail trail, LearnedClauses clauses, ActivityHeap heap) {
    this.trail = trail;
    this.clauses = clauses;
    this.heap = heap;
    marks = new byte[capacity];
    marked = new int[capacity];
    clause = new int[capacity];
    levelStamps = new int[64];
  }

  /** Learns from the trail's conflict, and returns the level to backjump to. */
  int analyze() {
    // An assumption that is true already opens an empty level, so levels can outnumber nodes.
    if (trail.level() >= levelStamps.length) {
      levelStamps = new int[2 * trail.level()];
    }
    resolve();
    countLevels();
    minimize();
    countLevels();
    clearMarks();
    return moveDeepestToSecond();
  }

  /** The last clause's glue, or literal block distance: the number of decision levels in it. */
  int glue() {
    return glue;
  }

  /** Stores the clause and makes its first literal true. Backtrack first. */
  void assertClause() {
    if (length == 1) {
      trail.imply(clause[0], Literal.FALSE, Literal.FALSE);
    } else {
      trail.imply(clause[0], Trail.LEARNED, clauses.add(clause, length, glue));
    }
  }

  /**
   * A false assumption and the decisions that imply its negation, sorted. Every decision so far
   * must be an assumption.
   */
  int[] assumptionsAgainst(int failed) {
    var core = new IntList();
    core.add(failed);
    markCause(failed);
    for (int visited = 0; visited < markedCount; visited++) {
      int node = marked[visited];
      int first = trail.firstReason(node);
      int second = trail.secondReason(node);
      if (first == Trail.DECIDED) {
        core.add(Literal.of(node, trail.values[Literal.of(node)] < 0));
      } else if (first == Trail.LEARNED) {
        for (int i = clauses.length(second) - 1; i > 0; i--) {
          markCause(clauses.literal(second, i));
        }
      } else {
        markCause(first);
        markCause(second);
      }
    }
    clearMarks();
    int[] sorted = core.toArray();
    Arrays.sort(sorted);
    return sorted;
  }

  private void markCause(int literal) {
    int node = Literal.node(literal);
    if (marks[node] == 0 && trail.levelOf(node) > 0) {
      mark(node, IMPLIED);
    }
  }

  private void clearMarks() {
    for (int i = 0; i < markedCount; i++) {
      marks[marked[i]] = 0;
    }
    markedCount = 0;
  }

  private void resolve() {
    length = 1;
    unresolved = 0;
    include(trail.conflictLiteral());
    includeReason(trail.conflictFirstReason(), trail.conflictSecondReason());
    for (int index = trail.size() - 1; ; index--) {
      int node = Literal.node(trail.literal(index));
      if (marks[node] != 0) {
        if (--unresolved == 0) {
          clause[0] = Literal.not(trail.literal(index));
          return;
        }
        includeReason(trail.firstReason(node), trail.secondReason(node));
      }
    }
  }

  private void includeReason(int first, int second) {
    if (first == Trail.LEARNED) {
      clauses.markUsed(second);
      for (int i = clauses.length(second) - 1; i > 0; i--) {
        include(clauses.literal(second, i));
      }
    } else {
      include(first);
      include(second);
    }
  }

  private void include(int literal) {
    int node = Literal.node(literal);
    if (marks[node] == 0 && trail.levelOf(node) > 0) {
      mark(node, IMPLIED);
      heap.bump(node);
      if (trail.levelOf(node) == trail.level()) {
        unresolved++;
      } else {
        clause[length++] = literal;
      }
    }
  }

  private void mark(int node, byte mark) {
    marks[node] = mark;
    marked[markedCount++] = node;
  }

  private void countLevels() {
    stamp++;
    glue = 1;
    for (int i = 1; i < length; i++) {
      int level = trail.levelOf(Literal.node(clause[i]));
      if (levelStamps[level] != stamp) {
        levelStamps[level] = stamp;
        glue++;
      }
    }
  }

  /** Drops the literals that the others imply. */
  private void minimize() {
    int kept = 1;
    for (int i = 1; i < length; i++) {
      if (!isReasonImplied(Literal.node(clause[i]), 0)) {
        clause[kept++] = clause[i];
      }
    }
    length = kept;
  }

  private boolean isReasonImplied(int node, int depth) {
    int first = trail.firstReason(node);
    int second = trail.secondReason(node);
    if (first != Trail.LEARNED) {
      return first != Trail.DECIDED && isImplied(first, depth) && isImplied(second, depth);
    }
    for (int i = clauses.length(second) - 1; i > 0; i--) {
      if (!isImplied(clauses.literal(second, i), depth)) {
        return false;
      }
    }
    return true;
  }

  private boolean isImplied(int literal, int depth) {
    int node = Literal.node(literal);
    int level = trail.levelOf(node);
    if (level == 0 || marks[node] != 0) {
      return level == 0 || marks[node] == IMPLIED;
    }
    if (levelStamps[level] != stamp || depth == MAX_MINIMIZATION_DEPTH) {
      return false;
    }
    boolean implied = isReasonImplied(node, depth + 1);
    mark(node, implied ? IMPLIED : NOT_IMPLIED);
    return implied;
  }

  private int moveDeepestToSecond() {
    int deepest = 0;
    for (int i = 1; i < length; i++) {
      int literal = clause[i];
      if (trail.levelOf(Literal.node(literal)) > deepest) {
        deepest = trail.levelOf(Literal.node(literal));
        clause[i] = clause[1];
        clause[1] = literal;
      }
    }
    return deepest;
  }
}
