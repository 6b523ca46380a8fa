package dev.gatesmith.agents.mapping.folder;

import java.util.Locale;

/** Why a run ended. Each prints as in summary.json and in the command's JSON. */
public enum StopCause {
  ITERATIONS,
  PATIENCE,
  TIME,
  TOKENS,
  CANCELLED,
  END_OF_RECORDING,
  MODEL_FAILED;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
