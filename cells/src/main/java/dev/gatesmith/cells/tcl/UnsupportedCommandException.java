package dev.gatesmith.cells.tcl;

import dev.gatesmith.circuit.text.Source;

/** Skips the statement that is running, which gets a note with this message as its reason. */
public final class UnsupportedCommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnsupportedCommandException(String reason) {
    super(reason, null, false, false);
  }

  /** For a command or an option. */
  public static UnsupportedCommandException of(String word) {
    return new UnsupportedCommandException(Source.quote(word) + " is not supported");
  }
}
