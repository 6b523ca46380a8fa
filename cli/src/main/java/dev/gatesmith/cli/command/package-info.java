/**
 * The interface of a command. Each package below holds the commands of one job, with their own
 * flags, reports and charts. To add a command, copy {@code inspect.ConvertCommand} and list it in
 * {@code CommandTable}.
 */
package dev.gatesmith.cli.command;
