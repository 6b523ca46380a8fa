package dev.gatesmith.passes.xag;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import dev.gatesmith.circuit.xag.Xag;
import dev.gatesmith.egraph.Extraction;
import dev.gatesmith.egraph.Extractor;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Rounds of optimization on equivalent XOR-AND graphs, all traced into one e-graph. A round records
 * other forms of each gate, and extracts from everything that it and the earlier rounds recorded.
 * Not thread-safe.
 *
 * <pre>{@code
 * var tracing = new CutTracing(true, seed, budget);
 * Xag smaller = tracing.saveAnds(graph, graph.andDepth(), quota);
 * List<Xag> shallower = tracing.saveLevels(smaller, quota);
 * }</pre>
 */
public final class CutTracing {
  /**
   * The e-graph starts afresh beyond this many nodes for each gate, as extraction slows down. Tuned
   * on six small Lobster circuits.
   */
  private static final int NODES_PER_GATE = 24;

  private static final int SPARE_NODES = 1000;

  /** A round adds no more nodes than this, which bounds the memory for a very large circuit. */
  private static final int MAX_NEW_NODES = 500_000;

  private static final int SWEEPS = 5;
  private static final double MAX_COST_NOISE = 0.2;

  /** Against 1 for an AND. It keeps the XORs few, and so the windows useful. */
  private static final double XOR_COST = 0.02;

  /* The largest e-graph, and the most ANDs, that are extracted by SAT. */
  private static final int EXACT_NODES = 600;
  private static final int EXACT_ANDS = 24;

  /** Of the time that is left, so that some remains for extraction. */
  private static final double RECORDING_SHARE = 0.5;

  /** For each e-node; estimated from the run times on the Lobster circuits. */
  private static final long WORK_PER_EXTRACTION = 2 * Work.MICROSECOND;

  private final boolean remembers;
  private final Budget budget;
  private final SplittableRandom random;
  private final AndRewriting rewriting;
  private Trace trace = new Trace(0);
  private boolean isStarted;

  /**
   * Starts with an empty e-graph.
   *
   * @param remembers if not, each round has an e-graph of its own: tracing is off
   * @param budget of the whole search. Only it cuts a round short, which wastes the round; the
   *     quota that a round is given is just charged for it.
   */
  public CutTracing(boolean remembers, long seed, Budget budget) {
    this.budget = budget;
    this.remembers = remembers;
    random = new SplittableRandom(seed);
    rewriting = new AndRewriting(random);
  }

  /**
   * One round of rewriting and resubstitution. The result is no deeper than {@code maxDepth} or the
   * graph. It may have a few more ANDs, since the costs carry noise.
   */
  public Xag saveAnds(Xag graph, int maxDepth, WorkQuota quota) {
    int depth = Math.max(maxDepth, graph.andDepth());
    Subject subject = start(graph, depth);
    var alternatives = new Alternatives(subject, rewriting, random);
    int gates = graph.nodeCount() - graph.firstGate();
    int offset = random.nextInt(gates + 1);
    record(
        gates, index -> alternatives.withFewerAnds(graph.firstGate() + (offset + index) % gates));
    quota.spend(alternatives.work());
    if (!budget.remains()) {
      return graph;
    }
    Extractor extractor = trace.extractor(XOR_COST, MAX_COST_NOISE * random.nextDouble(), random);
    return anneal(extractor, extractor.within(subject.form.nodes), bound(depth), quota);
  }

  /** One round of balancing. Returns graphs of up to three lesser depths, or none. */
  public List<Xag> saveLevels(Xag graph, WorkQuota quota) {
    int depth = graph.andDepth();
    var alternatives = new Alternatives(start(graph, depth), rewriting, random);
    int maxSlack = depth / 4;
    record(
        graph.nodeCount() - graph.firstGate(),
        index -> alternatives.withFewerLevels(graph.firstGate() + index, maxSlack));
    quota.spend(alternatives.work() + WORK_PER_EXTRACTION * trace.size());
    if (!budget.remains()) {
      return List.of();
    }
    Extractor extractor = trace.extractor(XOR_COST, 0, random);
    Extraction shallowest = extractor.shallowest();
    int least = (int) shallowest.depth();
    return IntStream.of(least, least + 1, (least + depth) / 2)
        .filter(bound -> bound < depth)
        .distinct()
        .mapToObj(bound -> anneal(extractor, shallowest, bound, quota))
        .toList();
  }

  /** Looks for fewer ANDs in the e-graph by SAT, if it is small. Otherwise returns the graph. */
  public Xag extractExactly(Xag graph, int maxDepth, WorkQuota quota) {
    if (!isStarted || trace.size() > EXACT_NODES || graph.andCount() > EXACT_ANDS) {
      return graph;
    }
    Trace.Form form = trace.add(graph);
    Extractor extractor = trace.extractor(0, 0, random);
    // No path has more ANDs than the whole graph.
    double depth = maxDepth >= graph.andCount() ? Double.POSITIVE_INFINITY : maxDepth;
    Extraction start = extractor.within(form.nodes);
    return trace.toXag(extractor.exact(start, depth, new ClauseSolver(quota)).extraction());
  }

  private static double bound(int depth) {
    return depth == Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : depth;
  }

  private Subject start(Xag graph, int maxDepth) {
    long limit = (long) NODES_PER_GATE * graph.nodeCount() + SPARE_NODES;
    if (!isStarted || !remembers || trace.size() > Math.min(limit, MAX_NEW_NODES)) {
      trace = new Trace(graph.inputCount());
      isStarted = true;
    }
    return new Subject(graph, trace, maxDepth);
  }

  private void record(int gates, IntConsumer visit) {
    Budget own = budget.share(RECORDING_SHARE);
    int limit = trace.size() + MAX_NEW_NODES;
    for (int index = 0; index < gates && trace.size() < limit && own.remains(); index++) {
      visit.accept(index);
    }
  }

  private Xag anneal(Extractor extractor, Extraction start, double maxDepth, WorkQuota quota) {
    quota.spend(WORK_PER_EXTRACTION * trace.size());
    return trace.toXag(extractor.anneal(start, maxDepth, SWEEPS, random.nextLong(), budget));
  }
}
