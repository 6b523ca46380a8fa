package dev.gatesmith.data.training;

import dev.gatesmith.circuit.run.Csv;
import java.util.List;

/**
 * The model on the held-out examples at the end of a round, and what the round did.
 *
 * @param validationLoss cross-entropy for each token, or a small predictor's own loss
 */
public record Validation(
    int round, int step, Tally tally, double validationLoss, int examples, Gates gates) {

  /**
   * Means over the held-out examples. The source counts wherever it is the smaller.
   *
   * @param searched at the playouts of self-improvement; without it, the same as greedy
   */
  public record Gates(double source, double greedy, double searched, double teacher) {
    /** Of a small predictor, which writes no circuits. */
    static final Gates NONE = new Gates(-1, -1, -1, -1);
  }

  /**
   * Sums over one round.
   *
   * @param loss the steps' cross-entropy for each token
   * @param reward the steps' mean reward of a sampled episode
   * @param searched the examples that self-improvement searched
   * @param beaten those for which it found fewer gates than the stored target has
   */
  public record Tally(int steps, double loss, double reward, long searched, long beaten) {
    static final Tally EMPTY = new Tally(0, 0, 0, 0, 0);

    Tally withStep(double stepLoss, double stepReward) {
      return new Tally(steps + 1, loss + stepLoss, reward + stepReward, searched, beaten);
    }

    Tally withSearch(long moreSearched, long moreBeaten) {
      return new Tally(steps, loss, reward, searched + moreSearched, beaten + moreBeaten);
    }
  }

  private static final String CSV_HEADER =
      "round,step,training_loss,validation_loss,mean_reward,searched_examples,beaten_targets,"
          + "source_gates,greedy_gates,searched_gates,teacher_gates\n";

  public double trainingLoss() {
    return tally.loss() / Math.max(1, tally.steps());
  }

  /** Whether the model is a transformer, so that {@link #gates} means something. */
  public boolean hasGates() {
    return !gates.equals(Gates.NONE);
  }

  static String csv(List<Validation> validations) {
    var text = new StringBuilder(CSV_HEADER);
    validations.forEach(validation -> text.append(Csv.row(validation.cells())));
    return text.toString();
  }

  private List<Object> cells() {
    return List.of(
        round,
        step,
        (float) trainingLoss(),
        (float) validationLoss,
        tally.reward() == 0 ? "" : (Object) (float) (tally.reward() / tally.steps()),
        tally.searched(),
        tally.beaten(),
        cell(gates.source()),
        cell(gates.greedy()),
        cell(gates.searched()),
        cell(gates.teacher()));
  }

  private Object cell(double meanGates) {
    return hasGates() ? (Object) (float) meanGates : "";
  }
}
