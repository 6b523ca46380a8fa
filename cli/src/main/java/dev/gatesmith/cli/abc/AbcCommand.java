package dev.gatesmith.cli.abc;

import dev.gatesmith.cli.command.Subcommand;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    header = "Stands in for ABC inside Yosys, where its name is gatesmith-abc.",
    customSynopsis = "gatesmith abc [-s] [-f SCRIPT | -c COMMANDS]",
    footer = {
      "",
      "With neither -f nor -c, commands come from standard input.",
      "GATESMITH_EFFORT is fast, default or max.",
      "GATESMITH_OBJECTIVE is delay, balanced or area.",
      "GATESMITH_TIME, GATESMITH_ENGINES, GATESMITH_MODEL and GATESMITH_SEED are",
      "map's --time, --engines, --model and --seed.",
      "",
      "Example, in a Yosys script:",
      "  abc -exe ./gatesmith-abc -liberty examples/cells.lib"
    })
public final class AbcCommand implements Subcommand {
  @Option(names = "-s", description = "Accepted as in ABC: no start-up file is read.")
  boolean skipsStartUpFile;

  @Option(names = "-f", paramLabel = "SCRIPT", description = "Run a file of ABC's commands.")
  @Nullable Path script;

  @Option(
      names = {"-c", "-q"},
      paramLabel = "COMMANDS",
      description = "Run commands that semicolons separate.")
  @Nullable String commands;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Override
  public Status run(Terminal terminal) {
    var session = new Session(terminal, Settings.from(System.getenv()));
    if (commands != null) {
      session.runLine(commands, "-c");
    }
    if (script != null) {
      session.runScript(script);
    }
    if (commands == null && script == null) {
      session.converse();
    }
    session.end();
    return Status.DONE;
  }
}
