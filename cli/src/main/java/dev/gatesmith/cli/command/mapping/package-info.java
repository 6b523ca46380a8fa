/** {@code map}, and the figures of a netlist in words, JSON and charts. */
package dev.gatesmith.cli.command.mapping;
