package dev.gatesmith.cli.flags;

import dev.gatesmith.api.RunOptions;
import picocli.CommandLine.Option;

/** Whether a result that is only simulated may be written. */
public final class VerifyFlag {
  enum Mode {
    AUTO,
    FULL
  }

  @Option(
      names = "--verify",
      paramLabel = "MODE",
      description =
          "auto (default): prove the whole result if that fits, else simulate it and say so."
              + " full: without that proof, write nothing and end with status 3.")
  Mode mode = Mode.AUTO;

  public RunOptions apply(RunOptions run) {
    return run.withProofRequired(mode == Mode.FULL);
  }
}
