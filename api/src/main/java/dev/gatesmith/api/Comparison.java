package dev.gatesmith.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Whether two circuits are equivalent. */
public interface Comparison {
  /** Running out of time is never taken for a proof. */
  enum Verdict {
    EQUIVALENT,
    NOT_EQUIVALENT,
    UNDECIDED
  }

  /** An input on which the circuits were simulated, and disagreed. */
  interface Difference {
    /** The value of each input and then each latch, by name, in the first circuit's order. */
    Map<String, Boolean> inputs();

    /** The name of an output that differs. */
    String output();

    /** That output's value in the first circuit; the second has the other. */
    boolean firstValue();
  }

  /** A time limit or a cancellation may leave it undecided. */
  Verdict verdict();

  /** A few words for a person on how the verdict was reached. The wording may change. */
  String description();

  /** Completes "ports matched": "by name", "by position", or a rule for each kind of port. */
  String portMatching();

  /** Present exactly when the circuits are not equivalent. */
  Optional<Difference> difference();

  /** What the verdict does not cover, such as clocks that only one file gives. */
  List<String> notes();
}
