package dev.gatesmith.circuit.run;

/**
 * The one unit of counted work: an estimated nanosecond of one core, held in a {@code long}. Work
 * is computed from sizes and step counts and never read from a clock, so a limit on it gives the
 * same result on every machine.
 */
public final class Work {
  public static final long MICROSECOND = 1000;
  public static final long MILLISECOND = 1000 * MICROSECOND;
  public static final long SECOND = 1000 * MILLISECOND;

  /** One conflict of the SAT solver, with the decisions and propagation that lead to it. */
  public static final long PER_CONFLICT = 8192;

  private Work() {}

  public static long ofConflicts(long conflicts) {
    return conflicts * PER_CONFLICT;
  }

  /** The whole conflicts that fit in an amount of work. */
  public static long toConflicts(long work) {
    return work / PER_CONFLICT;
  }
}
