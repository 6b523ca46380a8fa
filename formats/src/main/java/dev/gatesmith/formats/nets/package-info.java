/**
 * What the netlist formats share. Readers fill a {@link dev.gatesmith.formats.nets.NetGraph}, which
 * becomes a design; writers take their names from {@link dev.gatesmith.formats.nets.NetNames}.
 */
package dev.gatesmith.formats.nets;
