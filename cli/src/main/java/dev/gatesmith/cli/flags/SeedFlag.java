package dev.gatesmith.cli.flags;

import picocli.CommandLine.Option;

/** The seed of a command's random choices. */
public final class SeedFlag {
  @Option(
      names = "--seed",
      paramLabel = "N",
      converter = Values.Seed.class,
      description = "The seed of every random choice (default: 1).")
  long value = 1;

  public long value() {
    return value;
  }
}
