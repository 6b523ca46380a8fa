/**
 * The run folder, whose format docs/evolve.md describes. The records here are its JSON files, so
 * their components' names are part of the format. Start with {@link
 * dev.gatesmith.agents.mapping.folder.RunFolder}.
 */
package dev.gatesmith.agents.mapping.folder;
