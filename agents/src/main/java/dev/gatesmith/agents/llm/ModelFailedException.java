package dev.gatesmith.agents.llm;

/** The model gave no reply, and asking again soon would not help. The message is for the user. */
public final class ModelFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  ModelFailedException(String message) {
    super(message, null, false, false);
  }
}
