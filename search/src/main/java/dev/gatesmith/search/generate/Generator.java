package dev.gatesmith.search.generate;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.window.Specification;
import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Resynthesizes small circuits by Monte Carlo tree search over a policy's tokens. Thread-safe.
 *
 * <pre>{@code
 * var generator = new Generator(SimdPolicy.of(Checkpoint.shipped()), new Options(8, seed));
 * List<Generated> results =
 *     generator.generate(List.of(Specification.exact(graph)), Workers.SINGLE, budget);
 * }</pre>
 */
public final class Generator {
  /** At this many playouts, the tree of one search takes some hundreds of megabytes. */
  public static final int MAX_PLAYOUTS = 10_000;

  /**
   * How long to search.
   *
   * @param playouts the rollouts for one circuit; 0 decodes greedily
   */
  public record Options(int playouts, long seed) {}

  private final Policy policy;
  private final Options options;

  public Generator(Policy policy, Options options) {
    this.policy = policy;
    this.options = options;
  }

  /** Throws an error that names the file if a circuit is past the policy's limits. */
  public void requireFit(Object file, Aig graph) {
    if (!SourceCircuit.fits(graph, policy.tokenizer())) {
      throw BadInputException.in(
          file,
          "generate takes at most %s inputs, %s outputs and %s gates, and this circuit has %s, %s and %s; use optimize, which cuts it into windows"
              .formatted(
                  policy.tokenizer().maxInputs(),
                  TokenizerConfig.MAX_OUTPUTS,
                  TokenizerConfig.MAX_GATES,
                  graph.inputCount(),
                  graph.outputCount(),
                  graph.gateCount()));
    }
  }

  /** One result for each specification, in order; each is proved on its full truth table. */
  public List<Generated> generate(List<Specification> all, Workers workers, Budget budget) {
    return generateWithin(all.stream().map(Goal::exact).toList(), workers, budget);
  }

  /** One result for each goal, in order; each is within its error budget on its full table. */
  public List<Generated> generateWithin(List<Goal> all, Workers workers, Budget budget) {
    int size = policy.batchSize();
    return workers
        .map(
            (all.size() + size - 1) / size,
            batch ->
                generateBatch(
                    all.subList(batch * size, Math.min(all.size(), (batch + 1) * size)), budget))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<Generated> generateBatch(List<Goal> batch, Budget budget) {
    List<SearchRestarts> all =
        batch.stream()
            .map(g -> new SearchRestarts(new SourceCircuit(g, policy.tokenizer()), options))
            .toList();
    var open = new ArrayList<>(all);
    open.removeIf(SearchRestarts::isFinished);
    while (!open.isEmpty() && budget.remains()) {
      List<TreeSearch> searches =
          IntStream.range(0, open.size()).mapToObj(lane -> open.get(lane).startPass(lane)).toList();
      try (Decoder decoder = policy.encode(searches.stream().map(TreeSearch::source).toList())) {
        run(searches, decoder, budget);
      }
      for (int lane = 0; lane < open.size(); lane++) {
        open.get(lane).finishPass(searches.get(lane));
      }
      open.removeIf(SearchRestarts::isFinished);
    }
    return all.stream().map(SearchRestarts::result).toList();
  }

  private static void run(List<TreeSearch> searches, Decoder decoder, Budget budget) {
    var running = new ArrayList<>(searches);
    var queries = new ArrayList<Decoder.Query>();
    while (!running.isEmpty() && budget.remains()) {
      queries.clear();
      running.forEach(search -> queries.add(search.query()));
      List<Step> steps = decoder.decode(queries);
      for (int i = 0; i < steps.size(); i++) {
        running.get(i).answer(steps.get(i));
      }
      running.removeIf(TreeSearch::isFinished);
    }
  }
}
