package dev.gatesmith.passes.resubstitute;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.edit.EditableAig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.PassOptions;
import dev.gatesmith.passes.Ranges;
import dev.gatesmith.passes.local.NodeMap;
import dev.gatesmith.passes.local.ReplacementBuilder;
import dev.gatesmith.passes.local.Traversal;
import dev.gatesmith.verify.sat.Solver;

/**
 * Simulation-guided resubstitution, which needs no window. Simulation from the circuit's inputs
 * suggests a replacement, SAT proves it, and each counterexample is added to the patterns. It finds
 * don't-cares in wide control logic that no small cut shows. After "A simulation-guided paradigm
 * for logic synthesis and verification".
 */
public final class GuidedResubstitution implements Pass {
  /**
   * How far the search looks.
   *
   * @param maxDivisors nodes from which a replacement is built
   * @param maxGates new gates in a replacement
   * @param maxFanoutCone the size of the fanout cone, the gate included; 1 allows no observability
   *     don't-cares, and proofs get harder as it grows
   */
  public record Options(int maxDivisors, int maxGates, int maxFanoutCone, PassOptions common) {
    public Options {
      Ranges.require("maxDivisors", maxDivisors, 2, 10_000);
      Ranges.require("maxGates", maxGates, 0, ReplacementBuilder.MAX_GATES);
      Ranges.require("maxFanoutCone", maxFanoutCone, 1, 1000);
    }
  }

  private static final int WORDS = 16;
  private static final int MAX_FANOUT = 30;
  private static final int BRANCHES = 4;
  private static final int MAX_ATTEMPTS = 10;
  private static final int CONFLICTS_PER_PROOF = 400;

  /**
   * The conflict budget starts at a fixed amount, and grows with each gate visited and by more with
   * each gate saved. So much SAT time is spent only on circuits where it saves gates.
   */
  private static final int CONFLICTS_AT_START = 3000;

  private static final int CONFLICTS_PER_GATE = 3;
  private static final int CONFLICTS_PER_SAVING = 100;
  private static final int SIMULATIONS_PER_CONFLICT = 500;

  private final Options options;

  public GuidedResubstitution(Options options) {
    this.options = options;
  }

  @Override
  public Aig apply(Aig source, Budget budget) {
    return Traversal.run(
        source, options.common(), budget, traversal -> new Run(traversal, options, budget));
  }

  private static final class Run implements Traversal.Visitor {
    private final Traversal traversal;
    private final EditableAig graph;
    private final int maxDivisors;
    private final ReplacementBuilder replacements;
    private final Signatures signatures;
    private final FanoutCone fanoutCone;
    private final NodeMap divisors;
    private final DivisorSearch search;
    private final ReplacementProver prover;

    /** The conflict budget so far. Gates are skipped while the pass is over it. */
    private long allowance = CONFLICTS_AT_START;

    Run(Traversal traversal, Options options, Budget budget) {
      this.traversal = traversal;
      graph = traversal.graph();
      maxDivisors = options.maxDivisors();
      replacements = new ReplacementBuilder(traversal, options.common());
      signatures = new Signatures(graph, WORDS, options.common().seed());
      fanoutCone = new FanoutCone(graph, options.maxFanoutCone(), WORDS);
      divisors = new NodeMap(graph.end());
      search = new DivisorSearch(replacements, maxDivisors, WORDS, options.maxGates(), BRANCHES);
      prover = new ReplacementProver(graph, options.maxFanoutCone(), budget);
    }

    @Override
    public void visit(int gate) {
      allowance += CONFLICTS_PER_GATE;
      if (prover.conflicts() + signatures.work() / SIMULATIONS_PER_CONFLICT > allowance) {
        return;
      }
      prover.invalidate(gate);
      replacements.open(gate);
      fanoutCone.collect(gate, signatures);
      collectDivisors(gate);
      for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        search.run(gate, signatures, fanoutCone.careSet(signatures));
        if (!replacements.hasReplacement()) {
          return;
        }
        Solver.Answer answer = prover.compare(fanoutCone, replacements, CONFLICTS_PER_PROOF);
        if (answer == Solver.Answer.EQUAL) {
          commit();
        }
        if (answer != Solver.Answer.DIFFERENT) {
          return;
        }
        signatures.addPattern(prover.witness());
        replacements.forget();
      }
    }

    @Override
    public void settled(int gate) {
      prover.invalidate(gate);
    }

    private void commit() {
      allowance += (long) CONFLICTS_PER_SAVING * replacements.gain();
      NodeMap changed = fanoutCone.members();
      for (int i = 0; i < changed.size(); i++) {
        signatures.invalidate(changed.node(i));
        prover.invalidate(changed.node(i));
      }
      replacements.commit();
    }

    /**
     * Nearest first: the fanin cones of the gate and of its fanout cone, then the fanouts of those
     * nodes.
     */
    private void collectDivisors(int gate) {
      divisors.clear();
      NodeMap above = fanoutCone.members();
      for (int i = 0; i < above.size() && divisors.size() < maxDivisors / 8 + 2; i++) {
        addSettledFanins(above.node(i));
      }
      for (int i = 0; i < divisors.size() && divisors.size() < maxDivisors / 2; i++) {
        if (graph.isLive(divisors.node(i))) {
          addSettledFanins(divisors.node(i));
        }
      }
      for (int i = 0; i < divisors.size() && divisors.size() < maxDivisors; i++) {
        addFanouts(divisors.node(i), gate, false);
      }
      for (int i = 0; i < divisors.size() && divisors.size() < maxDivisors; i++) {
        addFanouts(divisors.node(i), gate, true);
      }
      search.clear();
      for (int i = 0; i < divisors.size(); i++) {
        search.addDivisor(divisors.node(i));
      }
    }

    private void addSettledFanins(int gate) {
      addIfSettled(Literal.node(graph.fanin0(gate)));
      addIfSettled(Literal.node(graph.fanin1(gate)));
    }

    private void addIfSettled(int node) {
      if (traversal.isSettled(node)) {
        divisors.add(node);
      }
    }

    /**
     * Adds the fanouts whose other fanin is a divisor too or, if {@code widely}, is any settled
     * node.
     */
    private void addFanouts(int node, int gate, boolean widely) {
      int edge = graph.firstEdge(node);
      for (int i = 0; i < MAX_FANOUT && edge != EditableAig.NO_EDGE; i++) {
        int sibling = graph.sibling(edge);
        int reader = graph.fanout(edge);
        if (reader != gate
            && (widely ? traversal.isSettled(sibling) : divisors.contains(sibling))) {
          traversal.updateLevel(reader);
          divisors.add(reader);
        }
        edge = graph.nextEdge(edge);
      }
    }
  }
}
