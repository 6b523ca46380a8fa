package dev.gatesmith.model.djl;

import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.OptionalDouble;

/**
 * A source, the tokens that the model should write for it and the gain that it should predict, with
 * a weight in the loss.
 */
public final class TrainingSequence {
  private final SourceCircuit source;
  private final int[] tokens;
  private final int nodes;
  private final float weight;
  private final OptionalDouble gain;

  public TrainingSequence(SourceCircuit source, int[] tokens) {
    this(source, tokens, OptionalDouble.empty());
  }

  /** With a gain, there need be no tokens. */
  public TrainingSequence(SourceCircuit source, int[] tokens, OptionalDouble gain) {
    this.source = source;
    this.tokens = tokens.clone();
    this.gain = gain;
    nodes = tokens.length == 0 ? 1 : mostCandidates(source, tokens);
    weight = 1;
  }

  private TrainingSequence(TrainingSequence sequence, float weight) {
    source = sequence.source;
    tokens = sequence.tokens;
    nodes = sequence.nodes;
    gain = sequence.gain;
    this.weight = weight;
  }

  /** A negative weight makes the tokens less likely. */
  public TrainingSequence weighted(double newWeight) {
    return new TrainingSequence(this, (float) newWeight);
  }

  public int length() {
    return tokens.length;
  }

  /** The predictions that its loss sums over: the tokens, and the gain. */
  public int predictions() {
    return tokens.length + (gain.isPresent() ? 1 : 0);
  }

  OptionalDouble gain() {
    return gain;
  }

  float weight() {
    return weight;
  }

  public SourceCircuit source() {
    return source;
  }

  int token(int place) {
    return tokens[place];
  }

  /** The most nodes that a token could name at any step. */
  int nodes() {
    return nodes;
  }

  private static int mostCandidates(SourceCircuit source, int[] tokens) {
    var circuit = new PartialCircuit(source);
    int most = 0;
    for (int token : tokens) {
      most = Math.max(most, circuit.candidateCount());
      circuit.write(token);
    }
    return most;
  }
}
