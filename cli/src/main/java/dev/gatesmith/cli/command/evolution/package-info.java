/** {@code evolve}: its settings, its LLM, and what it prints and draws. */
package dev.gatesmith.cli.command.evolution;
