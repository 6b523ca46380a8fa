package dev.gatesmith.agents.llm;

/** A system prompt and one user message. No conversation is kept between prompts. */
public record Prompt(String system, String user) {
  /** Both parts as one text, for a model that has no separate system prompt. */
  public String text() {
    return system + "\n" + user;
  }
}
