package dev.gatesmith.search.approximate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.passes.Balance;
import dev.gatesmith.passes.Moves;
import dev.gatesmith.passes.Pass;
import dev.gatesmith.passes.Scripts;
import java.util.Optional;
import java.util.SplittableRandom;

/** The exact passes, kept within a depth. */
record Passes(int maxDepth) {
  static final long WORK_PER_GATE = 60_000;

  private static final Pass BALANCE = new Balance(Moves.KEEP_DEPTH);

  /** The smaller of what the passes reach when they keep the depth and when they regain it. */
  Aig open(Aig source, Budget budget) {
    Aig fast = Scripts.fast().apply(source, budget);
    Aig small = within(Scripts.size().apply(fast, budget), budget).orElse(fast);
    return small.gateCount() < fast.gateCount() ? small : fast;
  }

  Aig round(Aig graph, SplittableRandom random, Budget budget) {
    long seed = random.nextLong();
    Pass pass = random.nextBoolean() ? Scripts.round(seed, true) : Scripts.restructure(seed);
    return within(pass.apply(graph, budget), budget).orElse(graph);
  }

  private Optional<Aig> within(Aig graph, Budget budget) {
    Aig shallow = graph.depth() <= maxDepth ? graph : BALANCE.apply(graph, budget);
    return shallow.depth() <= maxDepth ? Optional.of(shallow) : Optional.empty();
  }
}
