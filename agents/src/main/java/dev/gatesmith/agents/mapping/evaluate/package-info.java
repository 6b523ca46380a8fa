/** Scores programs. Start with {@link dev.gatesmith.agents.mapping.evaluate.Evaluator}. */
package dev.gatesmith.agents.mapping.evaluate;
