package dev.gatesmith.cli.flags;

import dev.gatesmith.agents.concurrent.TimeSource;
import dev.gatesmith.agents.llm.CommandModel;
import dev.gatesmith.agents.llm.LanguageModel;
import dev.gatesmith.agents.llm.Provider;
import dev.gatesmith.agents.llm.ServerModel;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.terminal.Wording;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose and configure a language model. */
public final class ProviderFlags {
  /** A model with a description that may be recorded: it holds no key. */
  public record NamedModel(String name, LanguageModel model) {}

  @Option(
      names = "--provider",
      paramLabel = "NAME",
      description =
          "openai, anthropic, deepseek, ollama or vllm. The key is read from OPENAI_API_KEY,"
              + " ANTHROPIC_API_KEY and so on (default: no LLM).")
  @Nullable Provider provider;

  @Option(names = "--llm", paramLabel = "MODEL", description = "The model's name.")
  @Nullable String model;

  @Option(
      names = "--base-url",
      paramLabel = "URL",
      description =
          "The server, such as http://localhost:8000/v1 (default: the provider's)."
              + " It is sent a key only if --provider is given too.")
  @Nullable String baseUrl;

  @Option(
      names = "--llm-command",
      paramLabel = "CMD",
      description = "A shell command that reads each prompt and prints the reply.")
  @Nullable String command;

  @Option(
      names = "--llm-timeout",
      paramLabel = "S",
      converter = Values.Seconds.class,
      description = "How long to wait for one reply (default: 1200).")
  Duration timeout = Duration.ofMinutes(20);

  @Option(
      names = "--max-reply-tokens",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description =
          "The limit on one reply, thinking included (default: 32000 for anthropic, else the server's).")
  @Nullable Integer maxReplyTokens;

  /** Whether a server or a command is named. */
  public boolean isGiven() {
    return hasServer() || command != null;
  }

  /** How many of a server and a command are named. */
  public int sources() {
    return (hasServer() ? 1 : 0) + (command != null ? 1 : 0);
  }

  /** Empty if no model is named. Nothing is sent yet. */
  public Optional<NamedModel> open(Map<String, String> environment, Consumer<String> notes) {
    if (sources() > 1) {
      throw new BadInputException("give only one of a server and --llm-command");
    }
    if (maxReplyTokens != null && !hasServer()) {
      throw new BadInputException("--max-reply-tokens needs --provider or --base-url");
    }
    if (command != null) {
      if (command.isBlank()) {
        throw new BadInputException("--llm-command: the command is empty");
      }
      // The command itself is not recorded, since it may hold a key.
      return Optional.of(
          new NamedModel(
              model == null ? "a command" : model + " (a command)",
              new CommandModel(command, timeoutSeconds(), environment, TimeSource.SYSTEM)));
    }
    if (hasServer() != (model != null)) {
      throw new BadInputException(
          hasServer()
              ? "name the server's model with --llm"
              : "--llm needs --provider, --base-url or --llm-command");
    }
    if (model == null) {
      return Optional.empty();
    }
    String format = Wording.word(provider == null ? Provider.OPENAI : provider);
    return Optional.of(
        new NamedModel(model + " (" + format + ")", server(model, environment, notes)));
  }

  private boolean hasServer() {
    return provider != null || baseUrl != null;
  }

  private ServerModel server(String name, Map<String, String> environment, Consumer<String> notes) {
    var options =
        new ServerModel.Options(
            Optional.ofNullable(provider),
            name,
            Optional.ofNullable(baseUrl),
            maxReplyTokens == null ? OptionalInt.empty() : OptionalInt.of(maxReplyTokens),
            timeoutSeconds());
    var server = new ServerModel(options, environment, TimeSource.SYSTEM);
    String variable = Provider.OPENAI.keyVariable();
    if (provider == null && !environment.getOrDefault(variable, "").isBlank()) {
      notes.accept(variable + " is not sent to --base-url unless you add --provider openai");
    }
    if (server.exposesKey()) {
      notes.accept("the key goes to --base-url unencrypted; use https if the server offers it");
    }
    return server;
  }

  private double timeoutSeconds() {
    return timeout.toMillis() / 1000.0;
  }
}
