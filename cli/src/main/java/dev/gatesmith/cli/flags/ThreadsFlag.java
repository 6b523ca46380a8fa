package dev.gatesmith.cli.flags;

import picocli.CommandLine.Option;

/** How many cores a command may use. */
public final class ThreadsFlag {
  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Values.Threads.class,
      description = "Threads to use (default: all cores).")
  int count = Runtime.getRuntime().availableProcessors();

  public int count() {
    return count;
  }
}
