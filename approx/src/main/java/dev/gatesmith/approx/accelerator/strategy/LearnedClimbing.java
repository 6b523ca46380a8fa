package dev.gatesmith.approx.accelerator.strategy;

import dev.gatesmith.approx.accelerator.binding.Choice;
import dev.gatesmith.circuit.run.Work;
import dev.gatesmith.circuit.run.WorkQuota;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The method of "autoAx": two random forests learn the error and the gates of a design from its
 * components' figures, hill climbing builds a Pareto front on their estimates, and that front is
 * evaluated truly. While time remains, another round learns from those evaluations too.
 */
final class LearnedClimbing {
  private static final int RANDOM_DESIGNS = 200;
  private static final int TEST_SHARE = 5;

  /** Training cannot be cut short, so it takes at most this many designs times operators. */
  private static final int MOST_TRAINING_CELLS = 6000;

  private static final int FEWEST_TRAINING_DESIGNS = 20;
  private static final int ESTIMATES = 3000;
  private static final int FAILURES_BEFORE_RESTART = 50;

  /** Designs far from the target are of no use, so their errors count as these. */
  private static final double LEAST_ERROR = 0.02;

  private static final double GREATEST_ERROR = 20;

  private static final long TRAINING_WORK_PER_CELL = 60 * Work.MICROSECOND;
  private static final long WORK_PER_ESTIMATE = 20 * Work.MICROSECOND;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Estimate(int[] binding, double error, double gates) {}

  private final DesignSpace space;
  private final List<Impact> impacts;
  private final Random random;
  private final List<Design> known = new ArrayList<>();
  private Optional<Fidelity> fidelity = Optional.empty();

  LearnedClimbing(DesignSpace space, List<Impact> impacts, long seed) {
    this.space = space;
    this.impacts = impacts;
    random = new Random(seed);
  }

  /** Of the last forests, on designs that they were not trained on. */
  Optional<Fidelity> fidelity() {
    return fidelity;
  }

  void run(WorkQuota quota) {
    WorkQuota sampling = quota.share(0.3);
    while (known.size() < RANDOM_DESIGNS && sampling.remains()) {
      known.add(space.evaluate(randomBinding(impacts, random), sampling));
    }
    while (known.size() >= FEWEST_TRAINING_DESIGNS && quota.remains()) {
      round(quota);
    }
  }

  /** Each operator is on a random step of its ladder, up to a random share that all have. */
  static int[] randomBinding(List<Impact> impacts, Random random) {
    double reach = 0.5 + 0.5 * random.nextDouble();
    return impacts.stream()
        .map(Impact::ladder)
        .mapToInt(
            ladder -> ladder.get((int) (reach * Math.sqrt(random.nextDouble()) * ladder.size())))
        .toArray();
  }

  private void round(WorkQuota quota) {
    int most = Math.max(FEWEST_TRAINING_DESIGNS, MOST_TRAINING_CELLS / impacts.size());
    var latest = new ArrayList<>(known.subList(Math.max(0, known.size() - most), known.size()));
    Collections.shuffle(latest, random);
    List<Design> test = latest.subList(0, latest.size() / TEST_SHARE);
    List<Design> training = latest.subList(test.size(), latest.size());
    Forest errors = train(training, this::errorFeatures, this::logError);
    quota.spend(TRAINING_WORK_PER_CELL * training.size() * impacts.size());
    if (!quota.remains()) {
      return;
    }
    Forest gates = train(training, this::costFeatures, Design::gates);
    Function<int[], Estimate> estimator =
        binding ->
            new Estimate(
                binding,
                errors.predict(errorFeatures(binding)),
                gates.predict(costFeatures(binding)));
    List<Estimate> tested = test.stream().map(Design::binding).map(estimator).toList();
    fidelity =
        Optional.of(
            new Fidelity(
                Forest.fidelity(column(test, this::logError), column(tested, Estimate::error)),
                Forest.fidelity(column(test, Design::gates), column(tested, Estimate::gates))));
    List<Estimate> front = climb(estimator, quota.share(0.7));
    front.sort(Comparator.comparingDouble(estimate -> Math.abs(estimate.error)));
    for (int i = 0; i < front.size() && quota.remains(); i++) {
      known.add(space.evaluate(front.get(i).binding, quota));
    }
  }

  private List<Estimate> climb(Function<int[], Estimate> estimator, WorkQuota quota) {
    var front = new ArrayList<Estimate>();
    Estimate parent = estimator.apply(BindingSearch.bestBinding(space));
    front.add(parent);
    for (int step = 0, failures = 0; step < ESTIMATES && quota.remains(); step++) {
      int[] binding = parent.binding.clone();
      int operator = random.nextInt(binding.length);
      List<Integer> ladder = impacts.get(operator).ladder();
      binding[operator] = ladder.get(random.nextInt(ladder.size()));
      Estimate child = estimator.apply(binding);
      quota.spend(WORK_PER_ESTIMATE);
      if (front.stream().noneMatch(member -> dominates(member, child))) {
        front.removeIf(member -> dominates(child, member));
        front.add(child);
        parent = child;
        failures = 0;
      } else if (++failures == FAILURES_BEFORE_RESTART) {
        parent = front.get(random.nextInt(front.size()));
        failures = 0;
      }
    }
    return front;
  }

  private static boolean dominates(Estimate one, Estimate other) {
    return one.error <= other.error && one.gates <= other.gates;
  }

  private Forest train(
      List<Design> designs, Function<int[], double[]> features, ToDoubleFunction<Design> target) {
    return new Forest(
        designs.stream().map(Design::binding).map(features).toList(),
        column(designs, target),
        random.nextLong());
  }

  private double logError(Design design) {
    return StrictMath.log(Math.max(LEAST_ERROR, Math.min(GREATEST_ERROR, space.error(design))));
  }

  /** Each operator's WMED and bias, since biases can cancel, and the sum of WMEDs times gains. */
  private double[] errorFeatures(int[] binding) {
    double[] features = new double[2 * binding.length + 1];
    for (int operator = 0; operator < binding.length; operator++) {
      Choice choice = space.catalogue.choice(operator, binding[operator]);
      features[2 * operator] = choice.wmed();
      features[2 * operator + 1] = choice.bias();
      features[2 * binding.length] += impacts.get(operator).gain() * choice.wmed();
    }
    return features;
  }

  /** Each operator's weight, and their sum, which trees are slow to learn. */
  private double[] costFeatures(int[] binding) {
    double[] features = new double[binding.length + 1];
    IntStream.range(0, binding.length)
        .forEach(
            operator -> {
              features[operator] = space.catalogue.choice(operator, binding[operator]).weight();
              features[binding.length] += features[operator];
            });
    return features;
  }

  private static <T> double[] column(List<T> rows, ToDoubleFunction<T> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
