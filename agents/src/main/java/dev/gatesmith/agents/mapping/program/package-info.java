/**
 * The operators as text, and edits to it. Start with {@link
 * dev.gatesmith.agents.mapping.program.Program}.
 */
package dev.gatesmith.agents.mapping.program;
