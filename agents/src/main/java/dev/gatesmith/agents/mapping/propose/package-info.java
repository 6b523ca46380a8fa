/**
 * Generates candidates, by asking a language model or by random mutation, and records what a model
 * was asked. Start with {@link dev.gatesmith.agents.mapping.propose.CandidateGenerator}.
 */
package dev.gatesmith.agents.mapping.propose;
