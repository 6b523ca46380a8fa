package dev.gatesmith.search.generate;

import dev.gatesmith.model.inference.Decoder;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.inference.Step;
import dev.gatesmith.tokenizer.features.Observation;
import dev.gatesmith.tokenizer.sequence.PartialCircuit;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** One sequence drawn from a policy with no search, and its reward. */
public final class Episode {
  private final int[] tokens;
  private final float reward;

  private Episode(int[] tokens, float reward) {
    this.tokens = tokens;
    this.reward = reward;
  }

  /** Draws {@code count} independent sequences for a source. */
  public static List<Episode> sample(
      Policy policy, SourceCircuit source, int count, SplittableRandom random) {
    var circuit = new PartialCircuit(source);
    var observation = new Observation(circuit);
    var episodes = new ArrayList<Episode>();
    try (Decoder decoder = policy.encode(List.of(source))) {
      while (episodes.size() < count) {
        circuit.reset();
        var tokens = IntStream.builder();
        Step step = null;
        while (!circuit.isComplete()) {
          observation.update();
          step = decoder.decode(List.of(new Decoder.Query(0, step, observation))).get(0);
          int token = draw(SearchNode.softmax(step.logits()), random);
          circuit.write(token);
          tokens.add(token);
        }
        episodes.add(new Episode(tokens.build().toArray(), GateReward.INSTANCE.of(circuit)));
      }
    }
    return episodes;
  }

  public int[] tokens() {
    return tokens.clone();
  }

  /** Minus the gates, and minus a penalty if the circuit is past its error bound. */
  public float reward() {
    return reward;
  }

  private static int draw(float[] probabilities, SplittableRandom random) {
    double rest = random.nextDouble();
    int drawn = 0;
    for (int token = 0; token < probabilities.length && rest >= 0; token++) {
      if (probabilities[token] > 0) {
        drawn = token;
        rest -= probabilities[token];
      }
    }
    return drawn;
  }
}
