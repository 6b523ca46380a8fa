package dev.gatesmith.verify.equivalence;

import java.util.List;

/** What a check of two circuits found. Only {@link Proved} says that they are equivalent. */
public sealed interface Verdict {
  /** How a proof was made. */
  enum Method {
    STRUCTURE("structural identity"),
    EXHAUSTIVE_SIMULATION("exhaustive simulation"),
    SAT_SWEEPING("SAT sweeping");

    private final String description;

    Method(String description) {
      this.description = description;
    }

    /** Words that complete "proved by". */
    public String description() {
      return description;
    }
  }

  /** Every output agrees on every input. */
  record Proved(Method method) implements Verdict {}

  /**
   * Simulating both circuits on these inputs gave different values at this output.
   *
   * @param output the first output that differs on these inputs, counted from 0
   * @param inputs the value of each input, in order
   * @param firstValue the output's value in the first circuit
   */
  record Different(int output, List<Boolean> inputs, boolean firstValue) implements Verdict {
    public Different {
      inputs = List.copyOf(inputs);
    }
  }

  /**
   * The time or the work ran out with no difference found.
   *
   * @param patterns the input patterns simulated
   * @param openOutputs the outputs without a proof
   */
  record Undecided(long patterns, int openOutputs) implements Verdict {}
}
