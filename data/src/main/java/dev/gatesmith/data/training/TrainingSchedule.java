package dev.gatesmith.data.training;

import dev.gatesmith.circuit.run.Budget;

/**
 * The learning rate and the ends of the rounds, as functions of a job's progress from 0 to 1.
 * Progress is the share of the steps taken or, under a deadline, the share of the time used if that
 * is more.
 */
final class TrainingSchedule {
  private static final double WARM_UP_SHARE = 0.02;
  private static final int MAX_PLAIN_ROUNDS = 10;
  private static final int MIN_STEPS_IN_PLAIN_ROUND = 100;
  private static final double MIN_SECONDS_IN_PLAIN_ROUND = 60;

  /** Under a deadline, a round searches for at most this share of its time. */
  private static final double SEARCH_SHARE = 0.4;

  private final TrainingOptions options;
  private final Budget budget;
  private final double resumedAt;
  private final double seconds;
  private final int rounds;

  /** A resumed job spreads what it has left to do over the time that it is now given. */
  TrainingSchedule(TrainingOptions options, double resumedAt, Budget budget) {
    this.options = options;
    this.budget = budget;
    this.resumedAt = resumedAt;
    seconds = budget.secondsLeft();
    int fitting = (int) Math.min(MAX_PLAIN_ROUNDS, seconds / MIN_SECONDS_IN_PLAIN_ROUND);
    int plain = Math.min(fitting, options.steps() / MIN_STEPS_IN_PLAIN_ROUND);
    rounds = options.search().rounds() > 0 ? options.search().rounds() : Math.max(1, plain);
  }

  double progressAt(int step) {
    double timeLeft = budget.secondsLeft() > 0 ? budget.secondsLeft() / seconds : 0;
    double byTime = budget.hasDeadline() ? 1 - (1 - resumedAt) * timeLeft : 0;
    return Math.max((double) step / options.steps(), byTime);
  }

  /** The learning rate of the step that follows {@code taken} others. */
  double rateAfter(int taken) {
    double warmUp = progressAt(taken + 1) / WARM_UP_SHARE;
    return options.learningRate() * Math.min(warmUp, 1 - progressAt(taken));
  }

  boolean endsRound(int round, double progress) {
    return progress >= Math.min(1, (round + 1.0) / rounds);
  }

  Budget searchTime(int round) {
    return budget.share(SEARCH_SHARE / Math.max(1, rounds - round));
  }
}
