package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.verify.sat.Solver;
import dev.gatesmith.verify.sat.Solver.Answer;
import java.util.function.BooleanSupplier;

/**
 * One pass from the inputs to the outputs that merges each gate with an earlier node proved equal.
 * Proofs are made in a reduced copy of the graph, where the merges so far keep them local.
 */
final class SweepRound {
  private static final int NONE = CandidateClasses.NONE;
  private static final int MAX_NEIGHBOURS_TRIED = 4;
  private static final int MAX_MEMBERS_RANKED = 32;

  /** The constant ranks like a node this many levels away. */
  private static final int CONSTANT_DISTANCE = 3;

  /** Walking the classes and cones may cost this many times a simulation of the whole graph. */
  private static final long WORK_PER_REFINEMENT = 2;

  private final Aig source;
  private final CandidateClasses classes;
  private final Merges merges;
  private final PairLimits limits;
  private final ProofWork work;
  private final ReducedGraph reduced;
  private final PairProver prover;
  private final StructuralNeighbours neighbours;
  private final Counterexamples counterexamples;

  /** By source node: the most cross pairs left unproved along one path to it. */
  private final int[] unprovedCounts;

  SweepRound(
      Aig source,
      CandidateClasses classes,
      Merges merges,
      PairLimits limits,
      Solver.Factory solvers,
      ProofWork work) {
    this.limits = limits;
    this.source = source;
    this.classes = classes;
    this.merges = merges;
    this.work = work;
    reduced = new ReducedGraph(source, merges);
    prover = new PairProver(reduced, solvers, work);
    neighbours = new StructuralNeighbours(reduced.builder(), reduced.capacity());
    counterexamples = new Counterexamples(reduced.builder(), reduced.capacity());
    unprovedCounts = new int[source.nodeCount()];
  }

  /**
   * Sweeps the wanted gates, and returns false if it was stopped early.
   *
   * @param wanted unmerged nodes, with the representatives of their fanins
   */
  boolean sweep(boolean[] wanted, BooleanSupplier finished) {
    for (int gate = source.firstGate(); gate < wanted.length; gate++) {
      if (wanted[gate] && reduced.add(gate)) {
        unprovedCounts[gate] =
            Math.max(unprovedBelow(source.fanin0(gate)), unprovedBelow(source.fanin1(gate)));
        PairLimits.Gate reached = describe(gate);
        if (classes.first(gate) != gate && limits.tries(reached)) {
          if (finished.getAsBoolean() || !work.remains()) {
            return false;
          }
          mergeWithCandidate(reached);
          limits.recordTry(reached, merges.isMerged(gate));
        }
      }
    }
    return true;
  }

  /** After a whole sweep, compares two wanted literals and merges them if they are equal. */
  Answer compareOutputs(int a, int b) {
    if (merges.find(a) == merges.find(b) || mergeBySimulation(a, b)) {
      return Answer.EQUAL;
    }

    int unprovedBelow = Math.max(unprovedBelow(a), unprovedBelow(b));
    long limit = limits.forCrossPair(unprovedBelow);
    Answer answer = mergeBySolving(a, b, limit);
    limits.recordCrossPair(unprovedBelow, limit, answer);
    return answer;
  }

  /** The input literals behind the last {@link Answer#DIFFERENT}. */
  int[] witness() {
    return prover.witness();
  }

  /** Splits the classes by the counterexamples that have been collected. */
  void refine() {
    if (!counterexamples.isEmpty()) {
      classes.refine(counterexamples.take(), work);
    }
  }

  private void mergeWithCandidate(PairLimits.Gate reached) {
    int gate = reached.node();
    int literal = classes.normalized(gate);
    int other = closestCandidate(gate);
    if (other == NONE
        || mergeBySimulation(literal, classes.normalized(other))
        || mergeWithNeighbour(gate, other)) {
      return;
    }
    while (limits.mayRefute(reached)) {

      if (solvePair(gate, other) != Answer.DIFFERENT) {
        return;
      }
      limits.recordRefutation(reached, classes.workPerPattern());
      int[] witness = prover.witness();
      while (!counterexamples.add(witness)) {
        refine();
      }
      other = closestCandidate(gate);
      if (other == NONE || mergeBySimulation(literal, classes.normalized(other))) {
        return;
      }
    }
  }

  private Answer solvePair(int gate, int other) {
    long limit = limits.forPair(gate, other, unprovedCounts[gate]);
    Answer answer = mergeBySolving(classes.normalized(gate), classes.normalized(other), limit);
    limits.record(gate, other, unprovedCounts[gate], limit, answer);
    if (answer == Answer.UNKNOWN && limits.isCrossPair(gate, other)) {
      unprovedCounts[gate]++;
    }
    return answer;
  }

  private PairLimits.Gate describe(int gate) {
    boolean isMasked =
        classes.together(gate, 0)
            || classes.together(gate, Literal.node(merges.find(source.fanin0(gate))))
            || classes.together(gate, Literal.node(merges.find(source.fanin1(gate))));
    return new PairLimits.Gate(gate, reduced.fanoutCount(reduced.nodeOf(gate)), isMasked);
  }

  /**
   * Of the earlier nodes in the gate's class that no counterexample separates from it, the one
   * nearest in level: equal nodes far apart are the hardest to prove.
   */
  private int closestCandidate(int gate) {
    if (counterexamples.work() > WORK_PER_REFINEMENT * source.nodeCount()) {
      refine();
    }
    int level = reduced.level(reduced.nodeOf(gate));
    int closest = NONE;
    int closestDistance = Integer.MAX_VALUE;
    int ranked = 0;
    for (int node = classes.first(gate);
        node != gate && ranked < MAX_MEMBERS_RANKED;
        node = classes.nextUnmerged(node, merges)) {
      if (mayEqual(gate, node)) {
        int distance =
            node == 0 ? CONSTANT_DISTANCE : Math.abs(level - reduced.level(reduced.nodeOf(node)));
        if (distance < closestDistance) {
          closest = node;
          closestDistance = distance;
        }
        ranked++;
      }
    }
    return closest;
  }

  private boolean mergeWithNeighbour(int gate, int tried) {
    if (classes.nextUnmerged(classes.first(gate), merges) == gate) {
      return false;
    }
    int count = neighbours.collect(reduced.nodeOf(gate));
    int tries = 0;
    for (int i = 1; i < count && tries < MAX_NEIGHBOURS_TRIED; i++) {
      int node = reduced.origin(neighbours.node(i));
      if (node != tried && classes.together(node, gate) && mayEqual(gate, node)) {
        if (mergeBySimulation(classes.normalized(gate), classes.normalized(node))) {
          return true;
        }
        tries++;
      }
    }
    return false;
  }

  private boolean mayEqual(int gate, int node) {
    return reduced.isLive(node)
        && !counterexamples.separate(
            reduced.copyOf(classes.normalized(gate)), reduced.copyOf(classes.normalized(node)));
  }

  private int unprovedBelow(int literal) {
    return unprovedCounts[Literal.node(merges.find(literal))];
  }

  private boolean mergeBySimulation(int a, int b) {
    boolean equal = prover.provesBySimulation(reduced.copyOf(a), reduced.copyOf(b));
    if (equal) {
      merges.merge(a, b);
    }
    return equal;
  }

  private Answer mergeBySolving(int a, int b, long conflictLimit) {
    Answer answer = prover.solve(reduced.copyOf(a), reduced.copyOf(b), conflictLimit);
    if (answer == Answer.EQUAL) {
      merges.merge(a, b);
    }
    return answer;
  }
}
