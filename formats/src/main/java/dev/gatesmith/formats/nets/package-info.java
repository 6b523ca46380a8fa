/**
 * What BLIF, Verilog and BENCH share: flattening, built-in cells, undriven nets and legal names.
 * Readers fill a {@link dev.gatesmith.formats.nets.NetGraph}, which becomes a design; writers take
 * their names from {@link dev.gatesmith.formats.nets.NetNames}.
 */
package dev.gatesmith.formats.nets;
