package dev.gatesmith.model.djl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.Token;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;

/** The decoder's input: observations gathered in flat arrays. What is never put stays zero. */
final class StepBatch {
  private final NDManager memory;
  private final int batch;
  private final int length;
  private final int nodes;
  private final int stepWidth;
  private final int candidateWidth;
  private final float[] vectors;
  private final float[] candidates;
  private final float[] mask;

  StepBatch(TokenizerConfig config, int batch, int length, int nodes, NDManager memory) {
    this.memory = memory;
    this.batch = batch;
    this.length = length;
    this.nodes = nodes;
    stepWidth = Observation.stepWidth(config);
    candidateWidth = Observation.candidateWidth(config);
    vectors = new float[batch * length * stepWidth];
    candidates = new float[batch * length * 2 * nodes * candidateWidth];
    mask = new float[batch * length * tokens()];
  }

  void put(int lane, int place, Observation observation) {
    int row = lane * length + place;
    System.arraycopy(observation.step(), 0, vectors, row * stepWidth, stepWidth);
    int features = Token.literal(observation.tokenCount()) * candidateWidth;
    System.arraycopy(
        observation.candidates(), 0, candidates, row * 2 * nodes * candidateWidth, features);
    observation.mask(mask, row * tokens(), tokens());
  }

  int nodes() {
    return nodes;
  }

  int tokens() {
    return Token.of(2 * nodes);
  }

  /** [batch, position, step vector]. */
  NDArray vectors() {
    return Tensors.of(memory, vectors, new Shape(batch, length, stepWidth));
  }

  /** [batch, position, literal, feature]. */
  NDArray candidates() {
    return Tensors.of(memory, candidates, new Shape(batch, length, 2L * nodes, candidateWidth));
  }

  /** [batch, position, token], negative infinity where the token may not be written. */
  NDArray mask() {
    return Tensors.of(memory, mask, new Shape(batch, length, tokens()));
  }
}
