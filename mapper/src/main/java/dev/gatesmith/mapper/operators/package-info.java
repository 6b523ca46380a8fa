/**
 * The four operators that make the cell mapper's decisions, after "MappingEvolve: LLM-Driven Code
 * Evolution for Technology Mapping". Start with {@link dev.gatesmith.mapper.operators.NodeState}.
 *
 * <p>These interfaces are stable. Every option offered to an operator is functionally correct, so a
 * bad choice costs area or delay but never correctness.
 *
 * <p>The {@code agents} module copies this folder as text. The interfaces, with their comments, go
 * into its prompts. The text between an operator's EVOLVE-BLOCK markers starts every evolution, so
 * any edit there, even to a comment, changes what a seeded run writes.
 */
package dev.gatesmith.mapper.operators;
