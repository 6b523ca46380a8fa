/**
 * The part of Tcl in which constraint files are written: variables, arithmetic, lists, conditions
 * and loops. No command reaches a file, a process, the network or the environment, and all work is
 * bounded. Start with {@link dev.gatesmith.cells.tcl.Interpreter}.
 */
package dev.gatesmith.cells.tcl;
