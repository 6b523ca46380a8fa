package dev.gatesmith.agents.mapping.folder;

/**
 * How an iteration ended.
 *
 * @param candidate the one that the acceptance rule was applied to
 * @param best the best candidate so far
 */
public record IterationResult(String candidate, boolean accepted, String best) {}
