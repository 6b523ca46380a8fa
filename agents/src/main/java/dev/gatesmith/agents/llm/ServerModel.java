package dev.gatesmith.agents.llm;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.agents.concurrent.TimeSource;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.circuit.run.Budget;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A model behind an HTTP server that speaks OpenAI's or Anthropic's format. */
public final class ServerModel implements LanguageModel {
  /** Anthropic requires a limit, and counts a model's thinking towards it. */
  private static final int ANTHROPIC_REPLY_TOKENS = 32_000;

  /** How Anthropic says that a model's own limit is lower than the one asked for. */
  private static final Pattern MODEL_LIMIT =
      Pattern.compile("max_tokens: \\d+ (?:>|\\\\u003e) (\\d{1,9})");

  /** No tokenizer needs so few tokens, as a fraction of the estimate from the prompt's length. */
  private static final double TRUNCATED_FRACTION = 0.6;

  /** The shortest context that Ollama has had as its default. */
  private static final int MIN_CONTEXT = 2048;

  /**
   * Which server to ask, and how.
   *
   * @param provider if empty, the server speaks OpenAI's format and is sent no key
   * @param baseUrl if empty, the provider's own
   * @param maxReplyTokens if empty, 32,000 for Anthropic and the server's default elsewhere
   */
  public record Options(
      Optional<Provider> provider,
      String model,
      Optional<String> baseUrl,
      OptionalInt maxReplyTokens,
      double timeoutSeconds) {}

  private final Options options;
  private final URI url;
  private final String key;
  private final HttpTransport transport;
  private final RetryPolicy retries;
  private volatile int anthropicLimit;

  /** Checks the address, the key and the proxy. It connects only when asked something. */
  public ServerModel(Options options, Map<String, String> environment, TimeSource time) {
    this(options, environment, time, server -> HttpsProxy.of(server, environment));
  }

  ServerModel(
      Options options,
      Map<String, String> environment,
      TimeSource time,
      Function<URI, Optional<HttpsProxy>> proxies) {
    this.options = options;
    url =
        checked(
            options.baseUrl().or(() -> options.provider().map(Provider::defaultUrl)).orElse(""));
    key = options.provider().map(provider -> key(provider, options, environment)).orElse("");
    transport = new HttpTransport(proxies.apply(url), new Secrets(environment), time);
    retries = new RetryPolicy(time);
    anthropicLimit = options.maxReplyTokens().orElse(ANTHROPIC_REPLY_TOKENS);
  }

  /** Whether a key would cross the network unencrypted. */
  public boolean exposesKey() {
    return !key.isEmpty() && url.getScheme().equals("http") && !HttpsProxy.isLoopback(url);
  }

  @Override
  public Reply ask(Prompt prompt, Budget budget, RequestListener listener) {
    Reply reply = retries.run(() -> request(prompt, budget, listener), budget, listener);
    if (seemsTruncated(prompt, reply.usage())) {
      listener.warning(
          "the server counts too few tokens for a prompt, so it may be cutting prompts short: give the model a"
              + " longer context (for Ollama, start it with OLLAMA_CONTEXT_LENGTH=32768 or more)");
    }
    return reply;
  }

  private Reply request(Prompt prompt, Budget budget, RequestListener listener) {
    try {
      HttpTransport.Response response = post(prompt, budget);
      Matcher limit = MODEL_LIMIT.matcher(response.body());
      if (response.status() == 400 && options.maxReplyTokens().isEmpty() && limit.find()) {
        anthropicLimit = Integer.parseInt(limit.group(1));
        response = post(prompt, budget);
      }
      return ChatResponseReader.read(response, prompt, listener);
    } catch (TimeoutException e) {
      listener.unanswered(Reply.Usage.ofAbandoned(prompt));
      throw TransientFailure.timeout("the server", options.timeoutSeconds());
    } catch (BudgetEndedException e) {
      listener.unanswered(Reply.Usage.ofAbandoned(prompt));
      throw e;
    }
  }

  private HttpTransport.Response post(Prompt prompt, Budget budget) throws TimeoutException {
    // OpenAI's reasoning models refuse max_tokens, and Ollama ignores max_completion_tokens.
    String limitName = is(Provider.OPENAI) ? "max_completion_tokens" : "max_tokens";
    ChatRequest request =
        is(Provider.ANTHROPIC)
            ? ChatRequest.messages(url.toString(), key, options.model(), anthropicLimit, prompt)
            : ChatRequest.chatCompletions(
                url.toString(), key, options.model(), limitName, options.maxReplyTokens(), prompt);
    return transport.post(request, options.timeoutSeconds(), budget);
  }

  /**
   * Ollama silently cuts a prompt to its context length, and counts what is left. That count is far
   * too low, or else it just fills a context, whose length is a power of two.
   */
  private boolean seemsTruncated(Prompt prompt, Reply.Usage usage) {
    long counted = usage.inputTokens();
    long estimate = Reply.estimateTokens(prompt.text());
    boolean fillsContext = Long.bitCount(counted) == 1 || Long.bitCount(counted + 1) == 1;
    boolean isHosted = options.provider().filter(Provider::isHosted).isPresent();
    return counted < TRUNCATED_FRACTION * estimate
        || (!isHosted && !usage.estimated() && fillsContext && counted >= MIN_CONTEXT - 1);
  }

  private boolean is(Provider provider) {
    return options.provider().equals(Optional.of(provider));
  }

  private static String key(Provider provider, Options options, Map<String, String> environment) {
    String key = environment.getOrDefault(provider.keyVariable(), "").strip();
    if (key.isEmpty() && provider.isHosted() && options.baseUrl().isEmpty()) {
      throw new BadInputException("set " + provider.keyVariable() + " to the provider's key");
    }
    if (!key.matches("\\p{Graph}*")) {
      throw new BadInputException(provider.keyVariable() + " holds characters that no key has");
    }
    return key;
  }

  /** The message does not quote the address, which may hold a password. */
  private static URI checked(String url) {
    String problem = "the base URL must be like http://localhost:8000/v1, with no user or query";
    try {
      var uri = new URI(url.replaceFirst("/+$", ""));
      if (!url.matches("https?://[^@?#]+") || uri.getHost() == null || uri.getPort() > 0xFFFF) {
        throw new BadInputException(problem);
      }
      return uri.getPath().isEmpty() ? new URI(uri + "/v1") : uri;
    } catch (URISyntaxException e) {
      throw new BadInputException(problem);
    }
  }
}
