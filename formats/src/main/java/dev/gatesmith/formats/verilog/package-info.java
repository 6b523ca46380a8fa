/**
 * Combinational, structural Verilog. {@link dev.gatesmith.formats.verilog.VerilogReader} expands
 * directives, parses each module, and elaborates the top one bit by bit.
 */
package dev.gatesmith.formats.verilog;
