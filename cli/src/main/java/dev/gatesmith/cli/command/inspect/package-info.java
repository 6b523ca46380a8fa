/** {@code stats}, {@code convert} and {@code cec}, which leave the logic as it is. */
package dev.gatesmith.cli.command.inspect;
