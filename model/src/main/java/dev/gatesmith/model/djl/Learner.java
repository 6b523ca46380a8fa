package dev.gatesmith.model.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Computes a model's loss on training sequences, and its gradient. A sequence's loss is the
 * cross-entropy of its tokens under the masked logits.
 *
 * <p>Sequences run in fixed groups, each on one thread, and the groups' gradients are added in
 * order, so the result does not depend on the threads. No native memory outlives a group.
 */
public final class Learner implements AutoCloseable {
  /**
   * The gradient of the weighted sum of some sequences' losses.
   *
   * @param losses each sequence's own loss, unweighted
   */
  public record Gradient(Map<String, float[]> tensors, Map<TrainingSequence, Float> losses)
      implements Gradients {
    /** The mean loss of a token of some of the sequences. */
    public double meanLoss(List<TrainingSequence> sequences) {
      return sequences.stream().mapToDouble(losses::get).sum()
          / sequences.stream().mapToInt(TrainingSequence::length).sum();
    }

    private void add(Gradient other) {
      losses.putAll(other.losses);
      other.tensors.forEach((name, tensor) -> tensors.merge(name, tensor, Gradient::addInto));
    }

    private static float[] addInto(float[] sums, float[] terms) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += terms[i];
      }
      return sums;
    }
  }

  /**
   * Sequences of similar length run together in groups of this size, which keeps the padding small.
   */
  private static final int GROUP = 16;

  /** On a GPU, padding costs less than copying the weights for each group. */
  private static final int GPU_GROUP = 256;

  /** DJL allows one open gradient collector in a process. */
  static final Object COLLECTOR_LOCK = new Object();

  private final NDManager memory;
  private final Workers workers;

  public Learner(Device device, Workers workers) {
    memory = PyTorch.newMemory(device);
    this.workers = workers;
  }

  public Gradient gradient(Checkpoint model, List<TrainingSequence> sequences) {
    synchronized (COLLECTOR_LOCK) {
      try (GradientCollector collector = memory.getEngine().newGradientCollector()) {
        return inGroups(model, sequences, collector);
      }
    }
  }

  /** The mean loss of a token. */
  public double evaluate(Checkpoint model, List<TrainingSequence> sequences) {
    return inGroups(model, sequences, null).meanLoss(sequences);
  }

  @Override
  public void close() {
    memory.close();
  }

  private Gradient inGroups(
      Checkpoint model, List<TrainingSequence> sequences, @Nullable GradientCollector collector) {
    var sorted = new ArrayList<>(sequences);
    sorted.sort(Comparator.comparingInt(TrainingSequence::length));
    int size = memory.getDevice().isGpu() ? GPU_GROUP : GROUP;
    var groups = new ArrayList<List<TrainingSequence>>();
    for (int first = 0; first < sorted.size(); first += size) {
      groups.add(sorted.subList(first, Math.min(sorted.size(), first + size)));
    }
    var sum = new Gradient(new LinkedHashMap<>(), new LinkedHashMap<>());
    // In waves, so that a large model has no more gradients in memory than there are threads.
    for (int first = 0; first < groups.size(); first += workers.threads()) {
      var wave = groups.subList(first, Math.min(groups.size(), first + workers.threads()));
      workers.map(wave.size(), i -> ofGroup(model, wave.get(i), collector)).forEach(sum::add);
    }
    return sum;
  }

  private Gradient ofGroup(
      Checkpoint model, List<TrainingSequence> group, @Nullable GradientCollector collector) {
    var gradient = new Gradient(new LinkedHashMap<>(), new LinkedHashMap<>());
    try (NDManager scratch = memory.newSubManager()) {
      var transformer = new Transformer(model, scratch);
      if (collector != null) {
        transformer.weights().values().forEach(weight -> weight.setRequiresGradient(true));
      }
      NDArray losses = crossEntropies(transformer, group, scratch);
      float[] values = losses.toFloatArray();
      float[] weights = new float[group.size()];
      for (int lane = 0; lane < weights.length; lane++) {
        gradient.losses.put(group.get(lane), values[lane]);
        weights[lane] = group.get(lane).weight();
      }
      if (collector != null) {
        collector.backward(losses.mul(Tensors.of(scratch, weights, losses.getShape())).sum());
        transformer
            .weights()
            .forEach(
                (name, weight) -> gradient.tensors.put(name, weight.getGradient().toFloatArray()));
      }
    }
    return gradient;
  }

  /** One for each sequence, summed over its tokens. */
  private static NDArray crossEntropies(
      Transformer transformer, List<TrainingSequence> group, NDManager scratch) {
    int length = group.stream().mapToInt(TrainingSequence::length).max().orElseThrow();
    int nodes = group.stream().mapToInt(TrainingSequence::nodes).max().orElseThrow();
    var steps =
        new StepBatch(transformer.config().tokenizer(), group.size(), length, nodes, scratch);
    long[] targets = new long[group.size() * length];
    float[] counted = new float[targets.length];
    for (int lane = 0; lane < group.size(); lane++) {
      TrainingSequence sequence = group.get(lane);
      var circuit = new PartialCircuit(sequence.source());
      var observation = new Observation(circuit);
      for (int place = 0; place < sequence.length(); place++) {
        observation.update();
        steps.put(lane, place, observation);
        circuit.write(sequence.token(place));
        targets[lane * length + place] = sequence.token(place);
        counted[lane * length + place] = 1;
      }
    }
    var sources =
        SourceBatch.of(group.stream().map(TrainingSequence::source).toList(), nodes, scratch);
    Transformer.History all = (layer, keys, values) -> transformer.context(keys, values);
    var shape = new Shape(group.size(), length, 1);
    return transformer
        .decode(transformer.encode(sources), steps, all, causalMask(length, scratch))
        .logSoftmax(-1)
        .gather(scratch.create(targets, shape), 2)
        .mul(Tensors.of(scratch, counted, shape))
        .sum(new int[] {1, 2})
        .neg();
  }

  private static NDArray causalMask(int length, NDManager scratch) {
    float[] mask = new float[length * length];
    for (int place = 0; place < length; place++) {
      Arrays.fill(mask, place * length + place + 1, (place + 1) * length, Float.NEGATIVE_INFINITY);
    }
    return Tensors.of(scratch, mask, new Shape(length, length));
  }
}
