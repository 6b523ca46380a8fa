/**
 * Runs a batch's circuits on other machines. The {@link dev.gatesmith.cli.remote.Dispatcher} sends
 * the command line, which each executor parses again, so every flag means there what it means here.
 * A task sees only files that it was sent, and returns those that it wrote for the driver to save.
 */
package dev.gatesmith.cli.remote;
