package dev.gatesmith.data.training;

import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Tasks;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.model.Backend;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.search.generate.Generated;
import dev.gatesmith.search.generate.Generator;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/**
 * The search phase of self-improvement: the model looks for better targets, as tasks.
 *
 * <p>Its circuit also replaces a target of the same size and no less error. The teacher picks
 * arbitrarily among equally good circuits, and the model's own pick is easier to learn.
 */
final class TargetSearch implements AutoCloseable {
  /**
   * All the given examples in order, how many were searched, and for how many the search found
   * fewer gates.
   */
  record Result(List<Example> examples, int searched, int beaten) implements Serializable {}

  private static final int EXAMPLES_PER_TASK = 64;

  private final Tasks tasks;
  private final Tasks.Shared<Policy> policy;

  TargetSearch(Checkpoint model, Tasks tasks) {
    this.tasks = tasks;
    policy = tasks.share(model.toBytes(), TargetSearch::open);
  }

  /** Examples that the budget does not reach stay as they are. */
  Result improve(List<Example> examples, int playouts, long seed, Budget budget) {
    var pieces = new ArrayList<List<Example>>();
    for (int first = 0; first < examples.size(); first += EXAMPLES_PER_TASK) {
      int end = Math.min(examples.size(), first + EXAMPLES_PER_TASK);
      pieces.add(new ArrayList<>(examples.subList(first, end)));
    }
    List<Result> results = tasks.map(pieces, budget, searching(policy, playouts, seed));
    var all = new ArrayList<Example>();
    results.forEach(result -> all.addAll(result.examples()));
    all.addAll(examples.subList(all.size(), examples.size()));
    return new Result(
        all,
        results.stream().mapToInt(Result::searched).sum(),
        results.stream().mapToInt(Result::beaten).sum());
  }

  @Override
  public void close() {
    policy.close();
  }

  private static Policy open(byte[] bytes) {
    Checkpoint model = Checkpoint.fromBytes("the model", bytes);
    return Backend.fasterFor(model.config()).open(model);
  }

  private static Tasks.Task<List<Example>, Result> searching(
      Tasks.Shared<Policy> policy, int playouts, long seed) {
    return (piece, budget) ->
        search(piece, policy.get(), new Generator.Options(playouts, seed), budget);
  }

  private static Result search(
      List<Example> piece, Policy policy, Generator.Options options, Budget budget) {
    List<Example> open = piece.stream().filter(example -> isOpen(example, policy)).toList();
    Iterator<Generated> found =
        new Generator(policy, options)
            .generateWithin(open.stream().map(Example::goal).toList(), Workers.SINGLE, budget)
            .iterator();
    var examples = new ArrayList<Example>();
    int beaten = 0;
    for (Example example : piece) {
      Example better = isOpen(example, policy) ? better(example, found.next()) : example;
      beaten += better.target().gateCount() < example.target().gateCount() ? 1 : 0;
      examples.add(better);
    }
    return new Result(examples, open.size(), beaten);
  }

  private static boolean isOpen(Example example, Policy policy) {
    return !example.isHeldOut()
        && SourceCircuit.fits(example.specification().graph(), policy.tokenizer());
  }

  private static Example better(Example stored, Generated found) {
    Aig target = stored.target();
    int saved = target.gateCount() - found.graph().gateCount();
    boolean ties = saved == 0 && !found.inputWon() && found.error() <= stored.goal().error(target);
    return saved > 0 || ties ? stored.withTarget(found.graph()) : stored;
  }
}
