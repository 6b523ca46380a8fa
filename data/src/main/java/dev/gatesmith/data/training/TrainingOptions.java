package dev.gatesmith.data.training;

/**
 * All that shapes the result of a training job, besides its data and its start.
 *
 * @param batchSize the examples of one step
 * @param learningRate the peak, reached after a warm-up and then lowered steadily to zero
 */
public record TrainingOptions(
    int steps,
    int batchSize,
    double learningRate,
    Reinforcement reinforcement,
    Search search,
    long seed) {

  /**
   * The policy-gradient term of the loss.
   *
   * @param weight the GTAC paper's lambda; zero leaves cross-entropy alone
   * @param maskPatterns how many patterns the mask sees where errors are allowed; zero for all
   */
  public record Reinforcement(double weight, int maskPatterns) {
    public static final Reinforcement NONE = new Reinforcement(0, 0);
  }

  /**
   * Self-improvement.
   *
   * @param rounds how often to search for better targets; zero for never
   * @param examples about how many a round searches and then trains on, in whole shards
   */
  public record Search(int rounds, int examples, int playouts) {
    public static final int USUAL_EXAMPLES = 50_000;
    public static final int USUAL_PLAYOUTS = 16;
    public static final Search NONE = new Search(0, 0, 0);
  }
}
