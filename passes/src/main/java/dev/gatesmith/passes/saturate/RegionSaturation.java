package dev.gatesmith.passes.saturate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.aig.AigBuilder;
import dev.gatesmith.circuit.aig.Literal;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.egraph.Analysis;
import dev.gatesmith.egraph.EGraph;
import dev.gatesmith.egraph.Extraction;
import dev.gatesmith.egraph.Extractor;
import dev.gatesmith.egraph.Operator;
import dev.gatesmith.egraph.Pattern;
import dev.gatesmith.egraph.Rule;
import dev.gatesmith.egraph.Saturation;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Saturates a random band of levels with the laws of Boolean algebra, and extracts another
 * structure for it under random costs. The rest of the graph stays as it is.
 *
 * <pre>{@code
 * Aig neighbour = RegionSaturation.apply(graph, true, seed, budget);
 * }</pre>
 */
public final class RegionSaturation {
  /** De Morgan's laws need no rule, since an OR is spelled as an AND. */
  enum Gate implements Operator {
    FALSE,
    INPUT,
    NOT,
    AND;

    @Override
    public boolean isCommutative() {
      return this == AND;
    }
  }

  private static final Rule<Boolean> DOUBLE_NEGATION =
      rule("double negation", "(not (not ?a))", "?a");
  private static final List<Rule<Boolean>> LAWS =
      List.of(
          DOUBLE_NEGATION,
          rule("associativity", "(and ?a (and ?b ?c))", "(and (and ?a ?b) ?c)"),
          rule(
              "distribution",
              "(and ?a (not (and ?b ?c)))",
              "(not (and (not (and ?a (not ?b))) (not (and ?a (not ?c)))))"),
          rule(
              "factoring",
              "(and (not (and ?a ?b)) (not (and ?a ?c)))",
              "(not (and ?a (not (and (not ?b) (not ?c)))))"),
          rule(
              "consensus",
              "(and (and (not (and ?a ?b)) (not (and (not ?a) ?c))) (not (and ?b ?c)))",
              "(and (not (and ?a ?b)) (not (and (not ?a) ?c)))"));

  private static final int REGION_GATES = 100;
  private static final int MAX_SLACK = 1;
  private static final int ITERATIONS = 5;
  private static final int NEW_NODES = 6000;
  private static final int SWEEPS = 4;
  private static final double COST_NOISE = 0.5;

  private final Aig source;
  private final EGraph<Boolean> graph = new EGraph<>(Analysis.none());

  /** The e-node of each node of the source. */
  private final int[] nodes;

  private final int[] roots;

  private RegionSaturation(Aig source) {
    this.source = source;
    nodes = new int[source.nodeCount()];
    for (int node = 0; node < nodes.length; node++) {
      nodes[node] =
          source.isGate(node)
              ? graph.add(Gate.AND, 0, add(source.fanin0(node)), add(source.fanin1(node)))
              : graph.add(node == 0 ? Gate.FALSE : Gate.INPUT, node);
    }
    roots = IntStream.range(0, source.outputCount()).map(i -> add(source.output(i))).toArray();
  }

  /**
   * Returns an equivalent graph.
   *
   * @param seeksDepth keeps to gates near the critical paths and extracts the least depth;
   *     otherwise any gate may change, and the depth may grow
   */
  public static Aig apply(Aig source, boolean seeksDepth, long seed, Budget budget) {
    return source.gateCount() == 0
        ? source
        : new RegionSaturation(source).run(seeksDepth, new SplittableRandom(seed), budget);
  }

  private Aig run(boolean seeksDepth, SplittableRandom random, Budget budget) {
    int[] original = IntStream.range(0, graph.size()).toArray();
    var kept = new BitSet();
    Arrays.stream(nodes).forEach(kept::set);
    region(seeksDepth, random).forEach(gate -> kept.clear(nodes[gate]));
    List<Rule<Boolean>> rules =
        LAWS.stream().map(law -> law.when((any, match) -> !kept.get(match.node()))).toList();
    Saturation.run(
        graph, rules, new Saturation.Limits(ITERATIONS, graph.size() + NEW_NODES), budget);
    // The node limit may have left pairs of inverters, which hide that two gates are the same.
    var unlimited = new Saturation.Limits(1, Integer.MAX_VALUE, Integer.MAX_VALUE, 0);
    Saturation.run(graph, List.of(DOUBLE_NEGATION), unlimited, budget);
    var extractor =
        new Extractor(
            graph,
            roots,
            node -> graph.operator(node) == Gate.AND ? 1 + COST_NOISE * random.nextDouble() : 0,
            node -> graph.operator(node) == Gate.AND ? 1 : 0);
    Extraction start = seeksDepth ? extractor.shallowest() : extractor.within(original);
    double maxDepth = seeksDepth ? start.depth() : Double.POSITIVE_INFINITY;
    return toAig(extractor.anneal(start, maxDepth, SWEEPS, random.nextLong(), budget));
  }

  /** The eligible gates whose levels are nearest to a random one. */
  private IntStream region(boolean isCritical, SplittableRandom random) {
    int[] levels = source.levels();
    int[] levelsAfter = new int[levels.length];
    for (int gate = levels.length - 1; source.isGate(gate); gate--) {
      for (int fanin : new int[] {source.fanin0(gate), source.fanin1(gate)}) {
        int node = Literal.node(fanin);
        levelsAfter[node] = Math.max(levelsAfter[node], levelsAfter[gate] + 1);
      }
    }
    int depth = source.depth();
    int centre = random.nextInt(1, depth + 1);
    double[] distances = new double[levels.length];
    Arrays.setAll(distances, node -> Math.abs(levels[node] - centre) + random.nextDouble());
    return IntStream.range(source.firstGate(), levels.length)
        .filter(gate -> !isCritical || levels[gate] + levelsAfter[gate] >= depth - MAX_SLACK)
        .boxed()
        .sorted(Comparator.comparingDouble(gate -> distances[gate]))
        .limit(REGION_GATES)
        .mapToInt(gate -> gate);
  }

  private int add(int literal) {
    int node = nodes[Literal.node(literal)];
    return Literal.isNegated(literal) ? graph.add(Gate.NOT, 0, node) : node;
  }

  private Aig toAig(Extraction extraction) {
    var builder = new AigBuilder(source.inputCount(), source.gateCount());
    int[] built = new int[graph.size()];
    for (int node : extraction.nodes()) {
      built[graph.find(node)] =
          switch ((Gate) graph.operator(node)) {
            case FALSE, INPUT -> Literal.of((int) graph.payload(node));
            case NOT -> Literal.not(built[graph.child(node, 0)]);
            case AND -> builder.and(built[graph.child(node, 0)], built[graph.child(node, 1)]);
          };
    }
    Arrays.stream(roots).forEach(root -> builder.addOutput(built[graph.find(root)]));
    return builder.build();
  }

  private static Rule<Boolean> rule(String name, String left, String right) {
    List<Gate> language = List.of(Gate.values());
    return Rule.of(name, Pattern.parse(left, language), Pattern.parse(right, language));
  }
}
