/**
 * Changes an operator's syntax tree at random, for runs without a language model. Start with {@link
 * dev.gatesmith.agents.mapping.mutate.Mutator}.
 */
package dev.gatesmith.agents.mapping.mutate;
