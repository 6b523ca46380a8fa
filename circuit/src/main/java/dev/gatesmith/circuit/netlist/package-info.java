/**
 * A circuit as a file holds it: logic with named ports, latches, properties and kept instances.
 * Start with {@link dev.gatesmith.circuit.netlist.Design}.
 */
package dev.gatesmith.circuit.netlist;
