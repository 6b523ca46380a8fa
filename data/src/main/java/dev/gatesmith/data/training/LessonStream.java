package dev.gatesmith.data.training;

import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.data.store.Example;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.model.djl.Lesson;
import dev.gatesmith.tokenizer.sequence.Source;
import dev.gatesmith.tokenizer.sequence.TargetSequence;
import dev.gatesmith.tokenizer.sequence.TokenizerConfig;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Deals the training examples of some shards endlessly, shuffled and augmented. A few shards at a
 * time are in memory, as a deck. The order follows from the seed, so a position is all its state.
 */
final class LessonStream {
  /** How many decks have been dealt in full, and how many examples of the next. */
  record Position(long decks, int dealt) {
    static final Position START = new Position(0, 0);
  }

  private static final int MAX_SHARDS_IN_DECK = 16;

  private final List<Shard> shards;
  private final TokenizerConfig tokenizer;
  private final long seed;
  private final int decksInEpoch;
  private final List<Example> deck = new ArrayList<>();
  private long decks;
  private int dealt;

  LessonStream(List<Shard> shards, TokenizerConfig tokenizer, long seed, Position position) {
    this.shards = shards;
    this.tokenizer = tokenizer;
    this.seed = seed;
    decksInEpoch = (shards.size() + MAX_SHARDS_IN_DECK - 1) / MAX_SHARDS_IN_DECK;
    decks = position.decks();
    dealt = position.dealt();
    openDeck();
  }

  Position position() {
    return new Position(decks, dealt);
  }

  List<Lesson> next(int count, SplittableRandom random) {
    var lessons = new ArrayList<Lesson>();
    long lastUseful = decks;
    while (lessons.size() < count) {
      if (dealt < deck.size()) {
        Optional<Lesson> lesson = lesson(Augmentation.of(deck.get(dealt++), random), tokenizer);
        lesson.ifPresent(lessons::add);
        lastUseful = lesson.isPresent() ? decks : lastUseful;
      } else if (decks++ > lastUseful + decksInEpoch) {
        throw new BadInputException(
            "no training example fits the configuration's maxInputs and maxLength");
      } else {
        dealt = 0;
        openDeck();
      }
    }
    return lessons;
  }

  /** Empty where the example is past the tokenizer's limits or has nothing to write. */
  static Optional<Lesson> lesson(Example example, TokenizerConfig tokenizer) {
    if (!Source.fits(example.specification().graph(), tokenizer)) {
      return Optional.empty();
    }
    var source = new Source(example.goal(), tokenizer);
    return TargetSequence.of(source, example.target())
        .filter(tokens -> tokens.length > 0)
        .map(tokens -> new Lesson(source, tokens));
  }

  private void openDeck() {
    deck.clear();
    long inEpoch = decks % decksInEpoch;
    int from = (int) (inEpoch * shards.size() / decksInEpoch);
    int to = (int) ((inEpoch + 1) * shards.size() / decksInEpoch);
    for (Shard shard : shards.subList(from, to)) {
      shard.read().stream().filter(example -> !example.isHeldOut()).forEach(deck::add);
    }
    Collections.shuffle(deck, new Random(TruthTables.mix(seed, decks)));
  }
}
