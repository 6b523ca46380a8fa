package dev.gatesmith.agents.llm;

import dev.gatesmith.agents.concurrent.BudgetEndedException;
import dev.gatesmith.circuit.run.Budget;

/**
 * Answers prompts. Thread-safe.
 *
 * <pre>{@code
 * LanguageModel model = new CommandModel("tr a-z A-Z", 60, System.getenv(), TimeSource.SYSTEM);
 * Prompt prompt = new Prompt("Be brief.", "What is an MFFC?");
 * String answer = model.ask(prompt, Budget.unlimited(), new RequestListener() {}).answer();
 * }</pre>
 */
@FunctionalInterface
public interface LanguageModel {
  /**
   * Sends one prompt, retries transient failures, and returns the reply. A refusal is a reply.
   *
   * @throws BudgetEndedException if the budget ends first
   * @throws ModelFailedException if there is no reply, and retrying has not helped or cannot help
   */
  Reply ask(Prompt prompt, Budget budget, RequestListener listener);
}
