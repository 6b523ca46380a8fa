/**
 * Stands in for ABC inside Yosys. A {@link dev.gatesmith.cli.abc.Session} runs ABC's commands: it
 * gathers what they ask for in a {@link dev.gatesmith.cli.abc.Request}, and does all the work when
 * the netlist is to be written.
 */
package dev.gatesmith.cli.abc;
