package dev.gatesmith.cli.flags;

import dev.gatesmith.cli.batch.Reporter;
import dev.gatesmith.cli.terminal.Terminal;
import picocli.CommandLine.Option;

/** The flags of every command. */
public class CommonFlags {
  @Option(names = "--json", description = "Report as JSON, one object a line.")
  boolean json;

  @Option(
      names = {"-q", "--quiet"},
      description = "Show no progress, and no summary of files written.")
  boolean quiet;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  public Reporter reporter(Terminal terminal, Reporter.Purpose purpose) {
    return new Reporter(terminal, json, quiet, purpose, null);
  }
}
