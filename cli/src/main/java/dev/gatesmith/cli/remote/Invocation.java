package dev.gatesmith.cli.remote;

import dev.gatesmith.cli.batch.FileJob;
import dev.gatesmith.cli.batch.Placement;
import dev.gatesmith.cli.terminal.Status;
import dev.gatesmith.cli.terminal.Terminal;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.function.Function;

/** A command line that can be run again on another machine. */
@FunctionalInterface
public interface Invocation extends Serializable {
  /** Runs the command with its paths made by {@code paths}, and its batch handed to a placement. */
  Status run(Terminal terminal, Function<String, Path> paths, Placement<FileJob> placement);
}
