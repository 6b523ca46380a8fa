package dev.gatesmith.agents.mapping.propose;

/** Receives news of the language model that the run folder does not keep. Any thread may call. */
public interface ModelListener {
  /** A request failed, and is sent again after this wait. */
  default void retrying(String failure, double waitSeconds) {}

  /** Something that the user should know. The same text may recur. */
  default void warning(String text) {}

  /** The end of the standard error of a command that has failed for good. It may hold a secret. */
  default void commandFailed(String standardError) {}
}
