/**
 * Clients for language models behind an HTTP server or a shell command. They know nothing of what
 * the prompts are for. Start with {@link dev.gatesmith.agents.llm.LanguageModel}.
 */
package dev.gatesmith.agents.llm;
