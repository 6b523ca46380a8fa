package dev.gatesmith.passes.dependency;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.truth.TableSynthesis;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.passes.dependency.ConeWindow.Replacement;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a few divisors of which a window's root is a function, by counterexample-guided
 * refinement. A pattern of the on-set and one of the off-set on which the chosen divisors agree are
 * a conflict, and become a constraint of a {@link HittingSet}. When the patterns show no conflict,
 * SAT proves the function or gives more patterns.
 */
final class DependencySearch {
  private static final int MAX_PROOFS = 48;
  private static final int CONFLICTS_PER_PROOF = 2000;
  private static final int CONSTRAINTS_PER_FAILURE = 4;

  /** The gates that the proof of one candidate may add. */
  private static final int GATES_PER_PROOF = 128;

  private static final int RANDOM_WORDS = 3;
  private static final long WORK_PER_SIMULATED_NODE = 4;
  private static final long WORK_PER_CHECKED_WORD = 100;
  private static final long WORK_PER_CANDIDATE = 20 * Work.MICROSECOND;

  private final ConeWindow window;
  private final AigBuilder gates;
  private final int nodeCount;
  private final int[] divisorNodes;
  private final SplittableRandom random;
  private final Budget budget;
  private final HittingSet support;

  /** 64 patterns: which are in the on-set and the off-set, and each divisor's values. */
  private static final class Word {
    final long on;
    final long off;
    final long[] divisors;

    Word(long on, long off, long[] divisors) {
      this.on = on;
      this.off = off;
      this.divisors = divisors;
    }
  }

  private final List<Word> words = new ArrayList<>();

  /** For each minterm of the support, the last pattern seen of the off-set and of the on-set. */
  private final int[][] lastPatterns = new int[2][Long.SIZE];

  /** The minterms of the support that have such a pattern. */
  private final long[] minterms = new long[2];

  private @Nullable Solver solver;
  private long work;

  DependencySearch(ConeWindow window, SplittableRandom random, Budget budget) {
    this.window = window;
    this.random = random;
    this.budget = budget;
    gates = window.gates();
    nodeCount = gates.nodeCount();
    divisorNodes = window.divisorNodes();
    support = new HittingSet(divisorNodes.length, random);
  }

  /** A proved replacement, or nothing if a bounded search finds none. */
  Optional<Replacement> find() {
    for (int i = 0; i < RANDOM_WORDS; i++) {
      simulate(randomInputs());
    }
    for (int proof = 0; proof < MAX_PROOFS && fitPatterns(); proof++) {
      Replacement candidate = simplestFunction();
      Solver.Answer answer = prove(candidate);
      if (answer != Solver.Answer.DIFFERENT) {
        return answer == Solver.Answer.EQUAL ? Optional.of(candidate) : Optional.empty();
      }
      simulate(neighboursOf(solver().witness()));
    }
    return Optional.empty();
  }

  long work() {
    return work + support.work() + (solver == null ? 0 : Work.ofConflicts(solver.conflicts()));
  }

  private boolean fitPatterns() {
    while (addConflicts() > 0) {
      if (!support.repair()) {
        return false;
      }
    }
    return true;
  }

  /** The newest patterns come first. They are close to each other, so their conflicts say most. */
  private int addConflicts() {
    int[] members = support.members();
    long[] patternsOfMinterm = new long[1 << members.length];
    Arrays.fill(minterms, 0);
    int added = 0;
    for (int word = words.size() - 1; word >= 0 && added < CONSTRAINTS_PER_FAILURE; word--) {
      work += WORK_PER_CHECKED_WORD;
      long[] values = words.get(word).divisors;
      long on = words.get(word).on;
      patternsOfMinterm[0] = on | words.get(word).off;
      for (int i = 0; i < members.length; i++) {
        for (int minterm = 0; minterm < 1 << i; minterm++) {
          patternsOfMinterm[minterm | 1 << i] = patternsOfMinterm[minterm] & values[members[i]];
          patternsOfMinterm[minterm] &= ~values[members[i]];
        }
      }
      for (int m = 0; m < patternsOfMinterm.length && added < CONSTRAINTS_PER_FAILURE; m++) {
        added += record(m, word, patternsOfMinterm[m] & ~on, patternsOfMinterm[m] & on) ? 1 : 0;
      }
    }
    return added;
  }

  /** Returns whether the minterm has its first conflict, which becomes a constraint. */
  private boolean record(int minterm, int word, long off, long on) {
    long bit = 1L << minterm;
    if ((minterms[0] & minterms[1] & bit) != 0) {
      return false;
    }
    for (int value = 0; value < 2; value++) {
      long patterns = value == 0 ? off : on;
      if (patterns != 0) {
        minterms[value] |= bit;
        lastPatterns[value][minterm] = word * Long.SIZE + Long.numberOfTrailingZeros(patterns);
      }
    }
    if ((minterms[0] & minterms[1] & bit) == 0) {
      return false;
    }
    int one = lastPatterns[0][minterm];
    int other = lastPatterns[1][minterm];
    support.requireDifference(
        words.get(one / Long.SIZE).divisors,
        one % Long.SIZE,
        words.get(other / Long.SIZE).divisors,
        other % Long.SIZE);
    return true;
  }

  /** Minterms that no pattern has shown are don't-cares. */
  private Replacement simplestFunction() {
    work += WORK_PER_CANDIDATE;
    int[] divisors = support.members();
    long[] on = TruthTables.of(BitSet.valueOf(new long[] {minterms[1]}), divisors.length);
    long[] off = TruthTables.of(BitSet.valueOf(new long[] {minterms[0]}), divisors.length);
    return new Replacement(
        TableSynthesis.ofSets(on, off, divisors.length), Arrays.stream(divisors).boxed().toList());
  }

  private Solver.Answer prove(Replacement candidate) {
    if (candidate.function().gateCount() + 3 > GATES_PER_PROOF) {
      return Solver.Answer.UNKNOWN;
    }
    int[] leaves =
        candidate.divisors().stream().mapToInt(each -> Literal.of(divisorNodes[each])).toArray();
    int function = gates.append(candidate.function(), leaves)[0];
    int isWrong = gates.mux(function, window.offSet(), window.onSet());
    return solver().compare(isWrong, Literal.FALSE, CONFLICTS_PER_PROOF);
  }

  private Solver solver() {
    if (solver == null) {
      solver = new CircuitSolver(gates, nodeCount + MAX_PROOFS * GATES_PER_PROOF, budget);
    }
    return solver;
  }

  private long[] randomInputs() {
    long[] values = new long[nodeCount];
    for (int input = 1; input <= gates.inputCount(); input++) {
      values[input] = random.nextLong();
    }
    return values;
  }

  /** The counterexample, and 63 patterns that each differ from it in one input. */
  private long[] neighboursOf(int[] witness) {
    long[] values = new long[nodeCount];
    for (int input = 1; input <= gates.inputCount(); input++) {
      values[input] = random.nextBoolean() ? -1 : 0;
    }
    for (int literal : witness) {
      values[Literal.node(literal)] = ~Literal.negationMask(literal);
    }
    for (int bit = 1; bit < Long.SIZE && witness.length > 0; bit++) {
      values[Literal.node(witness[random.nextInt(witness.length)])] ^= 1L << bit;
    }
    return values;
  }

  private void simulate(long[] values) {
    work += WORK_PER_SIMULATED_NODE * nodeCount;
    for (int gate = gates.inputCount() + 1; gate < nodeCount; gate++) {
      values[gate] = valueOf(gates.fanin0(gate), values) & valueOf(gates.fanin1(gate), values);
    }
    long[] divisors = new long[divisorNodes.length];
    Arrays.setAll(divisors, divisor -> values[divisorNodes[divisor]]);
    words.add(
        new Word(valueOf(window.onSet(), values), valueOf(window.offSet(), values), divisors));
  }

  private static long valueOf(int literal, long[] values) {
    return values[Literal.node(literal)] ^ Literal.negationMask(literal);
  }
}
