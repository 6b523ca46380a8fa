package dev.gatesmith.agents.mapping.plan;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gatesmith.agents.mapping.program.Rejection;
import dev.gatesmith.agents.mapping.program.Verdict;
import java.util.List;
import java.util.Optional;

/** Finds the plan in a model's reply, and validates it. */
public final class PlanReader {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int MAX_STARTS = 200;
  private static final int MAX_TEXT_LENGTH = 4000;

  private PlanReader() {}

  /** Throws a {@link Rejection} whose reason tells the model what to mend. */
  public static Plan read(String reply, Signals signals) {
    JsonNode plan = find(reply);
    return new Plan(
        oneOf(plan, "operator", signals.allowedOperators()),
        oneOf(plan, "strategy", signals.allowedStrategies()),
        text(plan, "region", false),
        text(plan, "change", true),
        share(plan, "expectedAreaGain"),
        share(plan, "expectedDelayGain"),
        text(plan, "constraints", false),
        "model");
  }

  private static JsonNode find(String reply) {
    int start = reply.indexOf('{');
    for (int tries = 0; start >= 0 && tries < MAX_STARTS; tries++) {
      Optional<JsonNode> object = parse(reply.substring(start)).filter(it -> it.has("operator"));
      if (object.isPresent()) {
        return object.get();
      }
      start = reply.indexOf('{', start + 1);
    }
    throw invalid("the reply holds no complete JSON object with the key \"operator\"");
  }

  private static Optional<JsonNode> parse(String text) {
    try {
      return Optional.of(JSON.readTree(text));
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }

  private static <T> T oneOf(JsonNode plan, String key, List<T> allowed) {
    return allowed.stream()
        .filter(value -> value.toString().equalsIgnoreCase(plan.path(key).asText().strip()))
        .findFirst()
        .orElseThrow(() -> invalid("\"" + key + "\" must be one of " + allowed));
  }

  private static String text(JsonNode plan, String key, boolean isNeeded) {
    JsonNode value = plan.path(key);
    String text = value.isContainerNode() ? value.toString() : value.asText("");
    if ((isNeeded && text.isBlank()) || text.length() > MAX_TEXT_LENGTH) {
      throw invalid("\"" + key + "\" must be a text of 1 to " + MAX_TEXT_LENGTH + " characters");
    }
    return text;
  }

  private static double share(JsonNode plan, String key) {
    if (!plan.path(key).isNumber() || Math.abs(plan.path(key).asDouble()) > 1) {
      throw invalid("\"" + key + "\" must be a number from -1 to 1");
    }
    return plan.path(key).asDouble();
  }

  private static Rejection invalid(String reason) {
    return new Rejection(Verdict.NO_EDIT, reason);
  }
}
