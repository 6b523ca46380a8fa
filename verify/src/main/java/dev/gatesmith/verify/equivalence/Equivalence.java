package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.verify.equivalence.Verdict.Method;
import dev.gatesmith.verify.sat.CircuitSolver;
import dev.gatesmith.verify.sat.Solver;
import dev.gatesmith.verify.sat.Solver.Answer;
import java.util.Optional;

/**
 * Combinational equivalence checking by simulation and SAT sweeping, with ports paired by position.
 *
 * <pre>{@code
 * Verdict verdict = Equivalence.check(source, result, Options.UNLIMITED, Budget.ofSeconds(10));
 * if (verdict instanceof Verdict.Different different) {
 *   report(different.output(), different.inputs());
 * }
 * }</pre>
 */
public final class Equivalence {
  /** Exhaustive simulation that costs no more than this comes before any sweeping. */
  private static final long CHEAP_CONFLICTS = 1000;

  private static final long FIRST_PAIR_LIMIT = 100;
  private static final int PAIR_LIMIT_GROWTH = 8;

  /** In a large memory, random patterns go on splitting classes that no proof needs. */
  private static final long MAX_SIMULATION_CONFLICTS = 15_000;

  /**
   * How much work a check may do, and on which patterns.
   *
   * @param maxConflicts bounds the work, and so gives the same verdict on every machine; simulation
   *     is charged in the same unit, which takes roughly 10 microseconds
   * @param seed picks the random patterns
   */
  public record Options(long maxConflicts, long seed) {
    /** Runs until there is a verdict or the budget ends. */
    public static final Options UNLIMITED = new Options(Long.MAX_VALUE, 1);

    public static Options withConflicts(long maxConflicts) {
      return new Options(maxConflicts, UNLIMITED.seed);
    }
  }

  private final Miter miter;
  private final Solver.Factory solvers;
  private final ProofWork work;

  private Equivalence(Miter miter, Solver.Factory solvers, ProofWork work) {
    this.miter = miter;
    this.solvers = solvers;
    this.work = work;
  }

  /** Simulates some random patterns even if the budget is spent. */
  public static Verdict check(Aig first, Aig second, Options options, Budget budget) {
    return check(first, second, options, budget, CircuitSolver::new);
  }

  /** The same check on another SAT solver. */
  public static Verdict check(
      Aig first, Aig second, Options options, Budget budget, Solver.Factory solvers) {
    if (first.inputCount() != second.inputCount() || first.outputCount() != second.outputCount()) {
      throw new IllegalArgumentException("cannot compare " + first + " with " + second);
    }
    if (first.equals(second)) {
      return new Verdict.Proved(Method.STRUCTURE);
    }
    var miter = new Miter(first, second);
    if (miter.pairs().outputCount() == 0) {
      return new Verdict.Proved(Method.STRUCTURE);
    }
    var check = new Equivalence(miter, solvers, new ProofWork(options.maxConflicts(), budget));
    return check
        .simulateExhaustively(miter.pairs(), CHEAP_CONFLICTS)
        .orElseGet(() -> check.sweep(options.seed()));
  }

  /**
   * Sweeps the cones of the unproved outputs in rounds, with a growing conflict limit for each pair
   * of nodes. The first round uses no solver at all.
   */
  private Verdict sweep(long seed) {
    var classes = new CandidateClasses(miter.pairs(), seed, miter::inspect);
    var merges = new Merges(miter.pairs());
    classes.simulateRandomly(work);
    Aig open = miter.pairs();
    for (long limit = 0; isUndecided(); limit = nextPairLimit(limit)) {
      boolean[] wanted = miter.openCones(merges);
      classes.retain(wanted);
      if (limit == FIRST_PAIR_LIMIT) {
        classes.simulateUntilStable(work, MAX_SIMULATION_CONFLICTS);
      }
      var limits = PairLimits.forMiter(limit, miter.secondStart(), classes.workPerPattern());
      runRound(new SweepRound(miter.pairs(), classes, merges, limits, solvers, work), wanted);
      open = miter.openPairs(merges);
      if (open.outputCount() == 0) {
        return miter.difference().orElse(new Verdict.Proved(Method.SAT_SWEEPING));
      }
      // The next round will cost about this much.
      long maxCost = PAIR_LIMIT_GROWTH * work.spent();
      Optional<Verdict> verdict =
          isUndecided() ? simulateExhaustively(open, maxCost) : Optional.empty();
      if (verdict.isPresent()) {
        return verdict.get();
      }
    }
    return miter
        .difference()
        .orElse(new Verdict.Undecided(classes.patternCount(), open.outputCount() / 2));
  }

  private boolean isUndecided() {
    return miter.difference().isEmpty() && work.remains();
  }

  private static long nextPairLimit(long limit) {
    return limit == 0 ? FIRST_PAIR_LIMIT : Math.min(limit * PAIR_LIMIT_GROWTH, Integer.MAX_VALUE);
  }

  private void runRound(SweepRound round, boolean[] wanted) {
    if (round.sweep(wanted, () -> miter.difference().isPresent())) {
      round.refine();
      Aig pairs = miter.pairs();
      for (int i = 0; i < pairs.outputCount() && isUndecided(); i += 2) {
        if (round.compareOutputs(pairs.output(i), pairs.output(i + 1)) == Answer.DIFFERENT) {
          miter.refute(round.witness());
        }
      }
    }
  }

  /** Empty if that would cost more than {@code maxCost}, or the time ran out. */
  private Optional<Verdict> simulateExhaustively(Aig pairs, long maxCost) {
    var exhaustive = new ExhaustiveCheck(pairs);
    if (exhaustive.cost() > Math.min(maxCost, work.left())) {
      return Optional.empty();
    }
    return switch (exhaustive.run(work)) {
      case EQUAL -> Optional.of(new Verdict.Proved(Method.EXHAUSTIVE_SIMULATION));
      case UNKNOWN -> Optional.empty();
      case DIFFERENT -> {
        miter.refute(exhaustive.witness());
        yield miter.difference();
      }
    };
  }
}
