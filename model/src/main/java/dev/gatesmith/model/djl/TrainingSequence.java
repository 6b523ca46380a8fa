package dev.gatesmith.model.djl;

import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;

/** A source, and the tokens that the model should write for it, with a weight in the loss. */
public final class TrainingSequence {
  private final SourceCircuit source;
  private final int[] tokens;
  private final int nodes;
  private final float weight;

  public TrainingSequence(SourceCircuit source, int[] tokens) {
    this.source = source;
    this.tokens = tokens.clone();
    var circuit = new PartialCircuit(source);
    int most = 0;
    for (int token : tokens) {
      most = Math.max(most, circuit.candidateCount());
      circuit.write(token);
    }
    nodes = most;
    weight = 1;
  }

  private TrainingSequence(TrainingSequence sequence, float weight) {
    source = sequence.source;
    tokens = sequence.tokens;
    nodes = sequence.nodes;
    this.weight = weight;
  }

  /** A negative weight makes the tokens less likely. */
  public TrainingSequence weighted(double newWeight) {
    return new TrainingSequence(this, (float) newWeight);
  }

  public int length() {
    return tokens.length;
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
}
