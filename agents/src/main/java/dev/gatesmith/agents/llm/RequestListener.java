package dev.gatesmith.agents.llm;

/** Receives what happens while one prompt is being asked, on the thread that asks. */
public interface RequestListener {
  /** A request gave no reply but may be billed: it was abandoned, or failed while generating. */
  default void unanswered(Reply.Usage usage) {}

  /** A request failed, and is sent again after this wait. Show {@code failure}; never store it. */
  default void retrying(String failure, double waitSeconds) {}

  /** The reply came, but the user should know this. The same text may recur. */
  default void warning(String text) {}
}
