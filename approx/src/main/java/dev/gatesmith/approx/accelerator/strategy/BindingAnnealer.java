package dev.gatesmith.approx.accelerator.strategy;

import dev.gatesmith.approx.accelerator.binding.Catalogue;
import dev.gatesmith.approx.accelerator.binding.Operator;
import dev.gatesmith.approx.accelerator.binding.Signature;
import dev.gatesmith.circuit.aig.Aig;
import dev.gatesmith.circuit.run.WorkQuota;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One chain of simulated annealing over all choices, which builds and simulates every design. So it
 * sees what estimates miss: biases that cancel, and gates that die because a neighbour ignores
 * their bits. It minimizes gates plus a penalty on the error, whose weight keeps the error at its
 * target.
 */
final class BindingAnnealer {
  // Tried on 3 by 3 image filters and an FIR filter, but not tuned. Temperatures are in gates.
  private static final double FIRST_TEMPERATURE = 5;
  private static final double LAST_TEMPERATURE = 0.7;
  private static final double FIRST_PENALTY_SHARE = 0.2;
  private static final double PENALTY_STEP = 1.01;
  private static final double PENALTY_PER_LEVEL = 0.02;

  /** A move seldom takes away more of the error, so a costlier one is dropped unsimulated. */
  private static final double HOPED_ERROR_DROP = 0.15;

  /** How many errors {@link #tryEqualErrors} tries, three to an octave. */
  private static final int LEVELS = 24;

  /** Which operators change together. Twins are operators of one signature. */
  private enum Move {
    ALONE,
    COPY_A_TWIN,
    WITH_ALL_TWINS,
    WITH_A_NEIGHBOUR,
    WITH_ANY_OTHER
  }

  /** Each as often as it is to be drawn. */
  private static final List<Move> MOVES =
      Stream.of(
              Collections.nCopies(4, Move.ALONE),
              List.of(Move.values()),
              List.of(Move.WITH_A_NEIGHBOUR))
          .flatMap(List::stream)
          .toList();

  private final DesignSpace space;
  private final Catalogue catalogue;
  private final SplittableRandom random;
  private final int[] open;
  private final List<List<Integer>> neighbours = new ArrayList<>();

  /** For each operator, those of its signature, and its choices by name. */
  private final List<List<Integer>> twins = new ArrayList<>();

  private final List<Map<String, Integer>> byName = new ArrayList<>();
  private double penalty;

  BindingAnnealer(DesignSpace space, SplittableRandom random) {
    this.space = space;
    this.random = random;
    catalogue = space.catalogue;
    List<Operator> operators = catalogue.graph().operators();
    open = IntStream.range(0, operators.size()).filter(i -> catalogue.choiceCount(i) > 1).toArray();
    var bySignature = new HashMap<Signature, List<Integer>>();
    for (int i = 0; i < operators.size(); i++) {
      neighbours.add(catalogue.graph().neighbours(i));
      twins.add(
          bySignature.computeIfAbsent(operators.get(i).signature(), any -> new ArrayList<>()));
      twins.get(i).add(i);
      byName.add(new HashMap<>());
      for (int choice = 0; choice < catalogue.choiceCount(i); choice++) {
        byName.get(i).putIfAbsent(catalogue.choice(i, choice).form().name(), choice);
      }
    }
  }

  /**
   * Evaluates designs whose operators each add the same error to the outputs, as a better start.
   */
  static void tryEqualErrors(DesignSpace space, List<Impact> impacts, WorkQuota quota) {
    double greatest = 0;
    for (int i = 0; i < impacts.size(); i++) {
      List<Integer> ladder = impacts.get(i).ladder();
      greatest =
          Math.max(greatest, errorAtOutputs(space, impacts, i, ladder.get(ladder.size() - 1)));
    }
    for (int level = 0; level < LEVELS && quota.remains(); level++) {
      double limit = greatest * StrictMath.pow(2, -level / 3.0);
      int[] binding = new int[impacts.size()];
      for (int i = 0; i < binding.length; i++) {
        for (int choice : impacts.get(i).ladder()) {
          binding[i] = errorAtOutputs(space, impacts, i, choice) <= limit ? choice : binding[i];
        }
      }
      space.evaluate(binding, quota);
    }
  }

  private static double errorAtOutputs(
      DesignSpace space, List<Impact> impacts, int operator, int choice) {
    return impacts.get(operator).gain() * space.catalogue.choice(operator, choice).rms();
  }

  /** Runs the part of the cooling schedule between two of its shares. */
  void run(int[] start, double from, double to, WorkQuota quota) {
    Design current = space.evaluate(start, quota);
    penalty = FIRST_PENALTY_SHARE * (current.gates() + 1);
    double seconds = quota.budget().secondsLeft();
    while (open.length > 0 && quota.remains()) {
      double done =
          quota.budget().hasDeadline()
              ? 1 - quota.budget().secondsLeft() / seconds
              : quota.shareSpent();
      double temperature =
          FIRST_TEMPERATURE
              * StrictMath.pow(LAST_TEMPERATURE / FIRST_TEMPERATURE, from + done * (to - from));
      double threshold = energy(current) - temperature * StrictMath.log(1 - random.nextDouble());
      int[] binding = move(current.binding());
      Aig graph = space.build(binding, quota);
      double leastError = (1 - HOPED_ERROR_DROP) * Math.min(1, space.error(current));
      if (space.excessDepth(current) > 0 || graph.gateCount() + penalty * leastError <= threshold) {
        Design next = space.evaluate(binding, graph, quota);
        current = energy(next) <= threshold ? next : current;
      }
      penalty *= space.error(current) > 1 ? PENALTY_STEP : 1 / PENALTY_STEP;
      penalty = Math.max(1, Math.min(penalty, 2.0 * current.gates() + 1));
    }
  }

  private double energy(Design design) {
    return design.gates() * (1 + PENALTY_PER_LEVEL * space.excessDepth(design))
        + penalty * space.error(design);
  }

  private int[] move(int[] current) {
    int[] binding = current.clone();
    int operator = open[random.nextInt(open.length)];
    Move move = MOVES.get(random.nextInt(MOVES.size()));
    List<Integer> alike = twins.get(operator);
    if (move == Move.COPY_A_TWIN && alike.size() > 1) {
      copy(alike.get(random.nextInt(alike.size())), operator, binding);
      return binding;
    }
    shift(operator, binding);
    List<Integer> near = neighbours.get(operator);
    if (move == Move.WITH_ALL_TWINS) {
      alike.forEach(twin -> copy(operator, twin, binding));
    } else if (move == Move.WITH_A_NEIGHBOUR && !near.isEmpty()) {
      shift(near.get(random.nextInt(near.size())), binding);
    } else if (move == Move.WITH_ANY_OTHER) {
      shift(open[random.nextInt(open.length)], binding);
    }
    return binding;
  }

  /** Takes another choice of about the same error, and now and then one of any. */
  private void shift(int operator, int[] binding) {
    int count = catalogue.choiceCount(operator);
    int reach =
        random.nextInt(12) == 0 ? count : Math.max(2, count / (random.nextBoolean() ? 6 : 16));
    int low = Math.max(0, binding[operator] - reach);
    int high = Math.min(count - 1, binding[operator] + reach);
    if (low < high) {
      int other = random.nextInt(low, high);
      binding[operator] = other < binding[operator] ? other : other + 1;
    }
  }

  private void copy(int from, int to, int[] binding) {
    String name = catalogue.choice(from, binding[from]).form().name();
    binding[to] = byName.get(to).getOrDefault(name, binding[to]);
  }
}
