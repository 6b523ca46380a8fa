package dev.gatesmith.data.predictor;

import dev.gatesmith.data.store.FeatureRows;
import dev.gatesmith.mapper.predict.CutFilter;
import dev.gatesmith.mapper.predict.RowScorer;
import dev.gatesmith.model.checkpoint.PredictorCheckpoint;
import dev.gatesmith.model.simd.SimdPredictor;
import dev.gatesmith.search.mapping.learned.PredictorPart;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * How well a predictor fits held-out examples, and which features it relies on.
 *
 * @param importances by feature, the greatest first: how much the first figure worsens when that
 *     feature's values are shuffled among the rows
 */
public record Accuracy(List<Figure> figures, Map<String, Double> importances) {
  /** What is measured. */
  public enum Measure {
    /** The share of the finished netlists' uses of cuts that goes to each gate's first cut. */
    FIRST,
    /** The share that goes to the cuts that the default effort keeps. */
    KEPT,
    /** Of the predicted delays, in stage delays. */
    RMS_ERROR
  }

  /** The baseline is the heuristic's order of cuts, or the fixed delays. */
  public record Figure(Measure measure, double model, double baseline) {}

  /** The cuts of a gate at the default effort. */
  private static final int KEPT_CUTS = 6;

  static Accuracy of(
      PredictorPart part, PredictorCheckpoint checkpoint, List<FeatureRows> examples) {
    RowScorer model = new SimdPredictor(checkpoint)::predict;
    // Equal scores leave the cuts in the heuristic's order, and add nothing to fixed delays.
    RowScorer baseline = (rows, count, scores, at) -> {};
    boolean ranks = part == PredictorPart.CUTS;
    var figures = new ArrayList<Figure>();
    if (ranks) {
      figures.add(
          new Figure(Measure.FIRST, share(model, examples, 1), share(baseline, examples, 1)));
      figures.add(
          new Figure(
              Measure.KEPT,
              share(model, examples, KEPT_CUTS),
              share(baseline, examples, KEPT_CUTS)));
    } else {
      figures.add(new Figure(Measure.RMS_ERROR, error(model, examples), error(baseline, examples)));
    }
    double usual = figures.get(0).model();
    var losses = new LinkedHashMap<String, Double>();
    for (String feature : part.featureNames()) {
      List<FeatureRows> shuffled = shuffling(losses.size(), examples);
      losses.put(
          feature, ranks ? usual - share(model, shuffled, 1) : error(model, shuffled) - usual);
    }
    var importances = new LinkedHashMap<String, Double>();
    losses.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .forEach(entry -> importances.put(entry.getKey(), entry.getValue()));
    return new Accuracy(figures, importances);
  }

  /** The share of the uses of cuts that goes to each gate's best few by the scorer. */
  private static double share(RowScorer scorer, List<FeatureRows> examples, int kept) {
    double sum = 0;
    for (FeatureRows example : examples) {
      float[] scores = scores(scorer, example);
      for (int row = 0; row < scores.length; row++) {
        sum += CutFilter.rank(scores, scores.length, row) < kept ? example.labels()[row] : 0;
      }
    }
    return sum / examples.size();
  }

  private static double error(RowScorer scorer, List<FeatureRows> examples) {
    double squares = 0;
    long rows = 0;
    for (FeatureRows example : examples) {
      float[] scores = scores(scorer, example);
      for (int row = 0; row < scores.length; row++) {
        double error = scores[row] - example.labels()[row];
        squares += error * error;
        rows++;
      }
    }
    return Math.sqrt(squares / rows);
  }

  private static float[] scores(RowScorer scorer, FeatureRows example) {
    float[] scores = new float[example.rows()];
    scorer.score(example.features(), scores.length, scores, 0);
    return scores;
  }

  private static List<FeatureRows> shuffling(int column, List<FeatureRows> examples) {
    var values = new ArrayList<Float>();
    for (FeatureRows example : examples) {
      for (int row = 0; row < example.rows(); row++) {
        values.add(example.features()[row * example.width() + column]);
      }
    }
    Collections.shuffle(values, new Random(column));
    var shuffled = new ArrayList<FeatureRows>();
    int next = 0;
    for (FeatureRows example : examples) {
      float[] features = example.features().clone();
      for (int row = 0; row < example.rows(); row++) {
        features[row * example.width() + column] = values.get(next++);
      }
      shuffled.add(new FeatureRows(features, example.labels(), example.isHeldOut()));
    }
    return shuffled;
  }
}
