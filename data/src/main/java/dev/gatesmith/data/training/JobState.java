package dev.gatesmith.data.training;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;

/**
 * Where a training job stands. With the weights and the optimizer's moments it is all that a
 * resumed job needs: every random choice is drawn from the seed and these counters.
 *
 * @param job what the job is: its start, its datasets and its options
 * @param progress from 0 to 1
 * @param searchedShards how many shards the present round has searched
 * @param validations one for each finished round
 */
record JobState(
    int formatVersion,
    JsonNode job,
    int step,
    double progress,
    int searchedShards,
    SequenceStream.Position position,
    Validation.Tally tally,
    List<Revision> revisions,
    List<Validation> validations) {
  static final int VERSION = 1;

  /** A shard as a round of self-improvement left it, in a file of the job's own. */
  record Revision(int shard, int round, int examples, long crc32) {}

  static JobState start(JsonNode job) {
    return new JobState(
        VERSION,
        job,
        0,
        0,
        0,
        SequenceStream.Position.START,
        Validation.Tally.EMPTY,
        List.of(),
        List.of());
  }

  /** Counted from zero. */
  int round() {
    return validations.size();
  }

  boolean isFinished() {
    return progress >= 1 && tally.steps() == 0;
  }

  JobState afterSearch(Revision revision, int searched, int beaten) {
    List<Revision> kept =
        Stream.concat(
                revisions.stream().filter(old -> old.shard() != revision.shard()),
                Stream.of(revision))
            .toList();
    Validation.Tally sums = tally.withSearch(searched, beaten);
    return new JobState(
        VERSION, job, step, progress, searchedShards + 1, position, sums, kept, validations);
  }

  JobState afterStep(double reached, SequenceStream.Position next, double loss, double reward) {
    Validation.Tally sums = tally.withStep(loss, reward);
    return new JobState(
        VERSION, job, step + 1, reached, searchedShards, next, sums, revisions, validations);
  }

  JobState afterRound(Validation validation, SequenceStream.Position next) {
    List<Validation> all = Stream.concat(validations.stream(), Stream.of(validation)).toList();
    return new JobState(
        VERSION, job, step, progress, 0, next, Validation.Tally.EMPTY, revisions, all);
  }
}
