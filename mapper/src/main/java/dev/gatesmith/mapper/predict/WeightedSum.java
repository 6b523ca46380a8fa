package dev.gatesmith.mapper.predict;

import dev.gatesmith.circuit.truth.TruthTables;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * A score that is linear in some features, whose weights a search can move. Immutable.
 *
 * <pre>{@code
 * WeightedSum step = MatchFeatures.SEARCH_START.randomStep(random);
 * RowScorer tried = MatchFeatures.SEARCH_START.plus(1, step);
 * }</pre>
 */
public final class WeightedSum implements RowScorer {
  private final double[] weights;

  /** By column: how far a step moves its weight. */
  private final double[] spreads;

  private WeightedSum(double[] weights, double[] spreads) {
    this.weights = weights;
    this.spreads = spreads;
  }

  /** Zero, for rows of that many features. */
  static WeightedSum over(int width) {
    return new WeightedSum(new double[width], new double[width]);
  }

  /** The spread is the change of the weight that alters a cover's cost by about a percent. */
  @SuppressWarnings("EnumOrdinal") // The order of the columns is the layout of a row.
  WeightedSum term(Enum<?> column, double weight, double spread) {
    var sum = new WeightedSum(weights.clone(), spreads.clone());
    sum.weights[column.ordinal()] = weight;
    sum.spreads[column.ordinal()] = spread;
    return sum;
  }

  public List<Double> weights() {
    return Arrays.stream(weights).boxed().toList();
  }

  /** Takes what {@link #weights} gave. */
  public WeightedSum withWeights(List<Double> stored) {
    return with(stored::get);
  }

  /** Each weight's spread, with a random sign. */
  public WeightedSum randomStep(SplittableRandom random) {
    return with(column -> random.nextBoolean() ? spreads[column] : -spreads[column]);
  }

  public WeightedSum plus(double factor, WeightedSum other) {
    return with(column -> weights[column] + factor * other.weights[column]);
  }

  @Override
  public void score(float[] rows, int count, float[] scores, int at) {
    for (int row = 0; row < count; row++) {
      double sum = 0;
      for (int column = 0; column < weights.length; column++) {
        sum += weights[column] * rows[row * weights.length + column];
      }
      scores[at + row] = (float) sum;
    }
  }

  /** Adds noise from 0 to 1 to each score. It follows from the seed and the rows alone. */
  public RowScorer shuffled(long seed) {
    return (rows, count, scores, at) -> {
      score(rows, count, scores, at);
      long hash = seed;
      for (int i = 0; i < count * weights.length; i++) {
        hash = TruthTables.mix(hash, Float.floatToIntBits(rows[i]));
      }
      var random = new SplittableRandom(hash);
      for (int row = 0; row < count; row++) {
        scores[at + row] += random.nextFloat();
      }
    };
  }

  private WeightedSum with(IntToDoubleFunction weightOfColumn) {
    double[] changed = new double[weights.length];
    Arrays.setAll(changed, weightOfColumn);
    return new WeightedSum(changed, spreads);
  }
}
