package dev.gatesmith.model.djl;

import static dev.gatesmith.model.checkpoint.Architecture.POINTER_WIDTH;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.norm.LayerNorm;
import dev.gatesmith.model.checkpoint.Architecture;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.checkpoint.ModelConfig;
import dev.gatesmith.tokenizer.sequence.Token;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The pre-norm encoder-decoder transformer, with its three heads for tokens and one for gain.
 *
 * <p>DJL attaches a result to the {@code NDManager} of its first operand. So a weight, or anything
 * else that outlives the step, is never the first operand here.
 */
final class Transformer {
  /** Keys as [batch, head, head width, position], and values with the last two swapped. */
  record Context(NDArray keys, NDArray values) {}

  /** The encoded sources: a context for each decoder layer, and [batch, key, node] to point at. */
  record Memory(List<Context> contexts, NDArray mask, @Nullable NDArray pointerKeys) {}

  /** Supplies what a decoder layer's self-attention reads, given the new positions' projections. */
  interface History {
    Context extend(int layer, NDArray keys, NDArray values);
  }

  private final ModelConfig config;
  private final Map<String, NDArray> weights = new LinkedHashMap<>();

  /**
   * A tensor, not a number. DJL wraps a number in a buffer that it lets go at once, so a garbage
   * collection before the backward pass would leave that pass a freed value to multiply by.
   */
  private final NDArray attentionScale;

  Transformer(Checkpoint checkpoint, NDManager memory) {
    config = checkpoint.config();
    float[] scale = {(float) (1 / Math.sqrt(config.headWidth()))};
    attentionScale = Tensors.of(memory, scale, new Shape(1));
    for (Architecture.Tensor tensor : Architecture.tensors(config)) {
      Shape shape =
          tensor.rows() == 1 && tensor.deviation() == 0
              ? new Shape(tensor.columns())
              : new Shape(tensor.rows(), tensor.columns());
      weights.put(tensor.name(), Tensors.of(memory, checkpoint.tensor(tensor.name()), shape));
    }
  }

  ModelConfig config() {
    return config;
  }

  Map<String, NDArray> weights() {
    return weights;
  }

  Memory encode(SourceBatch sources) {
    return memory(sources, encoderStates(sources));
  }

  /** [batch, position, width]. */
  NDArray encoderStates(SourceBatch sources) {
    NDArray state = linear(sources.tokens(), "encoder.embedding");
    if (config.mappedCost()) {
      state =
          state
              .add(linear(sources.costs(), "encoder.cost"))
              .add(linear(sources.windows(), "encoder.window"));
    }
    for (int layer = 0; layer < config.encoderLayers(); layer++) {
      String name = "encoder." + layer + ".self";
      NDArray normalized = norm(state, name + ".norm");
      state = state.add(attend(name, normalized, project(name, normalized), sources.mask()));
      state = state.add(feedForward("encoder." + layer + ".feed", state));
    }
    return norm(state, "encoder.norm");
  }

  /** The logarithm of each source's expected gain. */
  NDArray logGains(SourceBatch sources, NDArray states) {
    long batch = states.size(0);
    NDArray mean = sources.shares().matMul(states).reshape(batch, config.width());
    NDArray highest =
        states.add(sources.mask().reshape(batch, states.size(1), 1)).max(new int[] {1});
    NDArray hidden = linear(mean.concat(highest, 1), "gain.hidden").add(weight("gain.bias"));
    return linear(Activation.relu(hidden), "gain.output").reshape(batch);
  }

  Memory memory(SourceBatch sources, NDArray state) {
    var contexts = new ArrayList<Context>();
    for (int layer = 0; layer < config.decoderLayers(); layer++) {
      contexts.add(project("decoder." + layer + ".cross", state));
    }
    NDArray pointerKeys =
        config.tokenizer().pointerTokens()
            ? sources
                .places()
                .matMul(linear(state, "pointer.key"))
                .add(sources.codes())
                .swapAxes(1, 2)
            : null;
    return new Memory(contexts, sources.mask(), pointerKeys);
  }

  /** Masked logits as [batch, position, token]. */
  NDArray decode(Memory memory, StepBatch steps, History history, NDArray historyMask) {
    NDArray state = linear(steps.vectors(), "decoder.embedding");
    NDArray candidates = null;
    if (config.tokenizer().maskFeatures()) {
      candidates = Activation.relu(linear(steps.candidates(), "candidate.embedding"));
      state = state.add(linear(candidates.max(new int[] {2}), "candidate.pool"));
    }
    for (int layer = 0; layer < config.decoderLayers(); layer++) {
      String self = "decoder." + layer + ".self";
      NDArray normalized = norm(state, self + ".norm");
      Context past =
          history.extend(
              layer, linear(normalized, self + ".key"), linear(normalized, self + ".value"));
      state = state.add(attend(self, normalized, past, historyMask));
      String cross = "decoder." + layer + ".cross";
      normalized = norm(state, cross + ".norm");
      state = state.add(attend(cross, normalized, memory.contexts().get(layer), memory.mask()));
      state = state.add(feedForward("decoder." + layer + ".feed", state));
    }
    return logits(norm(state, "decoder.norm"), memory, candidates, steps.nodes()).add(steps.mask());
  }

  /** Splits [batch, position, width] keys and values into heads. */
  Context context(NDArray keys, NDArray values) {
    return new Context(heads(keys).swapAxes(2, 3), heads(values));
  }

  private NDArray logits(NDArray state, Memory memory, @Nullable NDArray candidates, int nodes) {
    long batch = state.size(0);
    long length = state.size(1);
    NDArray direct = linear(state, "vocabulary");
    NDArray literals;
    if (memory.pointerKeys() != null) {
      literals =
          linear(state, "pointer.query")
              .reshape(batch, 2 * length, POINTER_WIDTH)
              .matMul(memory.pointerKeys())
              .get(":, :, :{}", nodes)
              .reshape(batch, length, 2, nodes)
              .swapAxes(2, 3)
              .reshape(batch, length, 2L * nodes);
    } else {
      literals = direct.get(":, :, {}:{}", Token.GATES, Token.of(2 * nodes));
    }
    if (candidates != null) {
      NDArray hidden =
          Activation.relu(
              linear(candidates, "candidate.key")
                  .add(linear(state, "candidate.query").expandDims(2)));
      NDArray scoring = linear(state, "candidate.score").expandDims(2);
      literals = literals.add(hidden.mul(scoring).sum(new int[] {3}));
    }
    return NDArrays.concat(new NDList(direct.get(":, :, :{}", Token.GATES), literals), 2);
  }

  private Context project(String name, NDArray normalized) {
    return context(linear(normalized, name + ".key"), linear(normalized, name + ".value"));
  }

  private NDArray attend(String name, NDArray normalized, Context context, NDArray mask) {
    NDArray queries = linear(normalized, name + ".query").mul(attentionScale);
    NDArray attention = heads(queries).matMul(context.keys()).add(mask).softmax(-1);
    NDArray joined =
        attention.matMul(context.values()).swapAxes(1, 2).reshape(normalized.getShape());
    return linear(joined, name + ".output");
  }

  private NDArray feedForward(String name, NDArray state) {
    NDArray hidden = linear(norm(state, name + ".norm"), name + ".hidden");
    return linear(Activation.relu(hidden.add(weight(name + ".bias"))), name + ".output");
  }

  private NDArray heads(NDArray rows) {
    return rows.reshape(rows.size(0), rows.size(1), config.heads(), config.headWidth())
        .swapAxes(1, 2);
  }

  private NDArray norm(NDArray rows, String name) {
    return LayerNorm.layerNorm(
            rows,
            new Shape(config.width()),
            weight(name + ".gain"),
            weight(name + ".bias"),
            Architecture.NORM_EPSILON)
        .singletonOrThrow();
  }

  private NDArray linear(NDArray rows, String name) {
    return rows.matMul(weight(name));
  }

  private NDArray weight(String name) {
    return Objects.requireNonNull(weights.get(name), name);
  }
}
