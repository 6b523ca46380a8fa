/**
 * Puts a library's half and full adders into a sized netlist where they pay. Start with {@link
 * dev.gatesmith.mapper.adder.AdderInsertion}.
 */
package dev.gatesmith.mapper.adder;
