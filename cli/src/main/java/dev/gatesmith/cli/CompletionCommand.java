package dev.gatesmith.cli;

import dev.gatesmith.api.CircuitFormat;
import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    header = "Prints a script that completes commands and flags in bash and zsh.",
    customSynopsis = "gatesmith completion",
    footer = {"", "Example:", "  source <(gatesmith completion)"})
final class CompletionCommand implements Subcommand {

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Override
  public Status run(Terminal terminal) {
    String script = AutoComplete.bash("gatesmith", Commands.withAllCommands());
    terminal.result(
        Pattern.compile("(?<=_option_args=\\()[^)]*")
            .matcher(script)
            .replaceAll(constants -> Matcher.quoteReplacement(asTyped(constants.group()))));
    return Status.DONE;
  }

  /** Picocli offers an enum's constants by their Java names. */
  private static String asTyped(String constants) {
    for (CircuitFormat format : CircuitFormat.values()) {
      constants = constants.replace('"' + format.name() + '"', '"' + format.extension() + '"');
    }
    return constants.toLowerCase(Locale.ROOT);
  }
}
