package dev.gatesmith.agents.llm;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/** A POST in one of the two formats that providers accept. The key may be empty. */
record ChatRequest(String url, Map<String, String> headers, String body) {
  private static final String ANTHROPIC_VERSION = "2023-06-01";

  /** Anthropic's Messages API. */
  static ChatRequest messages(
      String baseUrl, String key, String model, int maxTokens, Prompt prompt) {
    ObjectNode body =
        JsonNodeFactory.instance
            .objectNode()
            .put("model", model)
            .put("max_tokens", maxTokens)
            .put("system", prompt.system());
    body.putArray("messages").addObject().put("role", "user").put("content", prompt.user());
    var headers = new HashMap<>(Map.of("anthropic-version", ANTHROPIC_VERSION));
    if (!key.isEmpty()) {
      headers.put("x-api-key", key);
    }
    return new ChatRequest(baseUrl + "/messages", headers, body.toString());
  }

  /**
   * OpenAI's Chat Completions API.
   *
   * @param limitName the member that holds {@code maxTokens}, on which the servers differ
   */
  static ChatRequest chatCompletions(
      String baseUrl,
      String key,
      String model,
      String limitName,
      OptionalInt maxTokens,
      Prompt prompt) {
    ObjectNode body =
        JsonNodeFactory.instance.objectNode().put("model", model).put("stream", false);
    maxTokens.ifPresent(limit -> body.put(limitName, limit));
    ArrayNode messages = body.putArray("messages");
    messages.addObject().put("role", "system").put("content", prompt.system());
    messages.addObject().put("role", "user").put("content", prompt.user());
    Map<String, String> headers =
        key.isEmpty() ? Map.of() : Map.of("Authorization", "Bearer " + key);
    return new ChatRequest(baseUrl + "/chat/completions", headers, body.toString());
  }

  /** Without the headers, which hold the key. */
  @Override
  public String toString() {
    return "POST " + url;
  }
}
