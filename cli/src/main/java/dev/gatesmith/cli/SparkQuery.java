package dev.gatesmith.cli;

import dev.gatesmith.cli.flags.JobFileFlag;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;

/**
 * Prints the Spark master that a command line or its job file names, if any. The launcher asks
 * before it starts the command, because Spark needs its own class path and JVM options.
 */
public final class SparkQuery {
  private SparkQuery() {}

  public static void main(String[] arguments) {
    masterOf(List.of(arguments)).ifPresent(System.out::println);
  }

  static Optional<String> masterOf(List<String> line) {
    CommandTable.Row row = line.isEmpty() ? null : CommandTable.find(line.get(0));
    if (row == null) {
      return Optional.empty();
    }
    var command = new CommandLine(row.create()).getCommandSpec();
    return JobFileFlag.peek("--spark", line.subList(1, line.size()), command);
  }
}
