package dev.gatesmith.cli.command.evolution;

import dev.gatesmith.agents.llm.CommandModel;
import dev.gatesmith.agents.llm.Provider;
import dev.gatesmith.agents.llm.ServerModel;
import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.propose.ProposalSource;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.flags.Values;
import dev.gatesmith.cli.terminal.Wording;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose and configure the language model. */
final class LlmFlags {
  private static final double FIRST_WAIT_SECONDS = 1;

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
      description = "The server, such as http://localhost:8000/v1 (default: the provider's).")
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
      description = "How long to wait for one reply (default: 600).")
  Duration timeout = Duration.ofMinutes(10);

  @Option(
      names = "--max-tokens",
      paramLabel = "N",
      converter = Values.PositiveCount.class,
      description = "Stop once prompts and replies have used N tokens.")
  @Nullable Integer maxTokens;

  @Option(
      names = "--replay",
      paramLabel = "RUN",
      description = "Run an earlier run's recorded replies again, with its settings.")
  @Nullable Path replay;

  ProposalSource proposals() {
    boolean hasServer = provider != null || baseUrl != null;
    if (Stream.of(hasServer, command != null, replay != null).filter(given -> given).count() > 1) {
      throw new BadInputException("give only one of a server, --llm-command and --replay");
    }
    if (maxTokens != null && !hasServer && command == null && replay == null) {
      throw new BadInputException("--max-tokens needs a model");
    }
    double seconds = timeout.toMillis() / 1000.0;
    if (command != null) {
      if (command.isBlank()) {
        throw new BadInputException("--llm-command: the command is empty");
      }
      // The command itself is not recorded, since it may hold a key.
      return new ProposalSource.Live(
          model == null ? "a command" : model + " (a command)", new CommandModel(command, seconds));
    }
    if (hasServer != (model != null)) {
      throw new BadInputException(
          hasServer
              ? "name the server's model with --llm"
              : "--llm needs --provider, --base-url or --llm-command");
    }
    if (model == null) {
      return replay == null
          ? new ProposalSource.Rules()
          : new ProposalSource.Recording(new RunFolder(replay));
    }
    Provider service = provider == null ? Provider.OPENAI : provider;
    var options =
        new ServerModel.Options(
            service, model, Optional.ofNullable(baseUrl), seconds, FIRST_WAIT_SECONDS);
    return new ProposalSource.Live(
        model + " (" + Wording.word(service) + ")", new ServerModel(options, System.getenv()));
  }
}
