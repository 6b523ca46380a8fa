package dev.gatesmith.verify.sequential;

/** Works on one {@link Query} in slices, and tells it what it finds. */
interface Engine {
  /**
   * Goes on for about this much work, in nanoseconds.
   *
   * @return whether more work might let it settle the query as it now stands
   */
  boolean run(long work);
}
