package dev.gatesmith.data.training;

import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.model.checkpoint.Checkpoint;
import dev.gatesmith.model.djl.TrainingSequence;
import dev.gatesmith.model.inference.Policy;
import dev.gatesmith.model.simd.SimdPolicy;
import dev.gatesmith.search.generate.Episode;
import dev.gatesmith.tokenizer.sequence.Goal;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The second term of GTAC's loss, by REINFORCE. An episode that the model samples becomes a
 * sequence whose weight is its advantage: its reward less the mean of the other episodes for its
 * source.
 *
 * @param sequences weighted so that their losses add up to the term's mean over the episodes
 */
record PolicyGradient(List<TrainingSequence> sequences, double meanReward) {
  private static final PolicyGradient NONE = new PolicyGradient(List.of(), 0);

  private static final int EPISODES_PER_SOURCE = 4;

  /** Episodes are sampled for one in this many of a batch's sources. */
  private static final int PLAYED_SHARE = 8;

  /** Clips the advantage, in gates, so that one outlier cannot dominate the gradient. */
  private static final double MAX_ADVANTAGE = 3;

  /** Samples episodes for some of a batch's sources. {@code scale} multiplies every weight. */
  static PolicyGradient sample(
      Checkpoint model,
      List<TrainingSequence> batch,
      TrainingOptions.Reinforcement options,
      double scale,
      long seed,
      Workers workers) {
    if (options.weight() == 0) {
      return NONE;
    }
    Policy policy = SimdPolicy.of(model);
    int sources = Math.max(1, batch.size() / PLAYED_SHARE);
    double weight = scale * options.weight() / (sources * EPISODES_PER_SOURCE);
    List<PolicyGradient> played =
        workers.map(
            sources,
            i -> {
              var random = new SplittableRandom(TruthTables.mix(seed, i));
              SourceCircuit source =
                  asMasked(batch.get(i).source(), options.maskPatterns(), random);
              return of(
                  source, Episode.sample(policy, source, EPISODES_PER_SOURCE, random), weight);
            });
    return new PolicyGradient(
        played.stream().flatMap(one -> one.sequences.stream()).toList(),
        played.stream().mapToDouble(PolicyGradient::meanReward).average().orElseThrow());
  }

  private static SourceCircuit asMasked(
      SourceCircuit source, int patterns, SplittableRandom random) {
    Goal goal = source.goal();
    return patterns == 0 || goal.budget().limit() == 0
        ? source
        : new SourceCircuit(goal.maskedBy(goal.budget().sample(patterns, random)), source.config());
  }

  private static PolicyGradient of(SourceCircuit source, List<Episode> episodes, double weight) {
    double sum = episodes.stream().mapToDouble(Episode::reward).sum();
    var sequences = new ArrayList<TrainingSequence>();
    for (Episode episode : episodes) {
      double advantage = episode.reward() - (sum - episode.reward()) / (episodes.size() - 1);
      if (advantage != 0) {
        double clipped = Math.max(-MAX_ADVANTAGE, Math.min(MAX_ADVANTAGE, advantage));
        sequences.add(new TrainingSequence(source, episode.tokens()).weighted(weight * clipped));
      }
    }
    return new PolicyGradient(sequences, sum / episodes.size());
  }
}
