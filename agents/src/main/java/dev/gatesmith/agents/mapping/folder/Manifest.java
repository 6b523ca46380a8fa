package dev.gatesmith.agents.mapping.folder;

import dev.gatesmith.circuit.run.BadInputException;
import java.util.List;

/**
 * The file run.json.
 *
 * @param format a run that was begun in format 1, and a replay of one, keep that format
 * @param from the name of the operators that the run started from
 * @param model the language model's name; empty if the mutator makes the candidates
 * @param fingerprint of the library and the circuits as they are mapped
 */
public record Manifest(
    int format,
    String from,
    int areaFlowRounds,
    int exactAreaRounds,
    String model,
    Settings settings,
    List<String> training,
    List<String> heldOut,
    String fingerprint) {
  public static final int FORMAT = 2;

  private static final int MAX_ROUNDS = 100;

  public Manifest {
    if (Math.min(areaFlowRounds, exactAreaRounds) < 0
        || Math.max(areaFlowRounds, exactAreaRounds) > MAX_ROUNDS) {
      throw new BadInputException("the rounds must number from 0 to " + MAX_ROUNDS);
    }
  }
}
