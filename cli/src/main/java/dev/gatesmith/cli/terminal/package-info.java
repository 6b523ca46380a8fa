/**
 * Input and output for the user: the {@link dev.gatesmith.cli.terminal.Terminal} and its streams,
 * progress, JSON, Ctrl-C and the exit status.
 */
package dev.gatesmith.cli.terminal;
