package dev.gatesmith.approx.problem;

import dev.gatesmith.circuit.run.Work;

/**
 * The work that a run's samples and proofs are sized for, in nanoseconds of one core.
 *
 * @param search of each chain
 * @param certification of an ordinary try
 * @param longCheck of an enumeration or a full-range sample of the last candidate
 */
public record PlannedWork(double search, double certification, double longCheck) {
  private static final double CERTIFICATION_SHARE = 0.04;

  /**
   * Under a deadline, the share of all cores' time that a long check is planned to take at most.
   */
  private static final double LONG_CHECK_SHARE = 0.35;

  /** Without a deadline, a long check may take this multiple of a chain's work. */
  private static final double LONG_CHECK_PER_CHAIN = 3;

  public static PlannedWork counted(double work) {
    return new PlannedWork(work, CERTIFICATION_SHARE * work, LONG_CHECK_PER_CHAIN * work);
  }

  /** For that much time on that many cores, which on a busy machine may be a fraction of one. */
  public static PlannedWork timed(double seconds, double cores) {
    double work = Work.SECOND * seconds;
    return new PlannedWork(
        work, CERTIFICATION_SHARE * work * Math.min(1, cores), LONG_CHECK_SHARE * work * cores);
  }

  /** The least time limit on one core that plans for a long check of that much work. */
  static double secondsFor(double longCheck) {
    return longCheck / LONG_CHECK_SHARE / Work.SECOND;
  }
}
