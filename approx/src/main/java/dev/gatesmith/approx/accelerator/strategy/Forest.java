package dev.gatesmith.approx.accelerator.strategy;

import java.util.List;
import java.util.Locale;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.tribuo.Example;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.common.tree.RandomForestTrainer;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;
import org.tribuo.regression.RegressionFactory;
import org.tribuo.regression.Regressor;
import org.tribuo.regression.ensemble.AveragingCombiner;
import org.tribuo.regression.rtree.CARTRegressionTrainer;
import org.tribuo.regression.rtree.impurity.MeanSquaredError;

/** A random forest of Tribuo's regression trees. */
final class Forest {
  private static final int TREES = 16;
  private static final int MAX_DEPTH = 12;
  private static final float LEAST_LEAF = 2;
  private static final float FEATURE_SHARE = 0.5f;
  private static final String TARGET = "target";

  /** Tribuo logs each tree to standard error. The level lasts only while the logger is held. */
  private static final Logger LOG = Logger.getLogger("org.tribuo");

  static {
    LOG.setLevel(Level.SEVERE);
  }

  private final String[] names;
  private final Model<Regressor> model;

  Forest(List<double[]> features, double[] targets, long seed) {
    names =
        IntStream.range(0, features.get(0).length)
            .mapToObj(index -> String.format(Locale.ROOT, "f%05d", index))
            .toArray(String[]::new);
    var factory = new RegressionFactory();
    var data = new MutableDataset<>(new SimpleDataSourceProvenance("designs", factory), factory);
    for (int i = 0; i < targets.length; i++) {
      data.add(example(features.get(i), targets[i]));
    }
    var tree =
        new CARTRegressionTrainer(
            MAX_DEPTH, LEAST_LEAF, 0, FEATURE_SHARE, new MeanSquaredError(), seed);
    model = new RandomForestTrainer<>(tree, new AveragingCombiner(), TREES, seed).train(data);
  }

  double predict(double[] features) {
    return model.predict(example(features, 0)).getOutput().getValues()[0];
  }

  /** The share of pairs that the estimates put in their true order, or rightly call equal. */
  static double fidelity(double[] truth, double[] estimates) {
    long pairs = 0;
    long right = 0;
    for (int i = 0; i < truth.length; i++) {
      for (int j = 0; j < i; j++, pairs++) {
        double order = Math.signum(truth[i] - truth[j]);
        right += order == Math.signum(estimates[i] - estimates[j]) ? 1 : 0;
      }
    }
    return pairs == 0 ? 1 : (double) right / pairs;
  }

  private Example<Regressor> example(double[] features, double target) {
    return new ArrayExample<>(new Regressor(TARGET, target), names, features);
  }
}
