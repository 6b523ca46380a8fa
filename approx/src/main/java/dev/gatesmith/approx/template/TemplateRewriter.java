package dev.gatesmith.approx.template;

import dev.gatesmith.approx.estimation.Sample;
import dev.gatesmith.approx.problem.Plan;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.truth.Cover;
import dev.gatesmith.circuit.truth.TableSynthesis;
import dev.gatesmith.verify.error.WorstCaseBound;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * One iteration of SubXPAT. It labels the gates that can change within an error threshold, picks a
 * large convex window whose roots are among them, and tries templates of more and more literals and
 * products for it.
 *
 * <p>The paper's "for all inputs" is a table here, filled from the chain's sample. Where that is
 * not every input, the result is only a proposal: the validator proves it, or adds a counterexample
 * to the sample, which strikes the wrong entry from the next table.
 */
public final class TemplateRewriter {
  private static final int MAX_PRODUCTS = 6;
  private static final int CONFLICTS_PER_TEMPLATE = 150;

  /** A window is the largest grown from this many gates, and this many windows are tried. */
  private static final int SEEDS_PER_WINDOW = 3;

  private static final int MAX_WINDOWS = 6;

  /** Labelling reads only this many words of the sample, since it simulates once for each gate. */
  private static final int LABELLING_WORDS = 16;

  private static final long WORK_PER_TEMPLATE_GATE = 400;
  private static final long WORK_PER_SEED = 300_000;
  private static final long WORK_PER_SEED_AND_NODE = 300;

  private final Plan plan;
  private final Sample sample;
  private final SplittableRandom random;
  private final Budget budget;
  private long work;

  public TemplateRewriter(Plan plan, Sample sample, SplittableRandom random, Budget budget) {
    this.plan = plan;
    this.sample = sample;
    this.random = random;
    this.budget = budget;
  }

  /** In nanoseconds, roughly. */
  public long work() {
    return work;
  }

  /**
   * Returns a graph with fewer gates, or else the same one.
   *
   * @param share of the worst-case bounds that the result may use
   */
  public Aig rewrite(Aig graph, double share) {
    BitSet movable = new BitSet();
    movable.set(graph.firstGate(), graph.nodeCount());
    movable.andNot(plan.requirements.frozenNodes(graph));
    int first = plan.anchor.isPresent() ? plan.searchWords - plan.witnessWords : 0;
    DistanceProbe labeller =
        probe(graph, share, Math.max(first, plan.searchWords - LABELLING_WORDS));
    BitSet feasible = labeller.feasibleGates(movable);
    DistanceProbe probe = probe(graph, share, first);
    Aig best = graph;
    for (int tries = 0; tries < MAX_WINDOWS && best.equals(graph) && budget.remains(); tries++) {
      best =
          pickWindow(graph, movable, feasible)
              .map(window -> bestReplacement(window, probe.allowedValues(window)))
              .orElse(graph);
    }
    work += WORK_PER_SEED + labeller.work() + probe.work() / 2;
    return best;
  }

  /** On the sample from one word on. Only its witnesses are compared with an anchor. */
  private DistanceProbe probe(Aig graph, double share, int first) {
    List<BigInteger> thresholds =
        plan.boundsToProve().stream()
            .map(WorstCaseBound::distance)
            .map(bound -> new BigDecimal(bound).multiply(BigDecimal.valueOf(share)).toBigInteger())
            .toList();
    return new DistanceProbe(
        graph,
        from(first, sample.inputs),
        from(first, sample.exactOutputs),
        plan.requirements.layout().words(),
        thresholds);
  }

  private static long[][] from(int first, long[][] rows) {
    return Arrays.stream(rows)
        .map(row -> Arrays.copyOfRange(row, first, row.length))
        .toArray(long[][]::new);
  }

  private Optional<ConvexWindow> pickWindow(Aig graph, BitSet movable, BitSet feasible) {
    int[] seeds = feasible.stream().toArray();
    Optional<ConvexWindow> largest = Optional.empty();
    for (int tries = 0; tries < SEEDS_PER_WINDOW && seeds.length > 0; tries++) {
      Optional<ConvexWindow> window =
          ConvexWindow.grow(graph, seeds[random.nextInt(seeds.length)], movable, feasible, random);
      largest = sizeOf(window) > sizeOf(largest) ? window : largest;
      work += WORK_PER_SEED + WORK_PER_SEED_AND_NODE * graph.nodeCount();
    }
    return largest;
  }

  private static int sizeOf(Optional<ConvexWindow> window) {
    return window.map(each -> each.gates().cardinality()).orElse(0);
  }

  /**
   * Walks the grid of literals per product and products per output, and skips what a satisfiable
   * cell dominates. A gate's phase is arbitrary, so each root gets a random one.
   */
  private Aig bestReplacement(ConvexWindow window, long[] allowed) {
    int roots = window.roots().cardinality();
    int phases = random.nextInt(1 << roots);
    long[] table = Arrays.stream(allowed).map(values -> withPhases(values, phases)).toArray();
    Aig best = window.graph();
    int mostLiterals = window.leaves().cardinality();
    // So many products of two literals would take all of the window's gates for one root.
    int mostProducts = Math.min(MAX_PRODUCTS, (window.gates().cardinality() + 1) / 2);
    for (int products = 1; products <= mostProducts && mostLiterals > 0; products++) {
      var template = new SopTemplate(table, roots, products, budget);
      for (int literals = products == 1 ? 0 : 1; literals <= mostLiterals; literals++) {
        Optional<List<Cover>> covers = template.solve(literals, CONFLICTS_PER_TEMPLATE);
        if (covers.isPresent()) {
          Aig graph = window.replacedBy(synthesize(covers.get(), phases));
          boolean fits = graph.depth() <= plan.requirements.maxDepth();
          best = fits && graph.gateCount() < best.gateCount() ? graph : best;
          mostLiterals = literals - 1;
        }
      }
      work +=
          Work.ofConflicts(template.conflicts()) + WORK_PER_TEMPLATE_GATE * template.gateCount();
    }
    return best;
  }

  private static long withPhases(long values, int phases) {
    long moved = 0;
    for (long left = values; left != 0; left &= left - 1) {
      moved |= 1L << (Long.numberOfTrailingZeros(left) ^ phases);
    }
    return moved;
  }

  private static Aig synthesize(List<Cover> covers, int phases) {
    int leaves = covers.get(0).variables();
    var builder = new AigBuilder(leaves);
    Aig sums = TableSynthesis.ofTables(covers.stream().map(Cover::table).toList(), leaves);
    int[] outputs = builder.append(sums, builder.inputs());
    for (int root = 0; root < outputs.length; root++) {
      builder.addOutput(Literal.negateIf(outputs[root], (phases >> root & 1) != 0));
    }
    return builder.build();
  }
}
