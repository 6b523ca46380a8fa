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
 * cross-entropy of its tokens under the masked logits, plus the Poisson deviance of its predicted
 * gain.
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
          / sequences.stream().mapToInt(TrainingSequence::predictions).sum();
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

  /** Sources without tokens need only the encoder, and PyTorch's overhead would outweigh it. */
  private static final int ENCODER_GROUP = 96;

  /** Most gains are 0 and easy to predict. This gives the rest about the weight of all tokens. */
  private static final float GAIN_WEIGHT = 6;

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
    var written = new ArrayList<>(sequences);
    written.removeIf(sequence -> sequence.length() == 0);
    written.sort(Comparator.comparingInt(TrainingSequence::length));
    var onlyRead = new ArrayList<>(sequences);
    onlyRead.removeIf(sequence -> sequence.length() > 0);
    onlyRead.sort(Comparator.comparingInt(sequence -> sequence.source().length()));
    boolean isGpu = memory.getDevice().isGpu();
    List<List<TrainingSequence>> groups = split(written, isGpu ? GPU_GROUP : GROUP);
    groups.addAll(split(onlyRead, isGpu ? GPU_GROUP : ENCODER_GROUP));
    var sum = new Gradient(new LinkedHashMap<>(), new LinkedHashMap<>());
    // In waves, so that a large model has no more gradients in memory than there are threads.
    for (int first = 0; first < groups.size(); first += workers.threads()) {
      var wave = groups.subList(first, Math.min(groups.size(), first + workers.threads()));
      workers.map(wave.size(), i -> ofGroup(model, wave.get(i), collector)).forEach(sum::add);
    }
    return sum;
  }

  private static List<List<TrainingSequence>> split(List<TrainingSequence> all, int size) {
    var groups = new ArrayList<List<TrainingSequence>>();
    for (int first = 0; first < all.size(); first += size) {
      groups.add(all.subList(first, Math.min(all.size(), first + size)));
    }
    return groups;
  }

  private Gradient ofGroup(
      Checkpoint model, List<TrainingSequence> group, @Nullable GradientCollector collector) {
    var gradient = new Gradient(new LinkedHashMap<>(), new LinkedHashMap<>());
    try (NDManager scratch = memory.newSubManager()) {
      var transformer = new Transformer(model, scratch);
      if (collector != null) {
        transformer.weights().values().forEach(weight -> weight.setRequiresGradient(true));
      }
      NDArray losses = losses(transformer, group, scratch);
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

  /** One for each sequence. Either all of the group have tokens, or none has. */
  private static NDArray losses(
      Transformer transformer, List<TrainingSequence> group, NDManager scratch) {
    int nodes = group.stream().mapToInt(TrainingSequence::nodes).max().orElseThrow();
    var sources =
        SourceBatch.of(group.stream().map(TrainingSequence::source).toList(), nodes, scratch);
    NDArray states = transformer.encoderStates(sources);
    if (group.get(0).length() == 0) {
      return deviances(transformer.logGains(sources, states), group, scratch);
    }
    NDArray tokens =
        crossEntropies(transformer, transformer.memory(sources, states), group, nodes, scratch);
    return transformer.config().mappedCost()
        ? tokens.add(deviances(transformer.logGains(sources, states), group, scratch))
        : tokens;
  }

  /** Half the Poisson deviance, which is least where the prediction is the mean gain. */
  private static NDArray deviances(
      NDArray logGains, List<TrainingSequence> group, NDManager scratch) {
    float[] gains = new float[group.size()];
    float[] least = new float[gains.length];
    float[] weights = new float[gains.length];
    for (int lane = 0; lane < gains.length; lane++) {
      double gain = group.get(lane).gain().orElse(0);
      gains[lane] = (float) gain;
      least[lane] = gain == 0 ? 0 : (float) (gain - gain * StrictMath.log(gain));
      weights[lane] = group.get(lane).gain().isPresent() ? GAIN_WEIGHT : 0;
    }
    Shape shape = logGains.getShape();
    return logGains
        .exp()
        .sub(logGains.mul(Tensors.of(scratch, gains, shape)))
        .sub(Tensors.of(scratch, least, shape))
        .mul(Tensors.of(scratch, weights, shape));
  }

  /** One for each sequence, summed over its tokens. */
  private static NDArray crossEntropies(
      Transformer transformer,
      Transformer.Memory encoded,
      List<TrainingSequence> group,
      int nodes,
      NDManager scratch) {
    int length = group.stream().mapToInt(TrainingSequence::length).max().orElseThrow();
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
    Transformer.History all = (layer, keys, values) -> transformer.context(keys, values);
    var shape = new Shape(group.size(), length, 1);
    return transformer
        .decode(encoded, steps, all, causalMask(length, scratch))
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
