package dev.gatesmith.data.training;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.model.djl.TrainingSequence;
import dev.gatesmith.tokenizer.sequence.SourceCircuit;
import dev.gatesmith.tokenizer.sequence.TargetSequence;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * An endless stream of the training examples of some shards, shuffled and augmented. A shuffle
 * buffer holds a few shards at a time. The order follows from the seed, so a {@link Position} is
 * enough to resume it.
 */
final class SequenceStream {
  /**
   * The component names are keys of the stored job state.
   *
   * @param decks how many shuffle buffers have been used up
   * @param dealt how many examples have been taken from the next
   */
  record Position(long decks, int dealt) {
    static final Position START = new Position(0, 0);
  }

  private static final int MAX_SHARDS_IN_BUFFER = 16;

  private final List<Shard> shards;
  private final TokenizerConfig tokenizer;
  private final long seed;
  private final int buffersInEpoch;
  private final List<Example> buffer = new ArrayList<>();
  private long decks;
  private int dealt;

  SequenceStream(List<Shard> shards, TokenizerConfig tokenizer, long seed, Position position) {
    this.shards = shards;
    this.tokenizer = tokenizer;
    this.seed = seed;
    buffersInEpoch = (shards.size() + MAX_SHARDS_IN_BUFFER - 1) / MAX_SHARDS_IN_BUFFER;
    decks = position.decks();
    dealt = position.dealt();
    fillBuffer();
  }

  Position position() {
    return new Position(decks, dealt);
  }

  List<TrainingSequence> next(int count, SplittableRandom random) {
    var sequences = new ArrayList<TrainingSequence>();
    long lastUseful = decks;
    while (sequences.size() < count) {
      if (dealt < buffer.size()) {
        Optional<TrainingSequence> sequence =
            sequence(Augmentation.of(buffer.get(dealt++), random), tokenizer);
        sequence.ifPresent(sequences::add);
        lastUseful = sequence.isPresent() ? decks : lastUseful;
      } else if (decks++ > lastUseful + buffersInEpoch) {
        throw new BadInputException(
            "no training example fits the configuration's maxInputs and maxLength");
      } else {
        dealt = 0;
        fillBuffer();
      }
    }
    return sequences;
  }

  /** Empty where the example is past the tokenizer's limits or has nothing to teach. */
  static Optional<TrainingSequence> sequence(Example example, TokenizerConfig tokenizer) {
    if (!SourceCircuit.fits(example.specification().graph(), tokenizer)) {
      return Optional.empty();
    }
    Example.Mapped mapped = example.mapped();
    if (mapped != null) {
      return mappedSequence(example, mapped, tokenizer);
    }
    var source = new SourceCircuit(example.goal(), tokenizer);
    return TargetSequence.of(source, example.target())
        .filter(tokens -> tokens.length > 0)
        .map(tokens -> new TrainingSequence(source, tokens));
  }

  /** A window whose own structure is the best teaches only its gain. */
  private static Optional<TrainingSequence> mappedSequence(
      Example example, Example.Mapped mapped, TokenizerConfig tokenizer) {
    var source = new SourceCircuit(example.goal(), tokenizer, mapped.context());
    int[] none = new int[0];
    int[] tokens =
        example.target().equals(example.specification().graph())
            ? none
            : TargetSequence.of(source, example.target()).orElse(none);
    OptionalDouble gain =
        Float.isNaN(mapped.gain()) ? OptionalDouble.empty() : OptionalDouble.of(mapped.gain());
    return Optional.of(new TrainingSequence(source, tokens, gain))
        .filter(sequence -> sequence.predictions() > 0);
  }

  private void fillBuffer() {
    buffer.clear();
    long inEpoch = decks % buffersInEpoch;
    int from = (int) (inEpoch * shards.size() / buffersInEpoch);
    int to = (int) ((inEpoch + 1) * shards.size() / buffersInEpoch);
    for (Shard shard : shards.subList(from, to)) {
      shard.read().stream().filter(example -> !example.isHeldOut()).forEach(buffer::add);
    }
    Collections.shuffle(buffer, new Random(TruthTables.mix(seed, decks)));
  }
}
