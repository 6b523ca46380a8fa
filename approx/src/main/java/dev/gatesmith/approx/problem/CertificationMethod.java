package dev.gatesmith.approx.problem;

import java.util.Set;

/** What certification may use besides SAT, the binomial test and the betting bound. */
public enum CertificationMethod {
  /** Simulating every input. */
  ENUMERATION,
  /** Model counting in BDDs. */
  BDD,
  /** Student's t-test. It is not sound, so what rests on it is only an estimate. */
  T_TEST;

  public static final Set<CertificationMethod> SOUND = Set.of(ENUMERATION, BDD);
}
