package dev.gatesmith.api;

import java.math.BigInteger;
import java.util.List;

/** How errors are spread over the inputs that were simulated. */
public interface ErrorHistogram {
  /** The inputs whose error is from {@code least} to {@code most}. */
  interface Bar {
    BigInteger least();

    BigInteger most();

    /** Such as {@code 0} or {@code 4-7}. The wording may change. */
    String label();

    /** From 0 to 1. A histogram's shares add up to 1. */
    double share();
  }

  /** Such as {@code wrong outputs}. The wording may change. */
  String title();

  /** How many inputs were simulated. */
  long patternCount();

  /** From no error up to the greatest seen, without gaps. */
  List<Bar> bars();
}
