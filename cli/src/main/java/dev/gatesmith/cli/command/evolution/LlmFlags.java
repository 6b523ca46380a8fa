package dev.gatesmith.cli.command.evolution;

import dev.gatesmith.agents.mapping.folder.RunFolder;
import dev.gatesmith.agents.mapping.propose.ProposalSource;
import dev.gatesmith.circuit.run.BadInputException;
import dev.gatesmith.cli.flags.ProviderFlags;
import dev.gatesmith.cli.flags.Values;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say where an evolution's proposals come from. */
final class LlmFlags {
  @Mixin ProviderFlags provider = new ProviderFlags();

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

  ProposalSource proposals(Map<String, String> environment, Consumer<String> notes) {
    if (provider.sources() + (replay != null ? 1 : 0) > 1) {
      throw new BadInputException("give only one of a server, --llm-command and --replay");
    }
    if (maxTokens != null && !provider.isGiven() && replay == null) {
      throw new BadInputException("--max-tokens needs a model");
    }
    Optional<ProviderFlags.NamedModel> live = provider.open(environment, notes);
    if (live.isPresent()) {
      return new ProposalSource.Live(live.get().name(), live.get().model());
    }
    return replay == null
        ? new ProposalSource.Rules()
        : new ProposalSource.Recording(new RunFolder(replay));
  }
}
