package dev.gatesmith.agents.mapping.folder;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.gatesmith.agents.mapping.evaluate.Objective;
import dev.gatesmith.agents.mapping.evaluate.Profile;
import dev.gatesmith.agents.mapping.evaluate.Score;
import dev.gatesmith.agents.mapping.evaluate.Scoring;
import dev.gatesmith.agents.mapping.program.Operator;
import java.util.List;

/**
 * Reads the files of format 1 as those of format 2. The added values make a run go on exactly as it
 * began: with fixed delays, three operators, no price on run time, and the paper's signals. Nothing
 * of the library or the circuits goes into its prompts.
 */
final class FormatOne {
  private static final List<Operator> OPERATORS =
      List.of(Operator.MATCH_PHASE, Operator.MATCH_PHASE_EXACT, Operator.MATCH_DROP_PHASE);

  private static final Scoring SCORING =
      new Scoring(Objective.DEFAULT, false, "", 0, Scoring.NO_WIRE_LOAD, 0);

  private FormatOne() {}

  /** Whether files of this type differ between the formats. */
  static boolean differs(Class<?> type) {
    return type == Manifest.class || type == Score.class || type == Candidate.class;
  }

  /** Adds the keys that format 1 lacks to a manifest, a score or a candidate. */
  static JsonNode upgraded(JsonNode file) {
    if (file.path("settings") instanceof ObjectNode settings) {
      settings.putPOJO("scoring", SCORING).putPOJO("operators", OPERATORS);
      settings.put("weighted", false).put("facts", false);
    }
    if ((file.has("score") ? file.get("score") : file) instanceof ObjectNode score
        && score.has("cautiousGain")
        && !score.has("profile")) {
      score.putPOJO("profile", Profile.NONE).set("fitness", score.get("cautiousGain"));
    }
    return file;
  }
}
