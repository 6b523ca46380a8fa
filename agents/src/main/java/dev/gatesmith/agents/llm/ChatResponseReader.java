package dev.gatesmith.agents.llm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Set;

/**
 * Sorts a server's response, in either format, into a reply, a transient failure or a permanent
 * one. No client library is used, because they hide what this depends on: Retry-After, error codes,
 * and the difference between a refusal, a cut-off and a failure.
 */
final class ChatResponseReader {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Set<Integer> TRANSIENT_STATUSES = Set.of(408, 409, 429);

  /** Finish reasons of a generation that failed: OpenRouter's and Mistral's, and DeepSeek's. */
  private static final Set<String> FAILED = Set.of("error", "insufficient_system_resource");

  /** Parts of the codes with which OpenAI and Anthropic answer 429 when waiting will not help. */
  private static final List<String> OUT_OF_CREDIT =
      List.of(
          "insufficient_quota",
          "credit_balance_exhausted",
          "usage_limit_exceeded",
          "spend_limit_exceeded",
          "enforced_spend_limit_reached");

  /** What Azure, OpenAI and OpenRouter put in a 400 or 403 when they moderate a prompt. */
  private static final List<String> MODERATED =
      List.of(
          "content_filter",
          "ResponsibleAIPolicyViolation",
          "violating our usage policy",
          "flagged_input");

  private ChatResponseReader() {}

  /** Throws {@link TransientFailure} or {@link ModelFailedException} if there is no reply. */
  static Reply read(HttpTransport.Response response, Prompt prompt, RequestListener listener) {
    JsonNode body = parse(response.body());
    int status = response.status();
    // OpenRouter reports an error during generation with status 200, and its code in the body.
    if (status / 100 == 2 && body.at("/error/code").asInt() >= 400) {
      status = body.at("/error/code").asInt();
    }
    return status / 100 == 2
        ? reply(body, response, prompt, listener)
        : refusal(status, response, prompt);
  }

  /** An error status is a reply only if the server refuses this one prompt. */
  private static Reply refusal(int status, HttpTransport.Response response, Prompt prompt) {
    String message = Excerpt.after("the server answered " + status, Excerpt.head(response.body()));
    if ((status == 400 || status == 403)
        && MODERATED.stream().anyMatch(response.body()::contains)) {
      return Reply.uncounted(prompt, message, Reply.Ending.REFUSED);
    }
    boolean isTransient =
        (status >= 500 || TRANSIENT_STATUSES.contains(status))
            && OUT_OF_CREDIT.stream().noneMatch(response.body()::contains);
    throw isTransient
        ? new TransientFailure(
            TransientFailure.Kind.OTHER, message, response.retryAfterSeconds(), "")
        : new ModelFailedException(message);
  }

  private static Reply reply(
      JsonNode body, HttpTransport.Response response, Prompt prompt, RequestListener listener) {
    JsonNode choice = body.at("/choices/0");
    JsonNode content = choice.isObject() ? choice.at("/message/content") : body.path("content");
    String refusal = choice.at("/message/refusal").asText("");
    String finish = choice.path("finish_reason").asText(body.path("stop_reason").asText(""));
    Reply.Ending ending =
        switch (finish) {
          case "length", "model_length", "max_tokens", "model_context_window_exceeded" ->
              Reply.Ending.CUT_OFF;
          case "content_filter", "refusal" -> Reply.Ending.REFUSED;
          default -> refusal.isEmpty() ? Reply.Ending.COMPLETE : Reply.Ending.REFUSED;
        };
    Reply reply = counted(prompt, text(content) + refusal, ending, body.path("usage"));
    if (FAILED.contains(finish)) {
      listener.unanswered(reply.usage());
      throw failure(
          "the server failed while generating",
          choice.has("error") ? choice.get("error").toString() : finish);
    }
    boolean isReadable =
        content.isTextual()
            || content.isArray()
            || (choice.has("message") && (content.isNull() || content.isMissingNode()));
    if (!isReadable && ending == Reply.Ending.COMPLETE) {
      throw failure("the server's answer is no chat reply", response.body());
    }
    return reply;
  }

  /** Content is a string, or a list of parts of which the reasoning ones are left out. */
  private static String text(JsonNode content) {
    var text = new StringBuilder(content.isTextual() ? content.textValue() : "");
    for (JsonNode part : content) {
      if (part.path("type").asText().equals("text")) {
        text.append(part.path("text").asText(""));
      }
    }
    return text.toString();
  }

  /** OpenAI's prompt tokens include the cached ones, and Anthropic's input tokens do not. */
  private static Reply counted(Prompt prompt, String text, Reply.Ending ending, JsonNode usage) {
    long anthropicInput =
        usage.path("input_tokens").asLong()
            + usage.path("cache_read_input_tokens").asLong()
            + usage.path("cache_creation_input_tokens").asLong();
    long input = usage.path("prompt_tokens").asLong(anthropicInput);
    long output = usage.path("completion_tokens").asLong(usage.path("output_tokens").asLong(-1));
    return input <= 0 || output < 0
        ? Reply.uncounted(prompt, text, ending)
        : new Reply(text, new Reply.Usage(ending, input, output, false));
  }

  private static TransientFailure failure(String message, String detail) {
    return new TransientFailure(
        TransientFailure.Kind.OTHER, Excerpt.after(message, Excerpt.head(detail)));
  }

  private static JsonNode parse(String body) {
    try {
      return JSON.readTree(body);
    } catch (JsonProcessingException e) {
      return JSON.missingNode();
    }
  }
}
