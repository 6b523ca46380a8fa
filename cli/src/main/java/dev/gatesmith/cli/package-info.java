/**
 * The command line. {@link dev.gatesmith.cli.Main} starts the process, and {@link
 * dev.gatesmith.cli.Commands} runs the row of {@link dev.gatesmith.cli.CommandTable} that a line
 * names. The commands are under {@code command}, and share {@code flags}; {@code batch} runs one
 * over many files, and {@code terminal} shows the outcome.
 */
package dev.gatesmith.cli;
