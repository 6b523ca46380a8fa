package dev.gatesmith.studies;

import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.data.training.ValidationSet;
import dev.gatesmith.model.checkpoint.Architecture;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.inference.UniformPolicy;
import dev.gatesmith.model.simd.SimdPolicy;
import dev.gatesmith.search.generate.Episode;
import dev.gatesmith.search.generate.Generator;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * Compares models at equal search time, on a dataset's held-out examples. Each gets as many
 * playouts as take {@link #MILLISECONDS} of processor time for a circuit on average. Run by {@code
 * scripts/ablate}, with the dataset and the models as arguments.
 */
public final class Ablation {
  private static final double MILLISECONDS = 4;
  private static final int CIRCUITS = 600;
  private static final int CALIBRATION_CIRCUITS = 100;

  /** Returns the gates of a circuit. */
  private interface Method {
    int gates(Example example, int playouts);
  }

  private final List<Example> examples;

  private Ablation(List<Example> examples) {
    this.examples = examples;
  }

  public static void main(String[] arguments) {
    Checkpoint shipped = Checkpoint.shipped();
    var heldOut =
        new ValidationSet(
            Dataset.open(Path.of(arguments[0])).shards(), shipped.config().tokenizer());
    var ablation = new Ablation(heldOut.examples().subList(0, CIRCUITS));
    System.out.println(
        "policy, parameters, playouts, ms, gates over the teacher's, the same greedily");
    ablation.print("uniform, 0", treeSearch(new UniformPolicy(shipped.config().tokenizer())));
    for (String file : List.of(arguments).subList(1, arguments.length)) {
      Checkpoint model = Checkpoint.read(Path.of(file));
      ablation.print(name(Path.of(file).getFileName(), model), treeSearch(SimdPolicy.of(model)));
    }
    ablation.print(name("shipped", shipped), treeSearch(SimdPolicy.of(shipped)));
    ablation.print(name("shipped by sampling", shipped), sampling(SimdPolicy.of(shipped)));
  }

  private static String name(Object name, Checkpoint model) {
    return name + ", " + Architecture.parameterCount(model.config());
  }

  private static Method treeSearch(Policy policy) {
    return (example, playouts) ->
        new Generator(policy, new Generator.Options(playouts, 1))
            .generateWithin(List.of(example.goal()), Workers.SINGLE, Budget.unlimited())
            .get(0)
            .graph()
            .gateCount();
  }

  private static Method sampling(Policy policy) {
    return (example, playouts) -> {
      var source = new SourceCircuit(example.goal(), policy.tokenizer());
      return Episode.sample(policy, source, playouts, new SplittableRandom(1)).stream()
          .mapToInt(episode -> (int) -episode.reward())
          .reduce(example.sourceGates(), Math::min);
    };
  }

  private void print(String name, Method method) {
    double greedy = ratio(method, 1, CIRCUITS);
    int playouts = 8;
    for (int round = 0; round < 3; round++) {
      double start = now();
      ratio(method, playouts, CALIBRATION_CIRCUITS);
      double each = (now() - start) / CALIBRATION_CIRCUITS;
      playouts = (int) Math.max(1, Math.round(playouts * MILLISECONDS / each));
    }
    double start = now();
    double ratio = ratio(method, playouts, CIRCUITS);
    double each = (now() - start) / CIRCUITS;
    System.out.printf(
        Locale.ROOT, "%s, %d, %.1f, %.3f, %.3f%n", name, playouts, each, ratio, greedy);
  }

  private double ratio(Method method, int playouts, int count) {
    List<Example> some = examples.subList(0, count);
    return some.stream().mapToDouble(example -> method.gates(example, playouts)).sum()
        / some.stream().mapToInt(example -> example.target().gateCount()).sum();
  }

  private static double now() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e6;
  }
}
