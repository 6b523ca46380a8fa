package dev.gatesmith.api;

/** How a result was checked against its source. A result that fails its check is never returned. */
public interface Check {
  /** From the strongest to the weakest. */
  enum Level {
    /** The two agree on every input. */
    PROVED,
    /** The two agree on the patterns simulated; the proof did not fit the time or the work. */
    SIMULATED,
    /** The file is a drawing, which cannot be read back. */
    UNCHECKED
  }

  /** How sure the check is. */
  Level level();

  /** A few words for a person, such as {@code proved by SAT sweeping}. The wording may change. */
  String description();
}
