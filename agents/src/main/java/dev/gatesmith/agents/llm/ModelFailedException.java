package dev.gatesmith.agents.llm;

/** The model gave no reply, and asking again soon would not help. The message is safe to store. */
public final class ModelFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String standardError;

  ModelFailedException(String message) {
    this(message, "");
  }

  ModelFailedException(String message, String standardError) {
    super(message, null, false, false);
    this.standardError = standardError;
  }

  /**
   * The end of a command's standard error, or nothing. Show it, but never store it: it may hold a
   * secret that could not be recognized.
   */
  public String standardError() {
    return standardError;
  }
}
