package dev.gatesmith.verify.sequential;

import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.WorkQuota;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Property-directed reachability, after "SAT-Based Model Checking without Unrolling" and "Efficient
 * Implementation of Property Directed Reachability". It blocks the states that lead to a bad cycle,
 * frame by frame, until two frames are equal or a chain of predecessors reaches the reset state.
 */
final class Pdr {
  /** Generalization stops after this many literals in a row could not be dropped. */
  private static final int MOST_FAILED_DROPS = 8;

  /** What a slice of work found. */
  sealed interface Outcome {}

  /** The bad output is never 1. The invariant is all states less these cubes. */
  record Invariant(List<Cube> excluded) implements Outcome {}

  /** The bad output is 1 in some cycle of this trace, which need not be a shortest one. */
  record Counterexample(List<BitSet> trace) implements Outcome {}

  /** The inputs from some states to a bad cycle. */
  private record Path(BitSet inputs, @Nullable Path rest) {}

  /** States that lead to a bad cycle, and are to be blocked at a level. */
  private record Obligation(Cube states, Path path, int level, long serial) {}

  private final Frames frames;
  private final WorkQuota quota;
  private final PriorityQueue<Obligation> obligations =
      new PriorityQueue<>(
          Comparator.comparingInt(Obligation::level).thenComparingLong(each -> -each.serial));

  /** By latch: in how many blocked cubes it has been. The rare ones are dropped first. */
  private final int[] activities;

  private boolean isResetClean;
  private long serial;

  /** The work that one SAT call may take. */
  private long slice;

  /** Takes a system with one output, which is 1 where it is bad. */
  Pdr(TransitionSystem system, WorkQuota quota) {
    this.quota = quota;
    frames = new Frames(system, quota);
    activities = new int[system.latchCount()];
  }

  /** Goes on for about that much work. Empty if there is no outcome yet. */
  Optional<Outcome> run(long work) {
    slice = work;
    Optional<Outcome> outcome = Optional.empty();
    long end = quota.spent() + work;
    while (outcome.isEmpty() && quota.spent() < end && quota.remains()) {
      if (!isResetClean) {
        outcome = checkReset();
      } else {
        outcome = obligations.isEmpty() ? strengthenTop() : discharge(obligations.remove());
      }
    }
    return outcome;
  }

  private Optional<Outcome> checkReset() {
    Satisfiability answer = frames.isBadAtReset(slice);
    isResetClean = answer == Satisfiability.UNSAT;
    return answer == Satisfiability.SAT
        ? Optional.of(new Counterexample(List.of(frames.inputs())))
        : Optional.empty();
  }

  /** Finds states of the top frame to block, or if there are none, opens the next frame. */
  private Optional<Outcome> strengthenTop() {
    return switch (frames.leadsToBad(slice)) {
      case SAT -> {
        var path = new Path(frames.inputs(), new Path(frames.nextInputs(), null));
        yield oblige(frames.predecessors(null, slice), path, frames.top());
      }
      case UNSAT -> {
        frames.extend();
        yield propagate();
      }
      case UNKNOWN -> Optional.empty();
    };
  }

  private Optional<Outcome> discharge(Obligation obligation) {
    Cube states = obligation.states;
    int level = obligation.level;
    if (frames.isBlocked(states, level)) {
      return oblige(states, obligation.path, level + 1);
    }
    return switch (frames.canEnter(states, level - 1, slice)) {
      case SAT -> {
        obligations.add(obligation);
        var path = new Path(frames.inputs(), obligation.path);
        yield oblige(frames.predecessors(states, slice), path, level - 1);
      }
      case UNSAT ->
          oblige(states, obligation.path, block(generalize(frames.core(states), level), level) + 1);
      case UNKNOWN -> oblige(states, obligation.path, level);
    };
  }

  /**
   * Queues states to be blocked, unless the level is past the top or they show a counterexample.
   */
  private Optional<Outcome> oblige(Cube states, Path path, int level) {
    if (states.containsReset()) {
      var trace = new ArrayList<BitSet>();
      for (Path step = path; step != null; step = step.rest) {
        trace.add(step.inputs);
      }
      return Optional.of(new Counterexample(trace));
    }
    if (level <= frames.top()) {
      obligations.add(new Obligation(states, path, level, serial++));
    }
    return Optional.empty();
  }

  /** Drops literals while the cube stays unreachable from the frame below. */
  private Cube generalize(Cube unreachable, int level) {
    List<Integer> rarestFirst =
        unreachable
            .literals()
            .boxed()
            .sorted(Comparator.comparingInt(literal -> activities[Literal.node(literal)]))
            .toList();
    Cube cube = unreachable;
    int failures = 0;
    for (int literal : rarestFirst) {
      Cube larger = cube.keeping(each -> each != literal);
      if (failures < MOST_FAILED_DROPS && cube.has(literal) && !larger.containsReset()) {
        boolean isDropped = frames.canEnter(larger, level - 1, slice) == Satisfiability.UNSAT;
        cube = isDropped ? frames.core(larger) : cube;
        failures = isDropped ? 0 : failures + 1;
      }
    }
    return cube;
  }

  /** Blocks a cube that is unreachable at a level, as far up as it is. Returns how far. */
  private int block(Cube cube, int level) {
    int highest = level;
    while (highest < frames.top()
        && frames.canEnter(cube, highest, slice) == Satisfiability.UNSAT) {
      highest++;
    }
    frames.block(cube, highest);
    cube.literals().forEach(literal -> activities[Literal.node(literal)]++);
    return highest;
  }

  /** Moves each cube up a level where it can. A level that is left empty makes two frames equal. */
  private Optional<Outcome> propagate() {
    for (int level = 1; level < frames.top(); level++) {
      for (Cube cube : frames.blockedAt(level)) {
        if (frames.canEnter(cube, level, slice) == Satisfiability.UNSAT) {
          frames.block(cube, level + 1);
        }
      }
      if (frames.blockedAt(level).isEmpty()) {
        return Optional.of(new Invariant(frames.blockedFrom(level)));
      }
    }
    return Optional.empty();
  }
}
