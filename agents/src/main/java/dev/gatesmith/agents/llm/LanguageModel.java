package dev.gatesmith.agents.llm;

import dev.gatesmith.circuit.run.Budget;

/** Answers prompts. Several threads may ask at once. */
@FunctionalInterface
public interface LanguageModel {
  /**
   * Sends one prompt and waits for the reply.
   *
   * @throws BudgetEndedException if the budget ends first
   * @throws ModelFailedException if there is no reply, and retrying has not helped or cannot help
   */
  Reply ask(Prompt prompt, Budget budget);
}
