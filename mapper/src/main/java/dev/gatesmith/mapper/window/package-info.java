/**
 * Windows of a mapped netlist, for cells and LUTs alike: cutting one with the timing at its border,
 * and putting another in its place. Start with {@link dev.gatesmith.mapper.window.MappedWindow}.
 */
package dev.gatesmith.mapper.window;
