package dev.gatesmith.passes.rewire;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.DepthLimit;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.window.Specification;
import java.util.SplittableRandom;

/**
 * Shrinks a small circuit by a random walk of resubstitutions with complete don't-cares: each step
 * rebuilds a random gate from the nodes outside its fanout cone. Most steps keep the size and only
 * change the structure. Some add a gate, with a probability that falls exponentially with the
 * excess over the best size so far.
 *
 * <pre>{@code
 * var options = new RewiringWalk.Options(10_000, seed, false);
 * Aig smaller = RewiringWalk.shrink(Specification.exact(graph), options, Budget.unlimited());
 * }</pre>
 */
public final class RewiringWalk {
  /**
   * How long to walk, and what to return.
   *
   * @param steps how many gates to pick
   * @param drift return the last of the smallest circuits rather than the first
   * @param cooling the share of the steps, at the end, that add no gate; without them a large
   *     circuit seldom comes back down to its best size
   */
  public record Options(long steps, long seed, boolean drift, DepthLimit limit, double cooling) {
    public static final double USUAL_COOLING = 0.25;

    public Options(long steps, long seed, boolean drift) {
      this(steps, seed, drift, DepthLimit.NONE, 0);
    }
  }

  private static final int STEPS_BETWEEN_CLOCK_READS = 64;
  private static final int TWO_GATE_TRIES = 3;

  /** The chance of trying to add a gate while the circuit is at its best size. */
  private static final double GROWTH = 0.5;

  /**
   * That chance falls by a factor of e for each {@code TOLERANCE + TOLERANCE_PER_GATE * gates} of
   * excess.
   */
  private static final double TOLERANCE = 1.5;

  private static final double TOLERANCE_PER_GATE = 0.02;

  private final Options options;
  private final SplittableRandom random;
  private final TableCircuit circuit;
  private final TableCircuit.Snapshot best;
  private final double[] growthByExcess;
  private final PatternSet onSet;
  private final PatternSet offSet;
  private final PatternSet rest;
  private final FaninCandidates onCover;
  private final FaninCandidates offCover;
  private final FaninCandidates restCover;

  private RewiringWalk(Specification specification, Options options) {
    this.options = options;
    random = new SplittableRandom(options.seed());
    double tolerance = TOLERANCE + TOLERANCE_PER_GATE * specification.graph().gateCount();
    growthByExcess = new double[(int) (8 * tolerance)];
    for (int excess = 0; excess < growthByExcess.length; excess++) {
      growthByExcess[excess] = GROWTH * StrictMath.exp(-excess / tolerance);
    }
    circuit = new TableCircuit(specification, options.limit(), growthByExcess.length + 2);
    best = new TableCircuit.Snapshot(circuit);
    onSet = circuit.newPatternSet();
    offSet = circuit.newPatternSet();
    rest = circuit.newPatternSet();
    onCover = new FaninCandidates(circuit, random);
    offCover = new FaninCandidates(circuit, random);
    restCover = new FaninCandidates(circuit, random);
  }

  /**
   * Returns the smallest circuit visited. It meets the specification, and is no larger than the
   * specification's graph.
   */
  public static Aig shrink(Specification specification, Options options, Budget budget) {
    return new RewiringWalk(specification, options).walk(budget);
  }

  private Aig walk(Budget budget) {
    for (long step = 0; step < options.steps() && circuit.gateCount() > 0; step++) {
      if (step % STEPS_BETWEEN_CLOCK_READS == 0 && !budget.remains()) {
        break;
      }
      circuit.focus(random.nextInt(circuit.gateCount()), onSet, offSet);
      int replacement = rebuildFocus(step < options.steps() * (1 - options.cooling()));
      if (replacement != Literal.NONE) {
        circuit.replaceFocus(replacement);
        if (excess() < 0 || (excess() == 0 && options.drift())) {
          circuit.saveTo(best);
        }
      }
    }
    return best.toAig();
  }

  private int excess() {
    return circuit.gateCount() - best.gateCount();
  }

  private int rebuildFocus(boolean mayGrow) {
    if (onSet.isEmpty() || offSet.isEmpty()) {
      return onSet.isEmpty() ? Literal.FALSE : Literal.TRUE;
    }
    onCover.collect(onSet);
    int maxLevel = circuit.maxLevel();
    int literal = onCover.findSingle(offSet, maxLevel);
    if (literal != Literal.NONE) {
      return literal;
    }
    offCover.collect(offSet);
    if (mayGrow
        && excess() < growthByExcess.length
        && random.nextDouble() < growthByExcess[excess()]) {
      literal = withTwoGates(maxLevel);
    }
    return literal != Literal.NONE ? literal : withOneGate(maxLevel);
  }

  private int withOneGate(int maxLevel) {
    if (offCover.findPair(onSet, maxLevel)) {
      return Literal.not(offCover.addPair());
    }
    return onCover.findPair(offSet, maxLevel) ? onCover.addPair() : Literal.NONE;
  }

  /** Tries {@code a & b & c}, {@code a & (b | c)} and their complements, for a few random a. */
  private int withTwoGates(int maxLevel) {
    int choices = onCover.count() + offCover.count();
    for (int i = 0; i < TWO_GATE_TRIES && choices > 0; i++) {
      int choice = random.nextInt(choices);
      boolean negated = choice >= onCover.count();
      int outer = negated ? offCover.literal(choice - onCover.count()) : onCover.literal(choice);
      if (circuit.level(outer) >= maxLevel) {
        continue;
      }
      rest.restrict(negated ? onSet : offSet, outer);
      int inner =
          negated
              ? innerGate(offCover, offSet, maxLevel - 1)
              : innerGate(onCover, onSet, maxLevel - 1);
      if (inner != Literal.NONE) {
        return Literal.negateIf(circuit.addGate(outer, inner), negated);
      }
    }
    return Literal.NONE;
  }

  /** A new gate that is true on {@code kept}, which {@code cover} covers, and false on the rest. */
  private int innerGate(FaninCandidates cover, PatternSet kept, int maxLevel) {
    restCover.collect(rest);
    if (restCover.findPair(kept, maxLevel)) {
      return Literal.not(restCover.addPair());
    }
    return cover.findPair(rest, maxLevel) ? cover.addPair() : Literal.NONE;
  }
}
