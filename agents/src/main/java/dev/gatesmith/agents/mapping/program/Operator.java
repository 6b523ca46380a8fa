package dev.gatesmith.agents.mapping.program;

/** The pieces of the mapper that evolve. Each prints as the name of its interface. */
public enum Operator {
  MATCH_PHASE("MatchPhase"),
  MATCH_PHASE_EXACT("MatchPhaseExact"),
  MATCH_DROP_PHASE("MatchDropPhase"),
  RANK_CUT("RankCut");

  private final String interfaceName;

  Operator(String interfaceName) {
    this.interfaceName = interfaceName;
  }

  public String className() {
    return "Evolved" + interfaceName;
  }

  public String fileName() {
    return className() + ".java";
  }

  @Override
  public String toString() {
    return interfaceName;
  }
}
