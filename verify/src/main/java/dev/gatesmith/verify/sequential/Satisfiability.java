package dev.gatesmith.verify.sequential;

/** The answer of a SAT call. */
enum Satisfiability {
  SAT,
  UNSAT,
  /** The work or the time ran out. */
  UNKNOWN
}
