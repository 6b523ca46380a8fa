package dev.gatesmith.agents.mapping.folder;

import dev.gatesmith.agents.mapping.evaluate.Score;

/**
 * One attempt at changing an operator, as its JSON file stores it.
 *
 * @param id iteration, generation and island, as in "12.3.1"
 * @param change the change in words
 * @param repeat whether an earlier generation had the same program, so that its score was reused
 */
public record Candidate(String id, String parent, String change, boolean repeat, Score score) {
  /** The id of the program that a run starts from. */
  public static final String START = "start";
}
