package dev.gatesmith.cli.flags;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which model a command runs, and on what. */
public final class ModelFlags extends PolicyFlags {
  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "A checkpoint from 'gatesmith train' (default: the shipped model).")
  @Nullable Path file;

  @Override
  @Nullable Path file() {
    return file;
  }
}
