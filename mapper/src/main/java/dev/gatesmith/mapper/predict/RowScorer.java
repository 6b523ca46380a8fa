package dev.gatesmith.mapper.predict;

/** A function from a row of features to one number. Several threads may call it at once. */
@FunctionalInterface
public interface RowScorer {
  /** Scores the first {@code count} rows, into {@code scores} from {@code at} on. */
  void score(float[] rows, int count, float[] scores, int at);
}
