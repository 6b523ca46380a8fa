/**
 * Constraint files (SDC). An {@link dev.gatesmith.cells.sdc.SdcFile} knows no design; start with
 * {@link dev.gatesmith.cells.sdc.DesignConstraints}, which resolves one against a design's ports
 * and {@link dev.gatesmith.cells.sdc.Registers}. Times are in picoseconds and loads in femtofarads.
 */
package dev.gatesmith.cells.sdc;
