package dev.gatesmith.cli.command;

import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;

/** A command whose flags picocli has filled in. What it throws becomes a message and a status. */
public interface Subcommand {
  Status run(Terminal terminal);
}
