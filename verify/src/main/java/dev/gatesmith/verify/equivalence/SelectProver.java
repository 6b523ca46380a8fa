package dev.gatesmith.verify.equivalence;

import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.IntList;
import dev.gatesmith.verify.sat.Solver;
import dev.gatesmith.verify.sat.Solver.Answer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Proves one bit of a multiplexed word by abstraction refinement on its select signals.
 *
 * <p>The bits of a word often agree only because some combinations of the selects cannot occur, as
 * with {@code a < b}, {@code b < c} and {@code c < a}. A solver on the whole cones learns that anew
 * for every bit, since its clauses also mention the bit's own data. Here the high-fanout gates are
 * cut loose as free variables. Where the two literals then differ, the cube of select values is
 * refuted alone, and kept as a lemma for all other bits. Like {@link LocalProver}, this cannot
 * prove a difference.
 */
final class SelectProver {
  /** A select of an 8-bit multiplexer has this many fanouts. */
  private static final int MIN_SELECT_FANOUT = 16;

  private static final int MAX_GATES = 512;
  private static final int MAX_LEMMAS = 4096;

  /** A call may find new lemmas until it has spent this many times its limit. */
  private static final int LIMITS_PER_CALL = 8;

  /** For dropping one literal from a refuted cube, which the learned clauses mostly decide. */
  private static final int CONFLICTS_PER_DROP = 200;

  private final ReducedGraph reduced;
  private final ConeSolver cones;
  private final Solver.Factory solvers;
  private final ProofWork work;
  private final CommonCut cut;

  /** Cubes of the reduced graph that are proved false on every input. */
  private final List<int[]> lemmas = new ArrayList<>();

  SelectProver(
      ReducedGraph reduced,
      CommonCut cut,
      ConeSolver cones,
      Solver.Factory solvers,
      ProofWork work) {
    this.reduced = reduced;
    this.cut = cut;
    this.cones = cones;
    this.solvers = solvers;
    this.work = work;
  }

  /**
   * The lemmas of a call that fails are kept too, so the next call gets further.
   *
   * @param conflictLimit bounds each solver call, of which there are two for each new lemma
   */
  boolean proves(int a, int b, long conflictLimit) {
    if (!cutAtSelects(a, b)) {
      return false;
    }
    AigBuilder window = cut.copyAsWindow();
    int differ = window.xor(cut.inWindow(a), cut.inWindow(b));
    int possible = Literal.TRUE;
    for (int[] lemma : lemmas) {
      possible = window.and(possible, excluding(lemma, window));
    }
    long start = work.spent();
    while (work.remains() && (work.spent() - start) / LIMITS_PER_CALL < conflictLimit) {
      Solver solver = solvers.create(window, window.nodeCount(), work.budget());
      Answer answer = solver.compareCubeWithFalse(new int[] {differ, possible}, conflictLimit);
      work.spendConflicts(solver.conflicts());
      work.spendGateWords((long) Long.SIZE * window.nodeCount());
      if (answer != Answer.DIFFERENT) {
        return answer == Answer.EQUAL;
      }
      int[] cube = selectsAmong(solver.witness());
      if (lemmas.size() == MAX_LEMMAS || !cones.refutes(cube, conflictLimit)) {
        return false;
      }
      int[] lemma = minimize(cube);
      lemmas.add(lemma);
      possible = window.and(possible, excluding(lemma, window));
    }
    return false;
  }

  /** False unless selects and shared nodes bound the logic in which the two literals differ. */
  private boolean cutAtSelects(int a, int b) {
    cut.start(Literal.node(a), Literal.node(b));
    while (cut.growOneSided(node -> !isSelect(node))) {
      if (cut.gateCount() >= MAX_GATES) {
        return false;
      }
    }
    int selects = 0;
    for (int i = 0; i < cut.leafCount(); i++) {
      selects += isSelect(cut.leaf(i)) ? 1 : 0;
    }
    return selects > 1 && cut.gateCount() > 0;
  }

  private boolean isSelect(int node) {
    return reduced.level(node) > 0 && reduced.fanoutCount(node) >= MIN_SELECT_FANOUT;
  }

  /** The window's literal that is false where a cube is true; true if the cube is not its own. */
  private int excluding(int[] cube, AigBuilder window) {
    int product = Literal.TRUE;
    for (int literal : cube) {
      if (!cut.contains(Literal.node(literal))) {
        return Literal.TRUE;
      }
      product = window.and(product, cut.inWindow(literal));
    }
    return Literal.not(product);
  }

  private int[] selectsAmong(int[] windowInputs) {
    var cube = new IntList();
    for (int literal : windowInputs) {
      int node = cut.leaf(Literal.node(literal) - 1);
      if (isSelect(node)) {
        cube.add(Literal.of(node, Literal.isNegated(literal)));
      }
    }
    return cube.toArray();
  }

  /** Drops each literal without which the cube is still refuted. */
  private int[] minimize(int[] refuted) {
    int[] cube = refuted;
    for (int i = cube.length - 1; i >= 0; i--) {
      int[] shorter = Arrays.copyOf(cube, cube.length - 1);
      System.arraycopy(cube, i + 1, shorter, i, shorter.length - i);
      if (cones.refutes(shorter, CONFLICTS_PER_DROP)) {
        cube = shorter;
      }
    }
    return cube;
  }
}
