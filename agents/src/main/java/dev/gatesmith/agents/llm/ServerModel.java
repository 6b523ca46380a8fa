package dev.gatesmith.agents.llm;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import dev.langchain4j.data.message.SystemMessage;
import dev.langchain4j.data.message.UserMessage;
import dev.langchain4j.model.anthropic.AnthropicChatModel;
import dev.langchain4j.model.chat.ChatModel;
import dev.langchain4j.model.openai.OpenAiChatModel;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A model behind an HTTP server, asked through LangChain4j. How a reply ended is read from the body
 * itself, because the library folds refusals and several kinds of limit into "other".
 */
public final class ServerModel implements LanguageModel {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Anthropic needs a limit. The others differ on its name, and have defaults. */
  private static final int MAX_REPLY_TOKENS = 8192;

  /** A shorter key is a local server's placeholder, and striking it out would mangle code. */
  private static final int SHORTEST_SECRET = 8;

  /**
   * Which server to ask, and how patiently.
   *
   * @param baseUrl if empty, the provider's own
   * @param firstWaitSeconds the pause after a first failure, when the server names none
   */
  public record Options(
      Provider provider,
      String model,
      Optional<String> baseUrl,
      double timeoutSeconds,
      double firstWaitSeconds) {}

  private final Options options;
  private final String url;
  private final String key;
  private final java.net.http.HttpClient client;

  /** Checks the address and the key. It connects only when asked something. */
  public ServerModel(Options options, Map<String, String> environment) {
    this.options = options;
    Provider provider = options.provider();
    url = checked(options.baseUrl().orElse(provider.defaultUrl()));
    key = environment.getOrDefault(provider.keyVariable(), "").strip();
    if (key.isEmpty() && provider.isHosted() && options.baseUrl().isEmpty()) {
      throw new BadInputException("set " + provider.keyVariable() + " to the provider's key");
    }
    if (!key.matches("\\p{Graph}*")) {
      throw new BadInputException(provider.keyVariable() + " holds characters that no key has");
    }
    // Some local servers drop the body of a request that offers an upgrade to HTTP/2.
    client =
        java.net.http.HttpClient.newBuilder()
            .version(java.net.http.HttpClient.Version.HTTP_1_1)
            .build();
  }

  @Override
  public Reply ask(Prompt prompt, Budget budget) {
    return Outage.retrying(() -> request(prompt, budget), options.firstWaitSeconds(), budget);
  }

  private Reply request(Prompt prompt, Budget budget) {
    var exchange = new Exchange(client, options.timeoutSeconds(), budget, this::withoutKey);
    String text = null;
    try {
      text =
          Objects.requireNonNullElse(
              chatModel(exchange)
                  .chat(SystemMessage.from(prompt.system()), UserMessage.from(prompt.user()))
                  .aiMessage()
                  .text(),
              "");
    } catch (RuntimeException e) {
      // The library also throws on a refusal and on some empty replies, which the body explains.
      exchange.requireAnswer(e);
    }
    JsonNode body = parse(exchange.body());
    boolean isReply = body.at("/choices/0").has("message") || body.path("content").isArray();
    if (text == null && !isReply) {
      throw new Outage("the server's answer is no chat reply" + Outage.excerpt(exchange.body()));
    }
    return reply(prompt, Objects.requireNonNullElse(text, ""), body);
  }

  private ChatModel chatModel(Exchange exchange) {
    if (options.provider() == Provider.ANTHROPIC) {
      return AnthropicChatModel.builder()
          .httpClientBuilder(exchange)
          .baseUrl(url)
          .apiKey(key.isEmpty() ? "none" : key)
          .modelName(options.model())
          .maxTokens(MAX_REPLY_TOKENS)
          .maxRetries(0)
          .build();
    }
    return OpenAiChatModel.builder()
        .httpClientBuilder(exchange)
        .baseUrl(url)
        .apiKey(key.isEmpty() ? null : key)
        .modelName(options.model())
        .maxRetries(0)
        .build();
  }

  private static Reply reply(Prompt prompt, String text, JsonNode body) {
    String refusal = body.at("/choices/0/message/refusal").asText("");
    Reply.Ending ending =
        switch (body.at("/choices/0/finish_reason").asText(body.path("stop_reason").asText(""))) {
          case "length", "max_tokens", "model_context_window_exceeded" -> Reply.Ending.CUT_OFF;
          case "content_filter", "refusal" -> Reply.Ending.REFUSED;
          case "insufficient_system_resource" ->
              throw new Outage("the server ran out of resources");
          default -> refusal.isEmpty() ? Reply.Ending.COMPLETE : Reply.Ending.REFUSED;
        };
    JsonNode usage = body.path("usage");
    long input = usage.path("prompt_tokens").asLong(usage.path("input_tokens").asLong());
    long output = usage.path("completion_tokens").asLong(usage.path("output_tokens").asLong());
    return input <= 0 || output < 0
        ? Reply.uncounted(prompt, text + refusal, ending)
        : new Reply(text + refusal, new Reply.Usage(ending, input, output, false));
  }

  private static JsonNode parse(String body) {
    try {
      return JSON.readTree(body);
    } catch (JsonProcessingException e) {
      return JSON.missingNode();
    }
  }

  /** Servers quote a wrong key back. */
  private String withoutKey(String text) {
    return key.length() < SHORTEST_SECRET ? text : text.replace(key, "[key]");
  }

  /** The message does not quote the address, which may hold a password. */
  private static String checked(String url) {
    String problem = "the base URL must be like http://localhost:8000/v1, with no user or query";
    try {
      var uri = new URI(url);
      if (!url.matches("https?://[^@?#]+") || uri.getHost() == null || uri.getPort() > 0xFFFF) {
        throw new BadInputException(problem);
      }
      return uri.getPath().length() > 1 ? url : uri.resolve("/v1").toString();
    } catch (URISyntaxException e) {
      throw new BadInputException(problem);
    }
  }
}
