package dev.gatesmith.data.predictor;

import com.fasterxml.jackson.databind.JsonNode;
import dev.gatesmith.circuit.run.AtomicFile;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.gatesmith.circuit.run.Workers;
import dev.gatesmith.circuit.truth.TruthTables;
import dev.gatesmith.data.store.Dataset;
import dev.gatesmith.data.store.DatasetWriter;
import dev.gatesmith.data.store.FeatureRows;
import dev.gatesmith.data.store.Shard;
import dev.gatesmith.mapper.predict.WeightedSum;
import dev.gatesmith.model.checkpoint.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * Labels pieces in batches into a dataset, and moves the search's centre after each batch. Its
 * state is stored after each batch too, so a stopped run goes on to the same bytes.
 */
final class Labelling {
  /**
   * The content of the state file.
   *
   * @param shards the examples in each of the dataset's shards
   */
  record State(int formatVersion, int pieces, List<Double> centre, List<Integer> shards) {}

  private static final int VERSION = 1;

  /** Small batches let the centre move soon. Later ones are larger, to keep many threads busy. */
  private static final int FIRST_BATCH = 4;

  private static final int MAX_BATCH = 16;
  private static final int PIECES_IN_SMALL_BATCHES = 64;

  private final PieceLabeller labeller;
  private final Pieces pieces;
  private final long seed;
  private final Path stateFile;
  private final DatasetWriter<FeatureRows> writer;
  private final List<Integer> shards = new ArrayList<>();
  private WeightedSum centre;
  private int done;

  /**
   * Takes up the labelling in the folder if there is one, and refuses it if it has another recipe.
   */
  Labelling(Path folder, JsonNode recipe, PieceLabeller labeller, Pieces pieces, long seed) {
    this.labeller = labeller;
    this.pieces = pieces;
    this.seed = seed;
    stateFile = stateFile(folder);
    writer = new DatasetWriter<>(folder, recipe, FeatureRows.FORMAT);
    centre = labeller.start();
    if (!writer.isEmpty() && Files.exists(stateFile)) {
      resume(Json.read(stateFile, State.class), Dataset.open(folder).shards());
    }
  }

  /** Deletes what an earlier labelling left. */
  static void remove(Path folder) {
    Dataset.remove(folder);
    try {
      Files.deleteIfExists(stateFile(folder));
    } catch (IOException e) {
      throw BadInputException.in(stateFile(folder), "cannot be removed: " + e.getMessage());
    }
  }

  int done() {
    return done;
  }

  /** Labels the first batch even past a deadline, since it holds both splits. */
  void run(int wanted, Workers workers, Budget budget, IntConsumer progress) {
    while (done < wanted && (done == 0 ? !budget.isCancelled() : budget.remains())) {
      int count = Math.min(wanted - done, done < PIECES_IN_SMALL_BATCHES ? FIRST_BATCH : MAX_BATCH);
      List<PieceLabeller.Result> results =
          workers.map(
              count,
              i -> labeller.label(pieces.get(done + i), centre, TruthTables.mix(~seed, done + i)));
      WeightedSum before = centre;
      for (PieceLabeller.Result result : results) {
        centre = centre.plus(1.0 / count, result.centre().plus(-1, before));
        store(result.examples());
      }
      done += count;
      var state = new State(VERSION, done, centre.weights(), shards);
      AtomicFile.write(stateFile, Json.write(state).getBytes(StandardCharsets.UTF_8));
      progress.accept(done);
    }
  }

  private void resume(State state, List<Shard> stored) {
    if (state.formatVersion() != VERSION) {
      throw BadInputException.in(
          stateFile,
          "labelling format version %s is unknown to this release, which reads version %s"
              .formatted(state.formatVersion(), VERSION));
    }
    if (state.pieces() < 0
        || state.centre().size() != centre.weights().size()
        || state.centre().contains(null)
        || !stored.stream()
            .limit(state.shards().size())
            .map(Shard::size)
            .toList()
            .equals(state.shards())) {
      throw BadInputException.in(
          stateFile, "does not fit the examples beside it; remove the job's folder");
    }
    stored.stream()
        .limit(state.shards().size())
        .forEach(shard -> store(shard.read(FeatureRows.FORMAT)));
    centre = centre.withWeights(state.centre());
    done = state.pieces();
  }

  /** A piece has too few gates to overfill a shard, so each has one of its own. */
  private void store(List<FeatureRows> examples) {
    if (!examples.isEmpty()) {
      examples.forEach(writer::add);
      writer.flush();
      shards.add(examples.size());
    }
  }

  private static Path stateFile(Path folder) {
    return folder.resolve("search.json");
  }
}
