/**
 * Static timing of a mapped netlist from NLDM tables. {@link
 * dev.gatesmith.cells.timing.TimingConstraints} says what surrounds the logic; start with {@link
 * dev.gatesmith.cells.timing.StaticTiming}. Times are in picoseconds and loads in femtofarads.
 */
package dev.gatesmith.cells.timing;
