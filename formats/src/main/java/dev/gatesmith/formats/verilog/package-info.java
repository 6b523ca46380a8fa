/**
 * Verilog netlists and plain RTL. {@link dev.gatesmith.formats.verilog.VerilogReader} expands
 * directives, parses each module, and elaborates the top one bit by bit. {@code Evaluator} builds
 * the gates of expressions, and {@code AlwaysBlocks} infers latches and flip-flops. {@link
 * dev.gatesmith.formats.verilog.VerilogWriter} writes a flat netlist.
 */
package dev.gatesmith.formats.verilog;
