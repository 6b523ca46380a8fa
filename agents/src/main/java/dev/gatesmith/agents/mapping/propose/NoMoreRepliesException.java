package dev.gatesmith.agents.mapping.propose;

import dev.gatesmith.agents.mapping.folder.StopCause;

/** Ends a run because the tokens are used up, the recording is over, or the model has failed. */
public final class NoMoreRepliesException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final StopCause stopCause;

  NoMoreRepliesException(StopCause stopCause, String message) {
    super(message, null, false, false);
    this.stopCause = stopCause;
  }

  public StopCause stopCause() {
    return stopCause;
  }
}
